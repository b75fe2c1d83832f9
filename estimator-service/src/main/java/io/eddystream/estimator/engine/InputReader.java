package io.eddystream.estimator.engine;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.eddystream.platform.methods.LidarMethods;
import io.eddystream.platform.methods.QcOptions;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Site;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Exclusion;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Weather;
import io.eddystream.schemas.WindProfile;
import io.eddystream.turbulence.Reason;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.utils.Bytes;

/**
 * Reads the stored input for one batch of jobs. No input arrives during a batch, so decoded blocks are cached, and
 * overlapping windows and different methods share them. The jobs can be on several threads.
 */
final class InputReader {
    private static final int CACHE_BYTES = 48 << 20;
    /**
     * The cache size for live jobs. They share little input, and the garbage collector must copy whatever is cached.
     */
    private static final int LIVE_CACHE_ENTRIES = 256;

    private final InputStore store;
    private final AppliedSettings settings;
    private final Cache<Bytes, Decoded> cache;
    private final Map<SiteDay, Rain> rain = new HashMap<>();

    private record Decoded(Object value, int bytes) {}

    private record SiteDay(String site, long day) {}

    /** @param outdated where a gauge's records, made with earlier settings, may give other exclusions now */
    private record Rain(List<Span> wet, List<Span> outdated) {}

    InputReader(InputStore store, AppliedSettings settings, PendingPeriods.Scope scope) {
        this.store = store;
        this.settings = settings;
        int leastWeight = scope == PendingPeriods.Scope.LIVE ? CACHE_BYTES / LIVE_CACHE_ENTRIES : 0;
        cache = Caffeine.newBuilder()
                .maximumWeight(CACHE_BYTES)
                .weigher((Bytes key, Decoded decoded) -> Math.max(leastWeight, decoded.bytes()))
                .executor(Runnable::run)
                .build();
    }

    /**
     * The headers of the blocks whose minutes overlap the span, by minute, source and part.
     *
     * @throws ExpiredException if a block has expired, and other blocks do not hold as many samples for its time
     */
    List<InputStore.Entry> blocks(Instrument instrument, Span span) {
        List<InputStore.Entry> all = headers(instrument, span);
        List<InputStore.Entry> stored = new ArrayList<>(all);
        stored.removeIf(InputStore.Entry::expired);
        List<InputStore.Entry> lacking = all.stream()
                .filter(entry -> entry.expired()
                        && entry.covers().overlaps(span)
                        && !isReplaced(entry, stored, instrument.kind()))
                .toList();
        if (!lacking.isEmpty()) {
            throw new ExpiredException(lacking);
        }
        return stored;
    }

    /** Where a minute has blocks of the present settings, those of earlier ones are left out. They may belong to another time. */
    private List<InputStore.Entry> headers(Instrument instrument, Span span) {
        Span minutes = new Span(Span.holding(span.start(), Span.MINUTE).start(), span.end());
        List<InputStore.Entry> all = store.between(EntryKind.SAMPLES, Series.of(instrument), minutes);
        if (!anyOutdated(all)) {
            return all;
        }
        List<InputStore.Entry> present =
                all.stream().filter(entry -> !settings.isOutdated(entry)).toList();
        return all.stream()
                .filter(entry -> !settings.isOutdated(entry)
                        || present.stream().noneMatch(other -> other.covers().overlaps(entry.covers())))
                .toList();
    }

    boolean anyOutdated(List<InputStore.Entry> entries) {
        return entries.stream().anyMatch(settings::isOutdated);
    }

    /** Whether any block of the span, expired or not, was read or screened with earlier settings. */
    boolean hasOutdatedBlocks(Instrument instrument, Span span) {
        return anyOutdated(headers(instrument, span));
    }

    /**
     * Whether stored blocks replace an expired one. A sonic's files can be cut anywhere. A lidar's block that extends
     * beyond the expired one is another scan, and does not count.
     */
    private static boolean isReplaced(InputStore.Entry expired, List<InputStore.Entry> stored, Kind kind) {
        Span near = expired.covers().widened(Span.SECOND, Span.SECOND);
        return stored.stream()
                        .filter(block -> block.covers().overlaps(expired.covers()))
                        .filter(block -> kind != Kind.LIDAR || near.contains(block.covers()))
                        .mapToLong(InputStore.Entry::count)
                        .sum()
                >= expired.count();
    }

    /** An instrument's stored results of one method whose windows start within the span. */
    <T> List<T> results(EntryKind entryKind, Series series, Span span, Class<T> type) {
        List<InputStore.Entry> entries = store.between(entryKind, series, span);
        List<InputStore.Entry> lacking =
                entries.stream().filter(InputStore.Entry::expired).toList();
        if (!lacking.isEmpty()) {
            throw new ExpiredException(lacking);
        }
        return entries.stream().map(entry -> decode(entry, type, type::cast)).toList();
    }

    /** An entry's record as it was stored, which is not cached. */
    synchronized SpecificRecord record(InputStore.Entry entry) {
        return Records.decode(store.content(entry));
    }

    synchronized <T> T decode(InputStore.Entry entry, Class<T> type, Function<SpecificRecord, T> unpack) {
        Decoded decoded = cache.get(entry.key(), key -> {
            byte[] content = store.content(entry);
            return new Decoded(unpack.apply(Records.decode(content)), content.length);
        });
        return type.cast(decoded.value());
    }

    /** The reasons for which any result of this time is excluded. */
    Set<Reason> excluded(MethodAssignment assignment, Span span) {
        Set<Reason> reasons = EnumSet.noneOf(Reason.class);
        if (overlapsRain(assignment.site(), span, Rain::wet)) {
            reasons.add(Reason.PRECIPITATION);
        }
        if (assignment.instrument().ruledOut(span)) {
            reasons.add(Reason.OPERATOR);
        }
        return reasons;
    }

    boolean hasOutdatedRain(Site site, Span span) {
        return overlapsRain(site, span, Rain::outdated);
    }

    private synchronized boolean overlapsRain(Site site, Span span, Function<Rain, List<Span>> periods) {
        for (long day = Span.holding(span.start(), Span.DAY).start(); day < span.end(); day += Span.DAY) {
            for (Span period :
                    periods.apply(rain.computeIfAbsent(new SiteDay(site.id(), day), key -> rainOf(site, key.day())))) {
                if (period.overlaps(span)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The periods near a day, with those that overlap joined. */
    private Rain rainOf(Site site, long dayStart) {
        Span day = new Span(dayStart, dayStart + Span.DAY);
        List<Span> wet = new ArrayList<>();
        List<Span> outdated = new ArrayList<>();
        for (Series station : settings.stations(site)) {
            for (InputStore.Entry entry : store.between(
                    EntryKind.RAIN, station, day.widened(InputWriter.RAIN_REACH, InputWriter.RAIN_REACH))) {
                if (entry.covers().overlaps(day)) {
                    ((Exclusion) Records.decode(entry.inline()))
                            .getPeriods()
                            .forEach(period -> wet.add(Span.of(period.getStart(), period.getEnd())));
                }
                if (settings.isOutdated(entry)) {
                    outdated.add(mayBeWet(site.instrument(station.subject()).orElseThrow(), entry));
                }
            }
        }
        return new Rain(Span.joined(wet), Span.joined(outdated));
    }

    /** The time that a gauge's record excludes, or could exclude with the present margin. */
    static Span mayBeWet(Instrument gauge, InputStore.Entry rain) {
        long margin = gauge.at(rain.time()).qc().get(QcOptions.RAIN_MARGIN) * Span.SECOND;
        return rain.covers().hull(Span.holding(rain.time(), Span.MINUTE).widened(margin, margin));
    }

    /** The winds of a lidar whose windows start within the span, or those of a sonic or a station that overlap it. */
    List<WindProfile> winds(Site site, String source, Span span) {
        // A name that is no instrument's is that of a level of sonics.
        return switch (site.instrument(source).map(Instrument::kind).orElse(Kind.SONIC)) {
            case LIDAR ->
                results(
                        EntryKind.WIND,
                        new Series(site.id(), source, LidarMethods.WIND.name()),
                        span,
                        WindProfile.class);
            case SONIC -> sonicWinds(site, source, span);
            case MET ->
                weather(weatherHeaders(site, span)).stream()
                        .filter(weather -> weather.getId().getInstrument().equals(source))
                        .flatMap(weather -> MastWinds.of(weather).stream())
                        .toList();
        };
    }

    /** For a level, the winds of all its booms. Those in the tower's wake have none. */
    private List<WindProfile> sonicWinds(Site site, String source, Span span) {
        Span starts = span.widened(InputWriter.LONGEST_READING, 0);
        return site.named(source).stream()
                .flatMap(sonic -> store.between(EntryKind.SONIC_WIND, Series.of(sonic), starts).stream())
                .filter(entry -> entry.covers().overlaps(span))
                .sorted(Comparator.comparingLong(entry -> entry.covers().start()))
                .map(entry -> decode(entry, WindProfile.class, WindProfile.class::cast))
                .toList();
    }

    List<Weather> weather(List<InputStore.Entry> headers) {
        return headers.stream()
                .map(entry -> decode(entry, Weather.class, Weather.class::cast))
                .toList();
    }

    List<InputStore.Entry> weatherHeaders(Site site, Span span) {
        return settings.stations(site).stream()
                .flatMap(station -> store
                        .between(EntryKind.WEATHER, station, span.widened(2 * Span.MINUTE, InputWriter.LONGEST_READING))
                        .stream())
                .filter(entry -> entry.covers().overlaps(span))
                .toList();
    }

    Optional<StabilityClass> stability(Site site, long time) {
        return stabilityEntry(site, time).map(entry -> StabilityClass.decode(entry.inline()));
    }

    /** The entry of the first of the site's sources that has a class for this time. */
    Optional<InputStore.Entry> stabilityEntry(Site site, long time) {
        Span starts = new Span(time - InputWriter.LONGEST_READING, time + 1);
        return site.stabilitySources().stream()
                .flatMap(sonic -> store.between(EntryKind.STABILITY, Series.of(sonic), starts).stream())
                .filter(entry -> entry.covers().contains(time))
                .findFirst();
    }
}
