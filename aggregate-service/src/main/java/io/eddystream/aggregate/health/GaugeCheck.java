package io.eddystream.aggregate.health;

import io.eddystream.aggregate.causes.Cause;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Reasons;
import io.eddystream.platform.methods.QcOptions;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToLongFunction;

/** Judges the last readings of a site's weather stations, each by itself and against what else at the site sees rain. */
final class GaugeCheck {
    /** The stretch of a station's data that is judged. */
    private static final long RECENT = 6 * Period.HOUR;

    /** Readings without a value are a fault once they cover this long. The first of a running total never has one. */
    private static final long LONGEST_GAP = 30 * Period.MINUTE;

    /** A gauge is taken as stuck if every reading is wet for this long. */
    private static final long LONGEST_RAIN = Period.DAY;

    /** The rain that another gauge must see, in readings and in time. Less can fall on one gauge alone. */
    private static final int WET_READINGS = 3;

    private static final long WET_TIME = 15 * Period.MINUTE;

    /** The time for which a lidar must see rain. It also sees drizzle that tips no bucket. */
    private static final long LIDAR_RAIN = 30 * Period.MINUTE;

    private static final int PRECIPITATION = 1 << Reasons.LABELS.indexOf("precipitation");
    private static final String UNSCREENED = "Results in the rain that it misses are not excluded";

    private final List<InstrumentView> lidars;
    private final Map<String, Station> stations = new LinkedHashMap<>();

    private record Station(InstrumentView view, List<InstrumentView.Block> blocks, boolean stuck) {
        /** Its blocks with rain, in a period. */
        List<InstrumentView.Block> wet(Period period) {
            return blocks.stream()
                    .filter(block -> period.contains(block.minute()) && readings(block, "rain") > 0)
                    .toList();
        }
    }

    /** @param site its instruments that have arrivals */
    GaugeCheck(List<InstrumentView> site) {
        lidars = site.stream()
                .filter(view -> view.instrument().kind() == Kind.LIDAR)
                .toList();
        for (InstrumentView view : site) {
            if (view.instrument().kind() == Kind.MET) {
                List<InstrumentView.Block> blocks = view.last(RECENT);
                stations.put(view.instrument().id(), new Station(view, blocks, isAllWet(blocks) && isStuck(view)));
            }
        }
    }

    private static long readings(InstrumentView.Block block, String kind) {
        return block.counts().flagged().getOrDefault(kind, 0L);
    }

    private static boolean isAllWet(List<InstrumentView.Block> blocks) {
        return blocks.size() >= WET_READINGS && blocks.stream().allMatch(block -> readings(block, "dry") == 0);
    }

    private static boolean isStuck(InstrumentView view) {
        List<InstrumentView.Block> day = view.last(LONGEST_RAIN);
        return isAllWet(day)
                && duration(day.stream()
                                .filter(block -> readings(block, "rain") > 0)
                                .toList())
                        >= 0.9 * LONGEST_RAIN;
    }

    private static long duration(List<InstrumentView.Block> blocks) {
        return blocks.stream().mapToLong(block -> block.counts().duration()).sum();
    }

    /** Whether a gauge that is not stuck has rain in this period. */
    boolean rains(Period period) {
        return stations.values().stream()
                .anyMatch(station -> !station.stuck() && !station.wet(period).isEmpty());
    }

    Optional<Finding> of(InstrumentView view) {
        Station station = Objects.requireNonNull(stations.get(view.instrument().id()));
        if (endsWithGap(station, block -> block.counts().dropped().getOrDefault("missing", 0L))) {
            return bad(
                    "missing-values",
                    "its last readings have no values",
                    "its sensors' power and cables, and 'columns'. " + UNSCREENED);
        }
        if (endsWithGap(station, block -> readings(block, "rain-missing"))) {
            return bad(
                    "gauge-missing",
                    "its last readings have no value of rain",
                    "the gauge and its cable, and 'columns'. " + UNSCREENED);
        }
        if (station.stuck()) {
            return bad(
                    "gauge-wet",
                    "every reading of the last 24 h is rain, which excludes all the site's results",
                    "unless it has rained all that time: the gauge's contact, 'rain-accumulates' and 'qc.rain-threshold'");
        }
        return witnessOfRain(station)
                .flatMap(witness -> bad(
                        "gauge-dry",
                        "it has stayed dry while " + witness,
                        "the funnel for leaves, ice or snow, the bucket and its contact, and 'qc.rain-threshold'. "
                                + UNSCREENED));
    }

    /** @param lacking gives the number of a block's readings that lack the value */
    private static boolean endsWithGap(Station station, ToLongFunction<InstrumentView.Block> lacking) {
        List<InstrumentView.Block> blocks = station.blocks();
        int start = blocks.size();
        while (start > 0
                && lacking.applyAsLong(blocks.get(start - 1))
                        == blocks.get(start - 1).counts().samples()) {
            start--;
        }
        List<InstrumentView.Block> gap = blocks.subList(start, blocks.size());
        return gap.size() > 1 && duration(gap) >= LONGEST_GAP;
    }

    /** What saw rain in minutes that this gauge read as dry, if it read no rain at all. */
    private Optional<String> witnessOfRain(Station station) {
        List<Span> dry = Span.joined(station.blocks().stream()
                .filter(block -> readings(block, "dry") > 0)
                .map(block -> Span.holding(block.minute(), Period.MINUTE)
                        .widened(block.counts().duration(), 0))
                .filter(span -> !station.view().instrument().ruledOut(span))
                .toList());
        if (dry.isEmpty() || !station.wet(Period.ALWAYS).isEmpty()) {
            return Optional.empty();
        }
        for (Station other : stations.values()) {
            List<InstrumentView.Block> wet = other.wet(Period.ALWAYS).stream()
                    .filter(block -> isWitness(other.view(), Span.holding(block.minute(), Period.MINUTE), dry))
                    .toList();
            if (!other.stuck() && wet.size() >= WET_READINGS && duration(wet) >= WET_TIME) {
                return Optional.of(seen(other.view(), duration(wet), wet.get(0).minute()));
            }
        }
        // Results do not say who saw their rain, so a lidar tells nothing where a gauge's exclusion can reach.
        if (stations.values().stream()
                .anyMatch(other -> !other.wet(Period.ALWAYS).isEmpty())) {
            return Optional.empty();
        }
        Period compared = new Period(unreachedFrom(), station.view().end());
        return lidars.stream()
                .flatMap(lidar -> rainOf(lidar, compared, dry).stream())
                .findFirst();
    }

    private static boolean isWitness(InstrumentView view, Span time, List<Span> dry) {
        return dry.stream().anyMatch(span -> span.contains(time))
                && !view.instrument().ruledOut(time);
    }

    /** The time from which no gauge's reading before those that were read can exclude a result. */
    private long unreachedFrom() {
        return stations.values().stream()
                .map(Station::view)
                .mapToLong(view ->
                        view.end() - RECENT + view.instrument().latest().qc().get(QcOptions.RAIN_MARGIN) * Span.SECOND)
                .max()
                .orElseThrow();
    }

    /** Only the lowest gate counts, since rain that evaporates aloft never reaches a gauge. */
    private static Optional<String> rainOf(InstrumentView lidar, Period period, List<Span> dry) {
        List<Span> wet = new ArrayList<>();
        ResultCheck.epsilon(lidar).stream()
                .filter(summary -> summary.last().end() > period.start())
                .findFirst()
                .filter(summary -> summary.counts().reasons().containsKey("precipitation"))
                .ifPresent(summary -> lidar.archive()
                        .results(summary.series(), period)
                        .forEach(result -> {
                            Span window = new Span(
                                    result.window().start(), result.window().end());
                            if (result.heights().length > 0
                                    && (result.reasons()[0] & PRECIPITATION) != 0
                                    && isWitness(lidar, window, dry)) {
                                wet.add(window);
                            }
                        }));
        long time = Span.joined(wet).stream().mapToLong(Span::length).sum();
        return time < LIDAR_RAIN
                ? Optional.empty()
                : Optional.of(seen(lidar, time, wet.get(0).start()));
    }

    private static String seen(InstrumentView witness, long duration, long start) {
        return witness.instrument().id() + " saw rain or snow for " + Cause.duration(duration) + ", from "
                + Finding.time(start);
    }

    private static Optional<Finding> bad(String cause, String text, String check) {
        return Optional.of(new Finding(State.BAD_DATA, cause, text, check));
    }
}
