package io.eddystream.estimator.engine;

import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Site;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Exclusion;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Weather;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.utils.Bytes;

/**
 * Reads the timeline for one batch of jobs. No input arrives during a batch, so what it has decoded stays true, and
 * overlapping windows and different methods share it. The jobs can be on several threads.
 */
final class Reading {
    private static final long CACHE_BYTES = 48L << 20;
    /** Live jobs share little, and whatever is kept for them the collector has to copy. */
    private static final int LIVE_CACHE_ENTRIES = 256;

    private final Timeline timeline;
    private final int mostEntries;
    private final Map<Bytes, Decoded> cache = new LinkedHashMap<>(256, 0.75f, true);
    private final Map<SiteDay, List<Span>> rain = new HashMap<>();
    private long cachedBytes;

    private record Decoded(Object value, int bytes) {}

    private record SiteDay(String site, long day) {}

    Reading(Timeline timeline, Agenda.Scope scope) {
        this.timeline = timeline;
        this.mostEntries = scope == Agenda.Scope.LIVE ? LIVE_CACHE_ENTRIES : Integer.MAX_VALUE;
    }

    /**
     * The labels of the blocks whose minutes overlap the span, by minute, source and part.
     *
     * @throws ExpiredException if one has expired, and no others have brought as many samples for its time
     */
    List<Timeline.Entry> blocks(Instrument instrument, Span span) {
        Span minutes = new Span(Span.holding(span.start(), Span.MINUTE).start(), span.end());
        List<Timeline.Entry> all = timeline.between(Shelf.SAMPLES, instrument.site(), instrument.id(), minutes);
        List<Timeline.Entry> stored = new ArrayList<>(all);
        stored.removeIf(Timeline.Entry::expired);
        for (Timeline.Entry entry : all) {
            if (entry.expired() && entry.covers().overlaps(span) && !isReplaced(entry, stored, instrument.kind())) {
                throw new ExpiredException();
            }
        }
        return stored;
    }

    /** A sonic's files can be cut anywhere. A lidar's block that reaches further is another scan, around this one. */
    private static boolean isReplaced(Timeline.Entry expired, List<Timeline.Entry> stored, Kind kind) {
        Span near = expired.covers().widened(Span.SECOND, Span.SECOND);
        return stored.stream()
                        .filter(block -> block.covers().overlaps(expired.covers()))
                        .filter(block -> kind != Kind.LIDAR || near.contains(block.covers()))
                        .mapToLong(Timeline.Entry::count)
                        .sum()
                >= expired.count();
    }

    /** An instrument's stored results of one method whose windows start within the span. */
    <T> List<T> results(Shelf shelf, String site, String instrument, String method, Span span, Class<T> type) {
        List<T> results = new ArrayList<>();
        for (Timeline.Entry entry : timeline.between(shelf, site, Intake.shelfName(instrument, method), span)) {
            if (entry.expired()) {
                throw new ExpiredException();
            }
            results.add(decode(entry, type, type::cast));
        }
        return results;
    }

    synchronized <T> T decode(Timeline.Entry entry, Class<T> type, Function<SpecificRecord, T> unpack) {
        Decoded decoded = cache.get(entry.key());
        if (decoded == null) {
            byte[] content = timeline.content(entry);
            decoded = new Decoded(unpack.apply(Records.decode(content)), content.length);
            cachedBytes += content.length;
            for (Iterator<Decoded> oldest = cache.values().iterator();
                    cachedBytes > CACHE_BYTES || cache.size() >= mostEntries;
                    oldest.remove()) {
                cachedBytes -= oldest.next().bytes();
            }
            cache.put(entry.key(), decoded);
        }
        return type.cast(decoded.value());
    }

    synchronized boolean rainedOut(Site site, Span span) {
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
        for (Timeline.Entry entry : ofStations(Shelf.RAIN, site, day, Intake.RAIN_REACH, Intake.RAIN_REACH)) {
            ((Exclusion) Records.decode(entry.inline()))
                    .getPeriods()
                    .forEach(period -> periods.add(Span.of(period.getStart(), period.getEnd())));
        }
        return Span.joined(periods);
    }

    List<Weather> weather(Site site, Span span) {
        return ofStations(Shelf.WEATHER, site, span, 2 * Span.MINUTE, Intake.LONGEST_READING).stream()
                .map(entry -> decode(entry, Weather.class, Weather.class::cast))
                .toList();
    }

    private List<Timeline.Entry> ofStations(Shelf shelf, Site site, Span span, long before, long after) {
        List<Timeline.Entry> entries = new ArrayList<>();
        for (Instrument station : site.instruments(Kind.MET)) {
            entries.addAll(timeline.between(shelf, site.id(), station.id(), span.widened(before, after)));
        }
        entries.removeIf(entry -> !entry.covers().overlaps(span));
        return entries;
    }

    Optional<String> stability(Site site, long time) {
        Span starts = new Span(time - Intake.LONGEST_READING, time + 1);
        return site.stabilitySources().stream()
                .flatMap(sonic -> timeline.between(Shelf.STABILITY, site.id(), sonic.id(), starts).stream())
                .filter(entry -> entry.covers().contains(time))
                .findFirst()
                .map(entry -> new String(entry.inline(), StandardCharsets.UTF_8));
    }
}
