package io.eddystream.estimator.engine;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.eddystream.platform.methods.LidarMethods;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Site;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Exclusion;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Weather;
import io.eddystream.schemas.WindProfile;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    private final Cache<Bytes, Decoded> cache;
    private final Map<SiteDay, List<Span>> rain = new HashMap<>();

    private record Decoded(Object value, int bytes) {}

    private record SiteDay(String site, long day) {}

    InputReader(InputStore store, PendingPeriods.Scope scope) {
        this.store = store;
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
        Span minutes = new Span(Span.holding(span.start(), Span.MINUTE).start(), span.end());
        List<InputStore.Entry> all = store.between(EntryKind.SAMPLES, instrument.site(), instrument.id(), minutes);
        List<InputStore.Entry> stored = new ArrayList<>(all);
        stored.removeIf(InputStore.Entry::expired);
        for (InputStore.Entry entry : all) {
            if (entry.expired() && entry.covers().overlaps(span) && !isReplaced(entry, stored, instrument.kind())) {
                throw new ExpiredException();
            }
        }
        return stored;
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
    <T> List<T> results(EntryKind entryKind, String site, String instrument, String method, Span span, Class<T> type) {
        List<T> results = new ArrayList<>();
        for (InputStore.Entry entry :
                store.between(entryKind, site, InputWriter.seriesName(instrument, method), span)) {
            if (entry.expired()) {
                throw new ExpiredException();
            }
            results.add(decode(entry, type, type::cast));
        }
        return results;
    }

    synchronized <T> T decode(InputStore.Entry entry, Class<T> type, Function<SpecificRecord, T> unpack) {
        Decoded decoded = cache.get(entry.key(), key -> {
            byte[] content = store.content(entry);
            return new Decoded(unpack.apply(Records.decode(content)), content.length);
        });
        return type.cast(decoded.value());
    }

    synchronized boolean hasRain(Site site, Span span) {
        for (long day = Span.holding(span.start(), Span.DAY).start(); day < span.end(); day += Span.DAY) {
            for (Span wet : rain.computeIfAbsent(new SiteDay(site.id(), day), key -> rainOf(site, key.day()))) {
                if (wet.overlaps(span)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The excluded periods that touch a day, with those that overlap joined. */
    private List<Span> rainOf(Site site, long dayStart) {
        Span day = new Span(dayStart, dayStart + Span.DAY);
        List<Span> periods = new ArrayList<>();
        for (InputStore.Entry entry :
                ofStations(EntryKind.RAIN, site, day, InputWriter.RAIN_REACH, InputWriter.RAIN_REACH)) {
            ((Exclusion) Records.decode(entry.inline()))
                    .getPeriods()
                    .forEach(period -> periods.add(Span.of(period.getStart(), period.getEnd())));
        }
        return Span.joined(periods);
    }

    /** The winds of a lidar whose windows start within the span, or those of a sonic or a station that overlap it. */
    List<WindProfile> winds(Site site, String source, Span span) {
        // A name that is no instrument's is that of a level of sonics.
        return switch (site.instrument(source).map(Instrument::kind).orElse(Kind.SONIC)) {
            case LIDAR -> results(EntryKind.WIND, site.id(), source, LidarMethods.WIND.name(), span, WindProfile.class);
            case SONIC -> sonicWinds(site, source, span);
            case MET ->
                weather(site, span).stream()
                        .filter(weather -> weather.getId().getInstrument().equals(source))
                        .flatMap(weather -> MastWinds.of(weather).stream())
                        .toList();
        };
    }

    /** For a level, the winds of all its booms. Those in the tower's wake have none. */
    private List<WindProfile> sonicWinds(Site site, String source, Span span) {
        Span starts = span.widened(InputWriter.LONGEST_READING, 0);
        return site.named(source).stream()
                .flatMap(sonic -> store.between(EntryKind.SONIC_WIND, site.id(), sonic.id(), starts).stream())
                .filter(entry -> entry.covers().overlaps(span))
                .sorted(Comparator.comparingLong(entry -> entry.covers().start()))
                .map(entry -> decode(entry, WindProfile.class, WindProfile.class::cast))
                .toList();
    }

    List<Weather> weather(Site site, Span span) {
        return ofStations(EntryKind.WEATHER, site, span, 2 * Span.MINUTE, InputWriter.LONGEST_READING).stream()
                .map(entry -> decode(entry, Weather.class, Weather.class::cast))
                .toList();
    }

    private List<InputStore.Entry> ofStations(EntryKind entryKind, Site site, Span span, long before, long after) {
        List<InputStore.Entry> entries = new ArrayList<>();
        for (Instrument station : site.instruments(Kind.MET)) {
            entries.addAll(store.between(entryKind, site.id(), station.id(), span.widened(before, after)));
        }
        entries.removeIf(entry -> !entry.covers().overlaps(span));
        return entries;
    }

    Optional<String> stability(Site site, long time) {
        Span starts = new Span(time - InputWriter.LONGEST_READING, time + 1);
        return site.stabilitySources().stream()
                .flatMap(sonic -> store.between(EntryKind.STABILITY, site.id(), sonic.id(), starts).stream())
                .filter(entry -> entry.covers().contains(time))
                .findFirst()
                .map(entry -> new String(entry.inline(), StandardCharsets.UTF_8));
    }
}
