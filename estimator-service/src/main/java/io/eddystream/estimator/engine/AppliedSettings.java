package io.eddystream.estimator.engine;

import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.SettingsTimeline;
import io.eddystream.platform.network.Site;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.Window;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * The settings that a task has applied, for each assignment, instrument and weather station. It also keeps the first that it saw,
 * which stand for the settings of the blocks and results that 0.1.0 stored without saying theirs.
 */
final class AppliedSettings {
    /** The stamp of input that does not depend on settings, or that 0.1.0 stored. */
    static final long NO_STAMP = -1;

    private static final long LOW_HALF = 0xFFFF_FFFFL;

    private final KeyValueStore<Bytes, byte[]> index;
    private final Catalogue catalogue;
    private final NavigableMap<Series, SettingsTimeline> applied = new TreeMap<>();
    private final Map<Series, SettingsTimeline> first = new HashMap<>();

    // Jobs fill these from several threads.
    private final Map<Series, Stamps> presentStamps = new ConcurrentHashMap<>();
    private final Map<Series, Stamps> firstStamps = new ConcurrentHashMap<>();

    /** A stamp has the checksum of the settings of reading in its high half, and that of screening in its low half. */
    private record Stamps(SettingsTimeline reading, SettingsTimeline screening) {
        Stamps(SettingsTimeline all) {
            this(all.reading(), all.screening());
        }

        long at(long minute) {
            return reading.checksumAt(minute) << Integer.SIZE | screening.checksumAt(minute);
        }
    }

    AppliedSettings(KeyValueStore<Bytes, byte[]> index, Catalogue catalogue) {
        this.index = index;
        this.catalogue = catalogue;
        load(EntryKind.SETTINGS, applied);
        load(EntryKind.FIRST_SETTINGS, first);
    }

    private void load(EntryKind entryKind, Map<Series, SettingsTimeline> into) {
        StoreKey.on(entryKind)
                .forEachIn(
                        index,
                        entry -> into.put(
                                Series.next(StoreKey.parts(entry.key)),
                                SettingsTimeline.decode(new String(entry.value, StandardCharsets.UTF_8))));
    }

    /** Stores the present settings, and returns those that were stored before. */
    Optional<SettingsTimeline> replace(Series series, SettingsTimeline present) {
        SettingsTimeline earlier = applied.put(series, present);
        if (!present.equals(earlier)) {
            byte[] encoded = present.encode().getBytes(StandardCharsets.UTF_8);
            index.put(series.key(EntryKind.SETTINGS).build(), encoded);
            if (first.putIfAbsent(series, present) == null) {
                index.put(series.key(EntryKind.FIRST_SETTINGS).build(), encoded);
            }
        }
        return Optional.ofNullable(earlier);
    }

    /** The level that an instrument's stored settings name. */
    Optional<String> level(Series instrument) {
        return Optional.ofNullable(instrument.task().isEmpty() ? applied.get(instrument) : null)
                .map(settings -> settings.at(0).get(SettingsTimeline.LEVEL));
    }

    /** Removes what is stored for a series that the network file does not have. */
    void remove(Series series) {
        applied.remove(series);
        first.remove(series);
        index.put(series.key(EntryKind.SETTINGS).build(), null);
        index.put(series.key(EntryKind.FIRST_SETTINGS).build(), null);
    }

    /** The site's series that have stored settings, whether or not the network file still has them. */
    List<Series> series(String site) {
        return applied.tailMap(new Series(site, "", "")).keySet().stream()
                .takeWhile(series -> series.site().equals(site))
                .toList();
    }

    /** The site's weather stations. One that is gone from the network file counts until it is forgotten, as its rain did fall. */
    List<Series> stations(Site site) {
        SortedSet<Series> stations = new TreeSet<>();
        site.instruments(Kind.MET).forEach(station -> stations.add(Series.of(station)));
        for (Series series : series(site.id())) {
            if (series.task().isEmpty() && site.instrument(series.subject()).isEmpty()) {
                stations.add(series);
            }
        }
        return List.copyOf(stations);
    }

    /** The stamp of a block that has arrived. Settings that it does not state are taken to be the present ones. */
    long stampOf(BlockId id) {
        long present = presentStamp(Series.of(id), id.getMinute().toEpochMilli());
        long reading = Objects.requireNonNullElse(id.getReadWith(), present >>> Integer.SIZE);
        long screening = Objects.requireNonNullElse(id.getScreenedWith(), present);
        return reading << Integer.SIZE | (screening & LOW_HALF);
    }

    /** The stamp of a stored block. */
    long stampOf(InputStore.Entry entry) {
        if (entry.stamp() != NO_STAMP) {
            return entry.stamp();
        }
        Series instrument = entry.series();
        SettingsTimeline settings = first.get(instrument);
        return settings == null
                ? presentStamp(instrument, entry.time())
                : firstStamps
                        .computeIfAbsent(instrument, same -> new Stamps(settings))
                        .at(entry.time());
    }

    /** Whether a stored block was read or screened with other settings than the network file has. */
    boolean isOutdated(InputStore.Entry entry) {
        long present = presentStamp(entry.series(), entry.time());
        return present != NO_STAMP && !isAlike(entry, present);
    }

    /** Whether a stored block was made with the settings of this stamp, as far as they bear on it. */
    boolean isAlike(InputStore.Entry entry, long stamp) {
        // No test acts on the weather.
        int ignoredBits = entry.isOf(EntryKind.WEATHER) ? Integer.SIZE : 0;
        return (stampOf(entry) ^ stamp) >>> ignoredBits == 0;
    }

    /** Whether a published result was made with other settings than the network file has. */
    boolean isOutdated(MethodAssignment assignment, Window result) {
        long time = result.getStart().toEpochMilli();
        String used = result.getSettings().isEmpty()
                ? MethodAssignment.quoted(first.getOrDefault(assignment.series(), assignment.settings()))
                        .textAt(time)
                : result.getSettings();
        return !used.equals(assignment.quotedSettings().textAt(time));
    }

    private long presentStamp(Series instrument, long minute) {
        Stamps stamps = presentStamps.computeIfAbsent(
                instrument,
                same -> catalogue
                        .instrument(instrument)
                        .map(SettingsTimeline::of)
                        .map(Stamps::new)
                        .orElse(null));
        return stamps == null ? NO_STAMP : stamps.at(minute);
    }
}
