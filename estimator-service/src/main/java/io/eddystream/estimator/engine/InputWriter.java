package io.eddystream.estimator.engine;

import io.eddystream.estimator.Input;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.Blocks;
import io.eddystream.schemas.Exclusion;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.Period;
import io.eddystream.schemas.RayGroup;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.schemas.Weather;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/** Stores each block of samples, rain or weather in place of its earlier version, and marks as pending the periods that read either version. */
final class InputWriter {
    /** How far from their block the periods of an {@link Exclusion} can lie. */
    static final long RAIN_REACH = 2 * Span.DAY + Span.MINUTE;
    /** The longest weather reading or flux window that is used. It bounds the search for those that cover a time. */
    static final long LONGEST_READING = 3 * Span.HOUR;

    private final Catalogue catalogue;
    private final InputStore store;
    private final PendingPeriods pending;
    private final AppliedSettings settings;
    private final PeriodMarker marker;

    InputWriter(TaskState task) {
        catalogue = task.catalogue();
        store = task.store();
        pending = task.pending();
        settings = task.settings();
        marker = new PeriodMarker(task);
    }

    /** Returns the blocks that this one has removed. */
    List<InputStore.Entry> sonic(SonicBlock block, byte[] encoded, long now) {
        Blocks.check(block);
        long step = block.getTimes().hasRemaining() ? Math.round(Span.SECOND / block.getRate()) : 0;
        return samples(block.getId(), Kind.SONIC, List.of(block.getTimes()), step, encoded, now);
    }

    /** Returns the blocks that this one has removed. */
    List<InputStore.Entry> lidar(LidarBlock block, byte[] encoded, long now) {
        Blocks.check(block);
        List<ByteBuffer> times =
                block.getGroups().stream().map(RayGroup::getTimes).toList();
        return samples(block.getId(), Kind.LIDAR, times, 0, encoded, now);
    }

    private List<InputStore.Entry> samples(
            BlockId id, Kind kind, List<ByteBuffer> times, long step, byte[] encoded, long now) {
        Instrument instrument = catalogue.network().instrument(id.getSite(), id.getInstrument(), kind);
        if (kind != catalogue.kind()) {
            throw new IllegalArgumentException("a block of a " + kind + " does not belong on this topic");
        }
        long minute = id.getMinute().toEpochMilli();
        int count = 0;
        long first = Long.MAX_VALUE;
        long last = Long.MIN_VALUE;
        for (ByteBuffer packed : times) {
            if (packed.hasRemaining()) {
                ByteBuffer micros = Packed.view(packed);
                count += Packed.count(packed);
                first = Math.min(first, minute + micros.getInt(0) / 1000);
                last = Math.max(last, minute + micros.getInt(micros.limit() - Integer.BYTES) / 1000);
            }
        }
        Bytes key = key(EntryKind.SAMPLES, id);
        InputStore.Entry earlier = store.find(key);
        long stamp = settings.stampOf(id);
        List<InputStore.Entry> removed = outdatedCopies(EntryKind.SAMPLES, earlier, stamp);
        if (count > 0) {
            store.put(EntryKind.SAMPLES, key, new Span(first, last + 1), count, stamp, encoded, now);
            pending.advance(instrument, last + step, now);
        } else if (earlier != null) {
            removed.add(earlier);
        }
        removed.forEach(entry -> remove(entry, now));
        // Any other block counts, even if it is unchanged: to send files again is one way to have them computed again.
        boolean returned =
                id.getRepeated() && earlier != null && count <= earlier.count() && settings.stampOf(earlier) == stamp;
        PeriodMarker.Change change = returned ? PeriodMarker.Change.RETURNED : PeriodMarker.Change.NEW;
        if (count > 0) {
            catalogue
                    .of(id.getSite(), id.getInstrument())
                    .forEach(user ->
                            marker.mark(user, Input.SAMPLES, new Span(minute, minute + Span.MINUTE), change, now));
        }
        return removed;
    }

    /**
     * The copies, under other file names, of a block that is being replaced for new settings. They are what a file left that was renamed
     * or rotated, and after a change of the clock they would stay at the wrong time. A copy whose file is still there comes again by itself.
     */
    private List<InputStore.Entry> outdatedCopies(
            EntryKind entryKind, InputStore.@Nullable Entry replaced, long newStamp) {
        List<InputStore.Entry> copies = new ArrayList<>();
        if (replaced != null && settings.stampOf(replaced) != newStamp) {
            for (InputStore.Entry other :
                    store.between(entryKind, replaced.series(), Span.holding(replaced.time(), Span.MINUTE))) {
                if (!other.key().equals(replaced.key())
                        && other.covers().equals(replaced.covers())
                        && other.count() == replaced.count()
                        && settings.stampOf(other) == settings.stampOf(replaced)) {
                    copies.add(other);
                }
            }
        }
        return copies;
    }

    /** Removes a block of samples, rain or weather, and marks the periods that read it. */
    void remove(InputStore.Entry entry, long now) {
        store.remove(entry);
        Series instrument = entry.series();
        if (entry.isOf(EntryKind.SAMPLES)) {
            catalogue
                    .of(instrument.site(), instrument.subject())
                    .forEach(user -> marker.mark(
                            user,
                            Input.SAMPLES,
                            Span.holding(entry.time(), Span.MINUTE),
                            PeriodMarker.Change.CORRECTED,
                            now));
        } else {
            marker.markStationChanged(
                    entry.isOf(EntryKind.RAIN) ? EntryKind.RAIN : EntryKind.WEATHER,
                    instrument,
                    reachOf(entry),
                    PeriodMarker.Change.CORRECTED,
                    now);
        }
    }

    void rain(Exclusion exclusion, long now) {
        checkStation(exclusion.getId());
        long minute = exclusion.getId().getMinute().toEpochMilli();
        Span wet = null;
        for (Period period : exclusion.getPeriods()) {
            Span span = Span.of(period.getStart(), period.getEnd());
            if (span.start() >= span.end() || !new Span(minute - RAIN_REACH, minute + RAIN_REACH).contains(span)) {
                throw new IllegalArgumentException("the exclusion " + span + " is empty or too far from its block");
            }
            wet = wet == null ? span : wet.hull(span);
        }
        ofStation(EntryKind.RAIN, exclusion.getId(), wet, exclusion, now);
    }

    void weather(Weather weather, long now) {
        checkStation(weather.getId());
        Span covers =
                Span.of(weather.getPeriod().getStart(), weather.getPeriod().getEnd());
        long minute = weather.getId().getMinute().toEpochMilli();
        boolean useful = covers.start() < covers.end()
                && new Span(minute - LONGEST_READING, minute + 2 * Span.MINUTE).contains(covers)
                && (weather.getPressure() != null
                        || weather.getTemperature() != null
                        || weather.getWindSpeed() != null);
        ofStation(EntryKind.WEATHER, weather.getId(), useful ? covers : null, weather, now);
    }

    /** @param id that of the record, which keeps only the identity; its settings become the entry's stamp */
    private void ofStation(EntryKind entryKind, BlockId id, @Nullable Span covers, SpecificRecord record, long now) {
        long stamp = settings.stampOf(id);
        id.setReadWith(null);
        id.setScreenedWith(null);
        id.setRepeated(false);
        Bytes key = key(entryKind, id);
        InputStore.Entry earlier = store.find(key);
        outdatedCopies(entryKind, earlier, stamp).forEach(copy -> remove(copy, now));
        Series station = Series.of(id);
        if (covers == null) {
            if (earlier != null) {
                remove(earlier, now);
            }
            return;
        }
        // Records are compared, and not bytes, so that one which an earlier release stored can be the same.
        boolean same = earlier != null && Records.decode(earlier.inline()).equals(record);
        if (earlier != null && same && settings.isAlike(earlier, stamp)) {
            return;
        }
        store.put(entryKind, key, covers, 1, stamp, Records.encode(record), now);
        marker.markStationChanged(
                entryKind,
                station,
                earlier == null ? covers : covers.hull(reachOf(earlier)),
                same ? PeriodMarker.Change.NEW : PeriodMarker.Change.replacing(earlier),
                now);
    }

    /** The time that a station's stored record bears on. Outdated rain also marks the results around it. */
    private Span reachOf(InputStore.Entry entry) {
        return entry.isOf(EntryKind.RAIN) && settings.isOutdated(entry)
                ? InputReader.mayBeWet(catalogue.instrument(entry.series()).orElseThrow(), entry)
                : entry.covers();
    }

    private void checkStation(BlockId id) {
        Blocks.check(id);
        catalogue.network().instrument(id.getSite(), id.getInstrument(), Kind.MET);
    }

    private static Bytes key(EntryKind entryKind, BlockId id) {
        return Series.of(id)
                .key(entryKind)
                .number(id.getMinute().toEpochMilli())
                .text(id.getSource())
                .number(id.getPart())
                .build();
    }
}
