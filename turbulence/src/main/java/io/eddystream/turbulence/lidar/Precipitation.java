package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.numerics.Ranks;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.trace.Trace;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The times and heights at which a lidar sees rain, snow or virga. The lidar then measures the drops' fall, and its
 * variance is not the air's.
 *
 * <p>Precipitation is a layer that falls faster, or for longer, than the air does. A downdraught comes with updraughts
 * of its own strength, so the limits rise with the strongest updraught nearby. The test needs a vertical beam, or
 * scans that are steep enough to give w. It misses drizzle that is slower than the updraughts around it, and the first
 * 20 minutes of light snow. It takes a steady downflow of over 0.6 m/s in thick aerosol for snow.
 */
public final class Precipitation {
    public static final Precipitation NONE = new Precipitation(List.of());
    /** Seconds of rays before a time that decide whether it is wet. */
    public static final int HISTORY = 1200;

    /** The faster the fall, the sooner it is told from a downdraught. */
    private static final List<Fall> RAIN =
            List.of(new Fall(1, 0, 3, 2), new Fall(2, 0, 2, 1.5), new Fall(3, 300, 1, 1));
    /**
     * m/s. The profiles of the whole {@link #HISTORY} are wet if they fall this fast on average, steadily and with a
     * strong signal. Snow falls at about 0.8 m/s, and air flows down a slope at up to about 0.5 m/s.
     */
    private static final double SNOW = 0.6;

    private static final double NEARLY = 0.7;
    /** The fewest profiles that show a steady fall. */
    private static final int SNOW_PROFILES = 3;
    /** The largest standard deviation of a steady fall, over its mean. */
    private static final double STEADY = 0.5;
    /** A linear SNR of -15 dB. */
    private static final double STRONG_SIGNAL = 0.032;
    /** m above and below a height within which updraughts count. */
    private static final double UPDRAUGHT_REACH = 150;
    /** The least depth of a wet layer in m, unless it holds every gate with a signal. */
    private static final double LEAST_DEPTH = 55;
    /** m/s. A profile that follows or precedes a wet one is wet too while it falls this fast. */
    private static final double TRAILING = 1;
    /** Seconds before and after a wet profile in which the precipitation's start and end are looked for. */
    public static final int MARGIN = 60;

    /**
     * A run of profiles is wet if each of them falls faster than both limits.
     *
     * @param profiles the fewest in the run
     * @param seconds the least time that the run lasts
     * @param speed m/s
     * @param updraughts in multiples of the strongest updraught
     */
    private record Fall(int profiles, double seconds, double speed, double updraughts) {}

    /** A wet region, in s and in m above the lidar, and the speed of its fall in m/s. */
    private record Patch(double start, double end, double bottom, double top, double speed) {
        boolean reaches(double from, double to, double height) {
            return start < to && from < end && bottom <= height && height <= top;
        }
    }

    private final List<Patch> patches;

    private Precipitation(List<Patch> patches) {
        this.patches = patches;
    }

    /**
     * What is read of a lidar.
     *
     * @param rays gives arrays that may be changed
     * @param scans gives the scans from a second until the end; asked only where there are no vertical rays
     * @param verticalTolerance degrees from the zenith within which a ray is vertical
     */
    public record Input(RaySource rays, LongFunction<Scans> scans, WindRetrieval retrieval, double verticalTolerance) {}

    /** Finds the precipitation in [from, to), in seconds. The {@link #HISTORY} is read only if some layer falls. */
    public static Precipitation find(Input input, long from, long to) {
        List<FallSpeeds> own = FallSpeeds.of(input, from, to);
        if (own.stream()
                .allMatch(profile ->
                        layers(profile, gate -> profile.speeds()[gate] >= SNOW).isEmpty())) {
            return NONE;
        }
        Map<DoubleBuffer, List<FallSpeeds>> byHeights = Stream.concat(
                        FallSpeeds.of(input, from - HISTORY, from).stream(), own.stream())
                .collect(Collectors.groupingBy(profile -> DoubleBuffer.wrap(profile.heights())));
        List<Patch> patches = new ArrayList<>();
        for (List<FallSpeeds> series : byHeights.values()) {
            boolean[][] wet = wetGates(series);
            for (int i = 0; i < series.size(); i++) {
                boolean[] gates = wet[i];
                for (int[] layer : layers(series.get(i), gate -> gates[gate])) {
                    patches.add(patch(series, i, layer));
                }
            }
        }
        return new Precipitation(patches);
    }

    /** Whether any of [from, to) is wet at a height above the lidar. */
    public boolean isWet(double from, double to, double height) {
        for (Patch patch : patches) {
            if (patch.reaches(from, to, height)) {
                return true;
            }
        }
        return false;
    }

    /** Notes the precipitation where {@link #isWet} finds any. */
    public void explain(double from, double to, double height, Trace trace) {
        patches.stream()
                .filter(patch -> patch.reaches(from, to, height))
                .mapToDouble(Patch::speed)
                .max()
                .ifPresent(speed -> trace.clear(
                        Reason.PRECIPITATION,
                        "The lidar saw a layer at or next to this height fall at up to {} m/s. It takes a fall of over"
                                + " {} to {} m/s for rain, depending on how long it lasts, and a steady one of"
                                + " {} m/s for snow.",
                        speed,
                        RAIN.get(RAIN.size() - 1).speed,
                        RAIN.get(0).speed,
                        SNOW));
    }

    /** By [profile][gate], whether a test finds precipitation. The profiles share their heights. */
    private static boolean[][] wetGates(List<FallSpeeds> series) {
        double[] updraughts = updraughts(series);
        boolean[][] wet = new boolean[series.size()][updraughts.length];
        for (int last = 0; last < series.size(); last++) {
            for (Fall fall : RAIN) {
                List<FallSpeeds> run = run(series, last, fall.profiles, fall.seconds);
                mark(
                        wet,
                        last,
                        run.size(),
                        gate -> allFall(run, gate, Math.max(fall.speed, fall.updraughts * updraughts[gate])));
            }
            List<FallSpeeds> history = run(series, last, SNOW_PROFILES, HISTORY);
            mark(wet, last, history.size(), gate -> isSnow(history, gate));
        }
        for (int i = 1; i < wet.length; i++) {
            spread(series, wet, i - 1, i);
        }
        for (int i = wet.length - 1; i > 0; i--) {
            spread(series, wet, i, i - 1);
        }
        return wet;
    }

    private static void spread(List<FallSpeeds> series, boolean[][] wet, int from, int to) {
        for (int gate = 0; gate < wet[to].length; gate++) {
            wet[to][gate] |= wet[from][gate] && series.get(to).speeds()[gate] >= TRAILING;
        }
    }

    private static void mark(boolean[][] wet, int last, int profiles, IntPredicate isWet) {
        for (int gate = 0; profiles > 0 && gate < wet[last].length; gate++) {
            if (isWet.test(gate)) {
                for (int i = last + 1 - profiles; i <= last; i++) {
                    wet[i][gate] = true;
                }
            }
        }
    }

    /** By gate, the strongest updraught of any profile within reach, in m/s; 0 if there is none. */
    private static double[] updraughts(List<FallSpeeds> series) {
        double[] heights = series.get(0).heights();
        double[] own = new double[heights.length];
        for (FallSpeeds profile : series) {
            Arrays.setAll(own, gate -> -profile.speeds()[gate] > own[gate] ? -profile.speeds()[gate] : own[gate]);
        }
        return Arrays.stream(heights)
                .map(height -> Arrays.stream(
                                own,
                                SortedArrays.firstAtLeast(heights, height - UPDRAUGHT_REACH),
                                SortedArrays.firstAtLeast(heights, height + UPDRAUGHT_REACH))
                        .max()
                        .orElse(0))
                .toArray();
    }

    /**
     * The shortest run that ends with a profile, and is long enough by number and by time; empty if none is. Where a
     * schedule's pauses leave no such run, one that lasts {@link #NEARLY} as long will do.
     */
    private static List<FallSpeeds> run(List<FallSpeeds> series, int last, int profiles, double seconds) {
        int first = last + 1 - profiles;
        while (first > 0 && series.get(last).end() - series.get(first).start() < seconds) {
            first--;
        }
        boolean isLong =
                first >= 0 && series.get(last).end() - series.get(first).start() >= NEARLY * seconds;
        return isLong ? series.subList(first, last + 1) : List.of();
    }

    private static boolean allFall(List<FallSpeeds> run, int gate, double speed) {
        for (FallSpeeds profile : run) {
            if (!(profile.speeds()[gate] >= speed)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isSnow(List<FallSpeeds> run, int gate) {
        if (!allFall(run, gate, 0)) {
            return false;
        }
        double[] speeds = run.stream().mapToDouble(each -> each.speeds()[gate]).toArray();
        double mean = Series.mean(speeds);
        return mean >= SNOW
                && Math.sqrt(Series.variance(speeds)) <= STEADY * mean
                && Ranks.median(run.stream()
                                .mapToDouble(each -> each.snr()[gate])
                                .toArray())
                        >= STRONG_SIGNAL;
    }

    /** The gates of each layer of a profile that is deep enough. Gates without a signal do not interrupt a layer. */
    private static List<int[]> layers(FallSpeeds profile, IntPredicate isWet) {
        double[] heights = profile.heights();
        int[] gates = gatesWithSignal(profile);
        List<int[]> layers = new ArrayList<>();
        for (int low = 0, end = 0; low < gates.length; low = ++end) {
            while (end < gates.length && isWet.test(gates[end])) {
                end++;
            }
            boolean isDeep = end - low >= 3 && heights[gates[end - 1]] - heights[gates[low]] >= LEAST_DEPTH;
            if (isDeep || (end - low == gates.length && gates.length > 1)) {
                layers.add(Arrays.copyOfRange(gates, low, end));
            }
        }
        return layers;
    }

    private static int[] gatesWithSignal(FallSpeeds profile) {
        return IntStream.range(0, profile.heights().length)
                .filter(gate -> !Double.isNaN(profile.speeds()[gate]))
                .toArray();
    }

    /**
     * The region around a wet layer. In time it holds the rays that fall half as fast as the fastest of the adjacent
     * profiles. In height it holds the adjacent gates that still fall like snow, and a gate's length more. Where it
     * reaches the first or last gate with a signal, it has no end.
     */
    private static Patch patch(List<FallSpeeds> series, int index, int[] layer) {
        FallSpeeds profile = series.get(index);
        double fastest = series.subList(Math.max(0, index - 1), Math.min(series.size(), index + 2)).stream()
                .mapToDouble(each -> each.speedOf(layer))
                .max()
                .orElseThrow();
        DoubleSummaryStatistics time = profile.timeOfFall(layer, fastest / 2, MARGIN);
        int[] gates = gatesWithSignal(profile);
        int low = Arrays.binarySearch(gates, layer[0]);
        int high = low + layer.length - 1;
        while (low > 0 && profile.speeds()[gates[low - 1]] >= SNOW) {
            low--;
        }
        while (high < gates.length - 1 && profile.speeds()[gates[high + 1]] >= SNOW) {
            high++;
        }
        return new Patch(
                time.getMin(),
                time.getMax(),
                low == 0 ? Double.NEGATIVE_INFINITY : profile.heights()[gates[low]] - profile.gateLength(),
                high == gates.length - 1
                        ? Double.POSITIVE_INFINITY
                        : profile.heights()[gates[high]] + profile.gateLength(),
                fastest);
    }
}
