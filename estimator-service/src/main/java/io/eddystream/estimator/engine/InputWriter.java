package io.eddystream.estimator.engine;

import io.eddystream.estimator.Input;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Site;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.Blocks;
import io.eddystream.schemas.Exclusion;
import io.eddystream.schemas.Flux;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.Period;
import io.eddystream.schemas.RayGroup;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.schemas.Weather;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/** Stores each input in place of its earlier version, and marks as pending the periods that read either version. */
final class InputWriter {
    /** How far from their block the periods of an {@link Exclusion} can lie. */
    static final long RAIN_REACH = 2 * Span.DAY + Span.MINUTE;
    /** The longest weather reading or flux window that is used. It bounds the search for those that cover a time. */
    static final long LONGEST_READING = 3 * Span.HOUR;

    private final Catalogue catalogue;
    private final InputStore store;
    private final PendingPeriods pending;

    InputWriter(Catalogue catalogue, InputStore store, PendingPeriods pending) {
        this.catalogue = catalogue;
        this.store = store;
        this.pending = pending;
    }

    void sonic(SonicBlock block, byte[] encoded, long now) {
        Blocks.check(block);
        long step = block.getTimes().hasRemaining() ? Math.round(Span.SECOND / block.getRate()) : 0;
        samples(block.getId(), Kind.SONIC, List.of(block.getTimes()), step, encoded, now);
    }

    void lidar(LidarBlock block, byte[] encoded, long now) {
        Blocks.check(block);
        List<ByteBuffer> times =
                block.getGroups().stream().map(RayGroup::getTimes).toList();
        samples(block.getId(), Kind.LIDAR, times, 0, encoded, now);
    }

    private void samples(BlockId id, Kind kind, List<ByteBuffer> times, long step, byte[] encoded, long now) {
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
        if (count > 0) {
            store.put(EntryKind.SAMPLES, key, new Span(first, last + 1), count, encoded, now);
            pending.advance(instrument, last + step);
        } else {
            InputStore.Entry earlier = store.find(key);
            if (earlier != null) {
                store.remove(earlier);
            }
        }
        // Even an unchanged block counts, since sending files again is how new settings are applied.
        Span changed = new Span(minute, minute + Span.MINUTE);
        catalogue
                .of(id.getSite(), id.getInstrument())
                .forEach(d -> pending.markChanged(d, Input.SAMPLES, changed, now));
    }

    void rain(Exclusion exclusion, byte[] encoded, long now) {
        Site site = siteOfStation(exclusion.getId());
        long minute = exclusion.getId().getMinute().toEpochMilli();
        Span wet = null;
        for (Period period : exclusion.getPeriods()) {
            Span span = Span.of(period.getStart(), period.getEnd());
            if (span.start() >= span.end() || !new Span(minute - RAIN_REACH, minute + RAIN_REACH).contains(span)) {
                throw new IllegalArgumentException("the exclusion " + span + " is empty or too far from its block");
            }
            wet = hull(wet, span);
        }
        Span changed = replace(EntryKind.RAIN, key(EntryKind.RAIN, exclusion.getId()), wet, encoded, now);
        markSiteChanged(site, assignment -> true, Input.SAMPLES, changed, now);
    }

    void weather(Weather weather, byte[] encoded, long now) {
        Site site = siteOfStation(weather.getId());
        Span covers =
                Span.of(weather.getPeriod().getStart(), weather.getPeriod().getEnd());
        long minute = weather.getId().getMinute().toEpochMilli();
        boolean useful = covers.start() < covers.end()
                && new Span(minute - LONGEST_READING, minute + 2 * Span.MINUTE).contains(covers)
                && (weather.getPressure() != null
                        || weather.getTemperature() != null
                        || weather.getWindSpeed() != null);
        Span changed = replace(
                EntryKind.WEATHER, key(EntryKind.WEATHER, weather.getId()), useful ? covers : null, encoded, now);
        markSiteChanged(site, assignment -> true, Input.WEATHER, changed, now);
        markWindChanged(site, weather.getId().getInstrument(), changed, now);
    }

    /**
     * Stores a sonic's stability class and wind, even if no lidar uses them yet, since an unchanged flux is never
     * published again.
     *
     * @param flux null where it has been withdrawn
     */
    void flux(String siteId, String sonic, Span window, @Nullable Flux flux, long now) {
        Site site = catalogue.network().site(siteId).orElse(null);
        if (site == null) {
            return;
        }
        Optional<Flux> usable =
                Optional.ofNullable(flux).filter(any -> window.length() > 0 && window.length() <= LONGEST_READING);
        Optional<byte[]> stability = usable.map(Flux::getStability).map(name -> name.getBytes(StandardCharsets.UTF_8));
        Span changed = replaceOfSonic(EntryKind.STABILITY, siteId, sonic, window, stability, now);
        if (site.stabilitySources().stream().anyMatch(source -> source.id().equals(sonic))) {
            markSiteChanged(site, assignment -> true, Input.STABILITY, changed, now);
        }
        Optional<byte[]> wind = usable.flatMap(MastWinds::of).map(Records::encode);
        Span windChanged = replaceOfSonic(EntryKind.SONIC_WIND, siteId, sonic, window, wind, now);
        markWindChanged(site, sonic, windChanged, now);
        site.instrument(sonic)
                .map(Instrument::level)
                .ifPresent(level -> markWindChanged(site, level, windChanged, now));
    }

    private @Nullable Span replaceOfSonic(
            EntryKind entryKind, String site, String sonic, Span window, Optional<byte[]> content, long now) {
        Bytes key = InputStore.keyPrefix(entryKind, site, sonic, window.start())
                .number(window.end())
                .build();
        return replace(entryKind, key, content.isPresent() ? window : null, content.orElse(new byte[0]), now);
    }

    private void markWindChanged(Site site, String source, @Nullable Span changed, long now) {
        markSiteChanged(site, user -> user.windSource().equals(source), Input.WIND, changed, now);
    }

    /** Stores a wind profile that this application computed, or null where it has been withdrawn. */
    void wind(MethodAssignment assignment, Span window, byte @Nullable [] encoded, long now) {
        Span changed = result(EntryKind.WIND, assignment, window, encoded, now);
        markWindChanged(assignment.site(), assignment.subject(), changed, now);
    }

    /** Stores a boom's result for the mean of its level, or null where it has been withdrawn. */
    void boom(MethodAssignment assignment, String level, Span window, byte @Nullable [] encoded, long now) {
        result(EntryKind.BOOM, assignment, window, encoded, now);
        // Even an unchanged result counts, since the level may have lost a boom.
        Span start = new Span(window.start(), window.start() + 1);
        catalogue
                .find(assignment.site().id(), level, assignment.task())
                .ifPresent(mean -> pending.mark(mean, mean.configAt(start.start()), start, true, now));
    }

    private @Nullable Span result(
            EntryKind entryKind, MethodAssignment assignment, Span window, byte @Nullable [] encoded, long now) {
        Bytes key = InputStore.keyPrefix(
                        entryKind,
                        assignment.site().id(),
                        seriesName(assignment.subject(), assignment.task()),
                        window.start())
                .number(window.end())
                .build();
        Span changed = encoded == null
                ? replace(entryKind, key, null, new byte[0], now)
                : replace(entryKind, key, window, encoded, now);
        // Results are looked up by their start.
        return changed == null ? null : new Span(window.start(), window.start() + 1);
    }

    /** The name under which an instrument's results of one method are stored. */
    static String seriesName(String instrument, String method) {
        return instrument + '/' + method;
    }

    /**
     * Puts the content, or removes the entry if it covers nothing, and returns the time span that has changed, or null
     * if none has.
     */
    private @Nullable Span replace(EntryKind entryKind, Bytes key, @Nullable Span covers, byte[] content, long now) {
        InputStore.Entry earlier = store.find(key);
        if (covers == null) {
            if (earlier == null) {
                return null;
            }
            store.remove(earlier);
            return earlier.covers();
        }
        boolean same = earlier != null && !earlier.expired() && Arrays.equals(store.content(earlier), content);
        if (!same || entryKind.expires()) {
            store.put(entryKind, key, covers, 1, content, now);
        }
        return same ? null : hull(earlier == null ? null : earlier.covers(), covers);
    }

    /**
     * Marks the changed periods of a site's instruments. Instruments with no samples near the span are skipped; they
     * are marked when their samples arrive.
     */
    private void markSiteChanged(
            Site site, Predicate<MethodAssignment> chosen, Input input, @Nullable Span changed, long now) {
        if (changed == null) {
            return;
        }
        for (Instrument instrument : site.instruments(catalogue.kind())) {
            List<MethodAssignment> assignments = catalogue.of(site.id(), instrument.id()).stream()
                    .filter(chosen)
                    .filter(assignment -> assignment.configs().stream()
                            .anyMatch(t -> t.reach().containsKey(input)))
                    .toList();
            long margin = assignments.stream()
                            .mapToLong(MethodAssignment::extent)
                            .max()
                            .orElse(0)
                    + Span.MINUTE;
            if (!assignments.isEmpty()
                    && store.any(EntryKind.SAMPLES, site.id(), instrument.id(), changed.widened(margin, margin))) {
                assignments.forEach(assignment -> pending.markChanged(assignment, input, changed, now));
            }
        }
    }

    private Site siteOfStation(BlockId id) {
        Blocks.check(id);
        catalogue.network().instrument(id.getSite(), id.getInstrument(), Kind.MET);
        return catalogue.network().site(id.getSite()).orElseThrow();
    }

    private static Bytes key(EntryKind entryKind, BlockId id) {
        return InputStore.keyPrefix(
                        entryKind,
                        id.getSite(),
                        id.getInstrument(),
                        id.getMinute().toEpochMilli())
                .text(id.getSource())
                .number(id.getPart())
                .build();
    }

    private static Span hull(@Nullable Span a, Span b) {
        return a == null ? b : a.hull(b);
    }
}
