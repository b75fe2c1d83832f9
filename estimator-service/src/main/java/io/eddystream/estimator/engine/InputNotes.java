package io.eddystream.estimator.engine;

import io.eddystream.estimator.Input;
import io.eddystream.platform.methods.QcOptions;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Site;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Exclusion;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.evidence.Note;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The notes on what the engine decided for one row: its exclusions, and where its input came from. */
final class InputNotes {
    private static final int MOST_NAMED = 12;

    private final PendingPeriods.AssignedPeriod item;
    private final Site site;
    private final Instrument instrument;
    private final InputStore store;
    private final AppliedSettings settings;
    private final InputReader reader;
    private final Span sample;

    /** @param sample the time of the row's samples */
    InputNotes(
            PendingPeriods.AssignedPeriod item,
            InputStore store,
            AppliedSettings settings,
            InputReader reader,
            Span sample) {
        this.item = item;
        this.site = item.assignment().site();
        this.instrument = item.assignment().instrument();
        this.store = store;
        this.settings = settings;
        this.reader = reader;
        this.sample = sample;
    }

    /** @param blocks those of the row's samples */
    List<Note> all(List<InputStore.Entry> blocks) {
        return Stream.of(
                        settings.stations(site).stream().flatMap(gauge -> rain(gauge).stream()),
                        operator(),
                        reach(Input.STABILITY).map(span -> stability()).stream(),
                        reach(Input.WIND).map(this::wind).stream(),
                        reach(Input.WEATHER).map(span -> weather()).stream(),
                        earlierSettings(),
                        Stream.of(Note.remark("The samples come from " + files(blocks) + ".")))
                .flatMap(notes -> notes)
                .toList();
    }

    private Optional<Span> reach(Input input) {
        return Optional.ofNullable(item.config().reach().get(input)).map(reach -> reach.of(item.period()));
    }

    private Optional<Note> rain(Series gauge) {
        List<InputStore.Entry> entries = new ArrayList<>();
        List<Span> wet = new ArrayList<>();
        for (InputStore.Entry entry :
                store.between(EntryKind.RAIN, gauge, sample.widened(InputWriter.RAIN_REACH, InputWriter.RAIN_REACH))) {
            List<Span> periods = ((Exclusion) reader.record(entry))
                    .getPeriods().stream()
                            .map(period -> Span.of(period.getStart(), period.getEnd()))
                            .toList();
            wet.addAll(periods);
            if (periods.stream().anyMatch(sample::overlaps)) {
                entries.add(entry);
            }
        }
        if (entries.isEmpty()) {
            return Optional.empty();
        }
        String margin = site.instrument(gauge.subject())
                .map(station -> " of " + station.at(sample.start()).qc().get(QcOptions.RAIN_MARGIN) + " s")
                .orElse("");
        List<String> periods = Span.joined(wet).stream()
                .filter(sample::overlaps)
                .map(InputNotes::words)
                .toList();
        return Optional.of(Note.on(
                Reason.PRECIPITATION,
                "The gauge " + gauge.subject() + " recorded precipitation, in " + files(entries) + ". With its margin"
                        + margin + ", that excludes the time " + listed(periods) + "."));
    }

    private Stream<Note> operator() {
        Stream<String> entries = instrument.excluded().stream()
                .filter(sample::overlaps)
                .map(period -> "The network file excludes the time " + words(period)
                        + Optional.ofNullable(instrument.exclusionNotes().get(period))
                                .map(note -> ", with the note: " + note)
                                .orElse("."));
        Stream<String> changes = instrument.setups().stream()
                .map(Setup::from)
                .filter(from -> from > sample.start() && from < sample.end())
                .map(from -> "The network file changes the instrument's settings at " + Instant.ofEpochMilli(from)
                        + ", which lies within this row's samples.");
        return Stream.concat(entries, changes).distinct().map(text -> Note.on(Reason.OPERATOR, text));
    }

    /** The lidar methods take the class in the middle of their period. */
    private Note stability() {
        List<String> sonics =
                site.stabilitySources().stream().map(Instrument::id).toList();
        return Note.remark(reader.stabilityEntry(site, item.period().middle())
                .map(entry -> "The stability is "
                        + StabilityClass.decode(entry.inline()).name() + ", by the flux of "
                        + entry.series().subject() + " " + words(entry.covers()) + ".")
                .orElse("The stability is unknown, since "
                        + (sonics.isEmpty()
                                ? "the site has no sonic."
                                : "no flux of " + listed(sonics) + " gives a class for this time.")));
    }

    private Note wind(Span reach) {
        String source = item.assignment().windSource();
        int winds = reader.winds(site, source, reach).size();
        return Note.remark("The wind is taken from "
                + (source.equals(instrument.id()) ? "this lidar's own scans" : source + " ('wind-from')") + ", with "
                + winds + (winds == 1 ? " record " : " records ") + words(reach) + ".");
    }

    private Note weather() {
        List<String> stations = reader.weatherHeaders(site, sample).stream()
                .map(entry -> entry.series().subject())
                .distinct()
                .toList();
        return Note.remark(
                stations.isEmpty()
                        ? "No weather station has readings for this window."
                        : "The weather readings are those of " + listed(stations) + ".");
    }

    private Stream<Note> earlierSettings() {
        Span samples = item.config().samples().of(item.period());
        List<InputStore.Entry> blocks = reader.blocks(instrument, samples).stream()
                .filter(settings::isOutdated)
                .toList();
        Map<String, Boolean> outdated = new LinkedHashMap<>();
        outdated.put("the samples of " + files(blocks), !blocks.isEmpty());
        outdated.put("a gauge's record of rain", reader.hasOutdatedRain(site, sample));
        reach(Input.WIND)
                .ifPresent(span -> outdated.put(
                        "the wind",
                        reader.winds(site, item.assignment().windSource(), span).stream()
                                .anyMatch(ResultLevels::isMarked)));
        reach(Input.STABILITY)
                .ifPresent(span -> outdated.put(
                        "the stability",
                        reader.stability(site, span.middle())
                                .filter(StabilityClass::marked)
                                .isPresent()));
        reach(Input.WEATHER)
                .ifPresent(span -> outdated.put("the weather", reader.anyOutdated(reader.weatherHeaders(site, span))));
        outdated.values().removeIf(is -> !is);
        return outdated.keySet().stream()
                .map(input -> Note.on(
                        Warning.EARLIER_SETTINGS,
                        "Other settings than the network file now has were used for " + input
                                + ". The warning goes when ingest has read those files again."));
    }

    private static String files(List<InputStore.Entry> entries) {
        return listed(entries.stream().map(InputStore.Entry::source).distinct().toList());
    }

    private static String listed(List<String> items) {
        return items.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                + (items.size() > MOST_NAMED ? " and " + (items.size() - MOST_NAMED) + " more" : "");
    }

    private static String words(Span span) {
        return "from " + Instant.ofEpochMilli(span.start())
                + (span.end() == Long.MAX_VALUE ? " on" : " to " + Instant.ofEpochMilli(span.end()));
    }
}
