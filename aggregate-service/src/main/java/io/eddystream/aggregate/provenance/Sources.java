package io.eddystream.aggregate.provenance;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.FileListing;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Origin;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Site;
import io.eddystream.schemas.FileOutcome;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * The instruments of one site that some results depend on, and their files.
 *
 * @param names of instruments and levels, which need not be in the network file any more
 * @param period in which the results' windows start
 */
public record Sources(Archive archive, String site, SortedSet<String> names, Period period) {
    /** How far from a window's start its input can lie: the longest margin of rain, and a gauge that is read daily. */
    private static final long REACH = 2 * Period.DAY;

    private static final Pattern CONTROL = Pattern.compile("\\p{Cntrl}");

    /** What the results of one instrument or level depend on. */
    public static Sources of(Archive archive, String site, String name, Period period) {
        SortedSet<String> names = new TreeSet<>(List.of(name));
        archive.network().site(site).ifPresent(known -> addNeeded(known, name, names));
        return new Sources(archive, site, names, period);
    }

    /** What a selection of a site's results depends on, with the sonics by which its climatologies are classified. */
    static Sources of(Archive archive, String site, Filter filter) {
        Optional<Site> configured = archive.network().site(site);
        SortedSet<String> names = archive.storedInstruments(site);
        configured.ifPresent(known -> known.instruments().forEach(instrument -> names.add(instrument.id())));
        names.removeIf(
                name -> !filter.instruments().isEmpty() && !filter.instruments().contains(name));
        if (configured.isPresent() && !names.isEmpty()) {
            List.copyOf(names).forEach(name -> addNeeded(configured.get(), name, names));
            configured.get().stabilitySources().forEach(sonic -> add(configured.get(), sonic.id(), names));
        }
        return new Sources(archive, site, names, filter.period());
    }

    private static void add(Site site, String name, SortedSet<String> names) {
        if (names.add(name)) {
            addNeeded(site, name, names);
        }
    }

    private static void addNeeded(Site site, String name, SortedSet<String> names) {
        site.instruments(Kind.MET).forEach(station -> names.add(station.id()));
        site.booms(name).forEach(boom -> names.add(boom.id()));
        site.instrument(name).filter(found -> found.kind() == Kind.LIDAR).ifPresent(lidar -> {
            site.stabilitySources().forEach(sonic -> names.add(sonic.id()));
            if (lidar.windFrom() != null) {
                add(site, lidar.windFrom(), names);
            }
        });
    }

    /** The names without those of levels, which have no files or settings of their own. */
    List<String> instruments() {
        return names.stream()
                .filter(name -> archive.network()
                        .site(site)
                        .map(known -> known.booms(name).isEmpty())
                        .orElse(true))
                .toList();
    }

    /** An instrument's files, without those whose samples are too far from the period to bear on it. */
    Stream<FileListing.File> files(String instrument) {
        Iterable<FileListing.File> all = () -> new FileListing(archive, site, instrument, null);
        return StreamSupport.stream(all.spliterator(), false).filter(file -> isNear(file.outcome()));
    }

    private boolean isNear(@Nullable FileOutcome file) {
        return file == null
                || file.getStart() == null
                || file.getEnd() == null
                || (file.getEnd().toEpochMilli() > period.start() - REACH
                        && file.getStart().toEpochMilli() < period.end() + REACH);
    }

    private Stream<FileOutcome> recorded(String instrument) {
        return StreamSupport.stream(archive.files(site, instrument).spliterator(), false);
    }

    /** Says why the lists of files may lack some; empty if they are complete. */
    public String gaps() {
        List<String> lacking = archive.summaries(site).stream()
                .filter(summary -> names.contains(summary.series().instrument()))
                .filter(summary ->
                        summary.first().start() < period.end() && summary.last().start() >= period.start())
                .filter(this::predatesRecords)
                .map(summary -> summary.series().instrument())
                .distinct()
                .sorted()
                .toList();
        return lacking.isEmpty()
                ? ""
                : "Files may be missing from this list: some results of " + String.join(", ", lacking)
                        + " come from files that have no record, as do all that release 0.1.0 read.";
    }

    /** Whether release 0.1.0 made some of a series, or the series starts before every recorded file. */
    private boolean predatesRecords(Summary summary) {
        String name = summary.series().instrument();
        return summary.versions().containsKey(Origin.FIRST_RELEASE.version())
                || (instruments().contains(name)
                        && recorded(name)
                                .noneMatch(file -> file.getRecords() > 0
                                        && (file.getStart() == null
                                                || file.getStart().toEpochMilli()
                                                        <= summary.first().end())));
    }

    /** The present settings of the site and the instruments, as one JSON object. */
    public String settings() {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text).setPrettyPrinter(ProvenanceJson.layout())) {
            SiteJson.write(this, false, json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /**
     * A line for each file that gave samples: its SHA-256, size, instrument and name, with blanks between them. What is
     * not known is "-".
     *
     * @param first the instrument or level whose files come first
     */
    public Stream<String> fileLines(String first) {
        List<String> own = archive.network().site(site).stream()
                .flatMap(known -> known.booms(first).stream())
                .map(Instrument::id)
                .toList();
        return instruments().stream()
                .sorted(Comparator.comparing((String name) -> !name.equals(first) && !own.contains(name)))
                .flatMap(this::files)
                .flatMap(file -> Stream.ofNullable(file.outcome()))
                .filter(file -> file.getRecords() > 0)
                .map(file -> Objects.toString(file.getSha256(), "-")
                        + ' '
                        + Objects.toString(file.getSize(), "-")
                        + ' '
                        + file.getInstrument()
                        + ' '
                        + CONTROL.matcher(file.getSource()).replaceAll("?"));
    }
}
