package io.eddystream.platform.network;

import io.eddystream.platform.methods.SonicMethods;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads and validates the network file. Every refusal is a {@link ConfigurationException} that names the line. */
public final class NetworkFile {
    /** The keys at the top of the file. */
    static final List<String> ROOT_NAMES = List.of("name", "simulated", "sites");
    /** The keys of a site besides {@link SiteKeys}. */
    static final List<String> SITE_NAMES = List.of("id", "instruments", "stability-from", "exclude");

    /** Ids appear in Kafka keys, URLs and file names, so they hold nothing that needs escaping there. */
    private static final Pattern ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

    private NetworkFile() {}

    /** Whether the text can be the id of a site or an instrument. */
    public static boolean isId(String text) {
        return ID.matcher(text).matches();
    }

    public static Network read(Path file) {
        Value root = YamlDocument.read(file);
        return network(
                root, Objects.requireNonNull(file.toAbsolutePath().normalize().getParent()));
    }

    /** Reads the text of a network file that would lie in this folder. */
    public static Network parse(String text, Path directory) {
        return network(YamlDocument.parse("network.yaml", text), directory);
    }

    /** Reads the keys of one instrument that stands alone, such as {@code model: csat3, height: 10}. It needs no id. */
    public static Instrument parseInstrument(String keys) {
        Value site = YamlDocument.parse("the settings", "{id: site, instruments: [{id: instrument, " + keys + "\n}]}");
        return site(site).instruments().get(0);
    }

    private static Network network(Value root, Path directory) {
        Map<String, Value> keys = root.entries(ROOT_NAMES);
        List<Site> sites = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        for (Value site : nonEmpty(root.required("sites"))) {
            sites.add(site(site));
            claim(ids, site.required("id"));
        }
        Value name = keys.get("name");
        Value simulated = keys.get("simulated");
        return new Network(directory, name == null ? "" : name.text(), simulated != null && simulated.flag(), sites);
    }

    private static Site site(Value map) {
        Settings settings = Settings.parse(map, SiteKeys.ALL, SITE_NAMES);
        String id = id(map.required("id"));
        Map<String, Value> keys = map.entries();
        List<Value> entries = nonEmpty(map.required("instruments"));
        List<Instrument> instruments = new ArrayList<>();
        Set<String> ids = new HashSet<>();
        for (Value entry : entries) {
            instruments.add(InstrumentEntry.parse(id, entry, keys.get("exclude")));
            claim(ids, entry.required("id"));
        }
        Value stabilityFrom = keys.get("stability-from");
        Site site = new Site(id, settings, List.copyOf(instruments), stabilityFrom == null ? null : id(stabilityFrom));
        refersTo(site, stabilityFrom, Kind.SONIC);
        for (Value entry : entries) {
            checkWindSource(site, entry.entries().get("wind-from"));
            checkLevel(site, entry.entries().get("level"), ids);
        }
        return site;
    }

    private static void refersTo(Site site, @Nullable Value name, Kind kind) {
        List<String> valid = site.instruments(kind).stream().map(Instrument::id).toList();
        if (name != null && !valid.contains(name.text())) {
            throw name.error(Spelling.unknown(kind.name().toLowerCase(Locale.ROOT), name.text(), valid));
        }
    }

    private static void checkWindSource(Site site, @Nullable Value name) {
        if (name == null) {
            return;
        }
        List<Instrument> sources = site.named(name.text());
        if (sources.isEmpty()) {
            List<String> valid = site.instruments().stream()
                    .flatMap(each -> Stream.concat(Stream.of(each.id()), Stream.ofNullable(each.level())))
                    .distinct()
                    .toList();
            throw name.error(Spelling.unknown("instrument", name.text(), valid));
        }
        for (Instrument source : sources) {
            Setup setup = source.latest();
            if (source.kind() != Kind.LIDAR
                    && setup.settings().find(CommonKeys.HEIGHT).isEmpty()) {
                throw name.error("'" + source.id() + "' needs a 'height', from which its wind is carried to the gates");
            }
            if (source.kind() == Kind.SONIC && !setup.runs(SonicMethods.FLUX)) {
                throw name.error("'" + source.id() + "' gives no wind, since its method 'flux' is off");
            }
        }
    }

    private static void checkLevel(Site site, @Nullable Value level, Set<String> instrumentIds) {
        if (level == null) {
            return;
        }
        if (instrumentIds.contains(level.text().toLowerCase(Locale.ROOT))) {
            throw level.error("'" + level.text() + "' is already an instrument's id; a level needs its own name");
        }
        double[] heights = site.booms(level.text()).stream()
                .flatMap(boom -> boom.latest().settings().find(CommonKeys.HEIGHT).stream())
                .mapToDouble(Double::doubleValue)
                .sorted()
                .toArray();
        if (heights.length > 1 && heights[heights.length - 1] > 1.1 * heights[0]) {
            throw level.error("the heights of the sonics of '" + level.text() + "' differ by over 10 %");
        }
    }

    private static List<Value> nonEmpty(Value list) {
        if (list.isEmpty() || list.items().isEmpty()) {
            throw list.error("needs at least one entry");
        }
        return list.items();
    }

    /** Registers an id, and refuses a duplicate. Letter case is ignored, because some file systems ignore it. */
    private static void claim(Set<String> taken, Value id) {
        if (!taken.add(id.text().toLowerCase(Locale.ROOT))) {
            throw id.error("'" + id.text() + "' is used twice");
        }
    }

    /** Reads {@code [{from: ..., to: ..., note: ...}]}. Without {@code to}, a period has no end. */
    static List<Span> periods(@Nullable Value exclude) {
        return exclude == null
                ? List.of()
                : exclude.items().stream().map(NetworkFile::period).toList();
    }

    /** The notes of the periods in these lists. A note that is no text is left out, as it has no effect on results. */
    static Map<Span, String> notes(Stream<Value> excludes) {
        Map<Span, String> notes = new HashMap<>();
        excludes.flatMap(exclude -> exclude.items().stream())
                .forEach(map -> Optional.ofNullable(map.entries().get("note"))
                        .flatMap(Value::textIfAny)
                        .ifPresent(note -> notes.merge(period(map), note, (one, other) -> one + "; " + other)));
        return Map.copyOf(notes);
    }

    private static Span period(Value map) {
        Value to = map.entries(List.of("from", "to", "note")).get("to");
        Span span = new Span(
                map.required("from").instant().toEpochMilli(),
                to == null ? Long.MAX_VALUE : to.instant().toEpochMilli());
        if (span.end() <= span.start()) {
            throw map.error("'to' must be later than 'from'");
        }
        return span;
    }

    static String id(Value value) {
        if (!ID.matcher(value.text()).matches()) {
            throw value.error("'" + value.text()
                    + "' must be at most 64 ASCII letters, digits, '.', '_' or '-', and start with a letter or digit");
        }
        return value.text();
    }
}
