package io.eddystream.platform.network;

import io.eddystream.platform.methods.LidarMethods;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.QcOptions;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * What the network file says about one instrument, as text by name, for every time. A service stores the timeline that it
 * has applied, and compares it with the present one when it starts. Defaults are left out, so that a release with other
 * defaults or further keys changes no timeline.
 */
public final class SettingsTimeline {
    /** The name of the periods that the operator has excluded, and of the instants at which a setup changes. */
    public static final String EXCLUDE = "exclude";

    // The names that a timeline with links has.
    public static final String LEVEL = "level";
    public static final String WIND_FROM = "wind-from";
    public static final String STABILITY_FROM = "stability-from";

    private static final String MODEL = "model";
    private static final Set<String> NOT_READ = names(
            SonicKeys.WAKE, SonicKeys.PATH_LENGTH, LidarKeys.MIN_RANGE, LidarKeys.HARD_TARGETS, CommonKeys.EDR_LIMITS);
    private static final Set<String> SCREENED =
            names(LidarKeys.SNR_THRESHOLD, LidarKeys.MIN_RANGE, LidarKeys.HARD_TARGETS);
    private static final Set<String> QC_OF_WINDOWS = Stream.concat(
                    QcOptions.SONIC_WINDOW.stream(), Stream.of(QcOptions.PRECIPITATION))
            .map(key -> "qc." + key.name())
            .collect(Collectors.toUnmodifiableSet());

    /** The values from each time on. The first time is the start of {@link Span#ALWAYS}, and neighbours differ. */
    private final NavigableMap<Long, SortedMap<String, String>> values = new TreeMap<>();

    /** The same as text, which every block and result asks for. */
    private final NavigableMap<Long, Text> texts = new TreeMap<>();

    private record Text(String text, long checksum) {
        static Text of(SortedMap<String, String> values) {
            String text = values.entrySet().stream()
                    .map(entry -> entry.getKey() + '=' + entry.getValue())
                    .collect(Collectors.joining(" "));
            CRC32 checksum = new CRC32();
            checksum.update(text.getBytes(StandardCharsets.UTF_8));
            return new Text(text, checksum.getValue());
        }
    }

    /**
     * One setting that differs over a span.
     *
     * @param before null if it was not given
     * @param after null if it is not given now
     */
    public record Change(
            Span span,
            String name,
            @Nullable String before,
            @Nullable String after) {
        /** Such as {@code height: 10 -> 12 from 2024-06-01T00:00:00Z}. */
        @Override
        public String toString() {
            String from = span.start() > Span.ALWAYS.start() ? " from " + Instant.ofEpochMilli(span.start()) : "";
            String until = span.end() < Span.ALWAYS.end() ? " until " + Instant.ofEpochMilli(span.end()) : "";
            return name + ": " + Objects.requireNonNullElse(before, "not set") + " -> "
                    + Objects.requireNonNullElse(after, "not set") + from + until;
        }
    }

    private SettingsTimeline(SortedSet<Long> times, LongFunction<SortedMap<String, String>> valuesAt) {
        values.put(Span.ALWAYS.start(), valuesAt.apply(Span.ALWAYS.start()));
        for (long time : times.subSet(Span.ALWAYS.start(), Span.ALWAYS.end())) {
            SortedMap<String, String> next = valuesAt.apply(time);
            if (!next.equals(values.lastEntry().getValue())) {
                values.put(time, next);
            }
        }
        values.forEach((time, map) -> texts.put(time, Text.of(map)));
    }

    /** The instrument's model, settings and exclusions. */
    public static SettingsTimeline of(Instrument instrument) {
        List<Span> excluded = new ArrayList<>(instrument.excluded());
        instrument.setups().stream().skip(1).forEach(setup -> excluded.add(new Span(setup.from() - 1, setup.from())));
        SortedSet<Long> times = new TreeSet<>();
        excluded.forEach(span -> times.addAll(List.of(span.start(), span.end())));
        return new SettingsTimeline(times, time -> {
            Setup setup = instrument.at(time);
            SortedMap<String, String> written = setup.settings().written();
            // To name a method without options changes nothing.
            written.entrySet()
                    .removeIf(entry -> entry.getKey().endsWith('.' + Method.ENABLED.name())
                            && entry.getValue().equals("true"));
            written.put(MODEL, setup.model().label());
            if (excluded.stream().anyMatch(span -> span.contains(time))) {
                written.put(EXCLUDE, "excluded");
            }
            return written;
        });
    }

    /** The settings with which ingest reads files. */
    public SettingsTimeline reading() {
        return only(name -> !name.equals(EXCLUDE)
                && !name.startsWith("qc.")
                && !name.startsWith("methods.")
                && !NOT_READ.contains(name)
                && !isLink(name));
    }

    /** The settings with which quality control screens blocks. */
    public SettingsTimeline screening() {
        return only(name -> name.equals(MODEL)
                || SCREENED.contains(name)
                || (name.startsWith("qc.") && !QC_OF_WINDOWS.contains(name)));
    }

    /**
     * The settings that bear on the results of methods that run together: all but the options of other methods. Every lidar method reads the wind's.
     */
    public SettingsTimeline ofMethod(String... methods) {
        return only(name -> !name.startsWith("methods.")
                || Stream.concat(Stream.of(methods), Stream.of(LidarMethods.WIND.name()))
                        .anyMatch(method -> name.startsWith("methods." + method + '.')));
    }

    public SettingsTimeline only(Predicate<String> names) {
        return changed(copy -> copy.keySet().removeIf(names.negate()));
    }

    /** A copy that also says, for all time, which other instruments this one is linked with. */
    public SettingsTimeline withLinks(Site site, Instrument instrument) {
        return changed(copy -> {
            if (instrument.level() != null) {
                copy.put(LEVEL, instrument.level());
            }
            if (instrument.windFrom() != null) {
                copy.put(WIND_FROM, ids(site.named(instrument.windFrom())));
            }
            if (instrument.kind() == Kind.LIDAR && !site.stabilitySources().isEmpty()) {
                copy.put(STABILITY_FROM, ids(site.stabilitySources()));
            }
        });
    }

    private static String ids(List<Instrument> instruments) {
        return instruments.stream().map(Instrument::id).collect(Collectors.joining(","));
    }

    private static boolean isLink(String name) {
        return Set.of(LEVEL, WIND_FROM, STABILITY_FROM).contains(name);
    }

    /** The timelines of several instruments as one, with each name after its instrument's id and a colon. */
    public static SettingsTimeline joined(Map<String, SettingsTimeline> byId) {
        SortedSet<Long> times = new TreeSet<>();
        byId.values().forEach(timeline -> times.addAll(timeline.values.keySet()));
        return new SettingsTimeline(times, time -> {
            SortedMap<String, String> all = new TreeMap<>();
            byId.forEach((id, timeline) -> timeline.at(time).forEach((name, value) -> all.put(id + ':' + name, value)));
            return all;
        });
    }

    private SettingsTimeline changed(Consumer<SortedMap<String, String>> change) {
        return new SettingsTimeline(values.navigableKeySet(), time -> {
            SortedMap<String, String> copy = new TreeMap<>(at(time));
            change.accept(copy);
            return copy;
        });
    }

    public SortedMap<String, String> at(long time) {
        return Collections.unmodifiableSortedMap(entryAt(values, time));
    }

    /** The values at a time as {@code name=value}, parted by blanks. */
    public String textAt(long time) {
        return entryAt(texts, time).text();
    }

    /** A checksum of {@link #textAt}. It is stored, so it must stay the same in every release. */
    public long checksumAt(long time) {
        return entryAt(texts, time).checksum();
    }

    private static <T> T entryAt(NavigableMap<Long, T> byTime, long time) {
        return Objects.requireNonNullElse(byTime.floorEntry(time), byTime.firstEntry())
                .getValue();
    }

    /** How this timeline differs from an earlier one, by name and then by time. */
    public List<Change> changesFrom(SettingsTimeline earlier) {
        NavigableSet<Long> times = new TreeSet<>(values.keySet());
        times.addAll(earlier.values.keySet());
        SortedSet<String> names = new TreeSet<>();
        Stream.concat(values.values().stream(), earlier.values.values().stream())
                .forEach(map -> names.addAll(map.keySet()));
        List<Change> changes = new ArrayList<>();
        for (String name : names) {
            for (long time : times) {
                Span span = new Span(time, Objects.requireNonNullElse(times.higher(time), Span.ALWAYS.end()));
                add(new Change(span, name, earlier.at(time).get(name), at(time).get(name)), changes);
            }
        }
        return changes;
    }

    /** Adds a change that is one, joined with the last if it continues that. */
    private static void add(Change next, List<Change> changes) {
        if (Objects.equals(next.before(), next.after())) {
            return;
        }
        Change last = changes.isEmpty() ? null : changes.get(changes.size() - 1);
        if (last != null
                && last.span().end() == next.span().start()
                && last.equals(new Change(last.span(), next.name(), next.before(), next.after()))) {
            changes.set(
                    changes.size() - 1,
                    new Change(last.span().hull(next.span()), next.name(), next.before(), next.after()));
        } else {
            changes.add(next);
        }
    }

    /** The stored form: a line for each time, with the time and then {@code name=value}, URL-encoded and parted by blanks. */
    public String encode() {
        StringBuilder text = new StringBuilder();
        values.forEach((time, map) -> {
            text.append(time);
            map.forEach((name, value) -> text.append(' ')
                    .append(URLEncoder.encode(name, StandardCharsets.UTF_8))
                    .append('=')
                    .append(URLEncoder.encode(value, StandardCharsets.UTF_8)));
            text.append('\n');
        });
        return text.toString();
    }

    /** @throws IllegalArgumentException if {@link #encode} did not give the text */
    public static SettingsTimeline decode(String text) {
        NavigableMap<Long, SortedMap<String, String>> read = new TreeMap<>();
        text.lines().forEach(line -> {
            String[] words = line.split(" ", -1);
            SortedMap<String, String> map = new TreeMap<>();
            for (String word : Arrays.asList(words).subList(1, words.length)) {
                String[] pair = word.split("=", -1);
                if (pair.length != 2) {
                    throw new IllegalArgumentException("'" + word + "' is not a stored setting");
                }
                map.put(
                        URLDecoder.decode(pair[0], StandardCharsets.UTF_8),
                        URLDecoder.decode(pair[1], StandardCharsets.UTF_8));
            }
            read.put(Long.valueOf(words[0]), map);
        });
        if (!read.containsKey(Span.ALWAYS.start())) {
            throw new IllegalArgumentException("the stored settings lack their first line");
        }
        return new SettingsTimeline(read.navigableKeySet(), time -> Objects.requireNonNull(read.get(time)));
    }

    private static Set<String> names(Key<?>... keys) {
        return Stream.of(keys).map(Key::name).collect(Collectors.toUnmodifiableSet());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SettingsTimeline timeline && values.equals(timeline.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }
}
