package io.eddystream.ingest.table;

import io.eddystream.ingest.read.Micros;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The even clock behind rows that were stamped on arrival. A row can arrive late but never early, so the least delayed
 * rows lie on a straight line of stamp against row number, which steps up by whole periods where samples were lost. The
 * fit takes the least delayed row of each segment of about 2 s, and finds the period that best joins them.
 *
 * @param period microseconds from one sample to the next
 * @param segment a number of rows among which at least one is hardly delayed
 * @param tolerance the least lasting delay, in periods, that counts as lost samples
 * @param spread the delay, in periods, that nine rows in ten stay under
 */
record ClockFit(double period, int segment, double tolerance, double spread) {
    private static final long SEGMENT = 2 * Micros.SECOND;
    private static final int FEWEST_IN_SEGMENT = 20;
    private static final int MOST_IN_SEGMENT = 4096;
    private static final int MOST_CANDIDATES = 40;
    /** The cost of assuming a gap. It makes the fit prefer the period that needs fewest gaps. */
    private static final double GAP_COST = 0.1;
    /** A mean cost that a wrong period can reach by chance. */
    private static final double POOR_FIT = 0.2;
    /** A burst's last sample can be up to one period old, so in bursts only a longer jump shows a gap. */
    private static final double IN_BURSTS = 1.3;

    /** @param givenRate the user's rate, or NaN */
    static ClockFit of(List<Sample> rows, StampSteps steps, double givenRate) {
        long[] times =
                rows.stream().mapToLong(row -> row.time - rows.get(0).time).toArray();
        double mean = Math.max(1, steps.mean());
        double wanted = Math.rint(Math.max(SEGMENT, 2 * steps.burstInterval()) / mean);
        int segment = (int) Math.max(FEWEST_IN_SEGMENT, Math.min(wanted, MOST_IN_SEGMENT));
        boolean givenFits = !Double.isNaN(givenRate) && Math.abs(mean * givenRate / 1e6 - 1) < 0.5;
        if (times.length < 4 * segment) {
            // Too few rows to tell a gap from a delay of the same size.
            double period = givenFits ? 1e6 / givenRate : slopeOfEnds(times, mean);
            double spread = spread(times, period, segment);
            return new ClockFit(period, segment, Math.max(0.6, spread / 2), spread);
        }
        List<Double> candidates = new ArrayList<>();
        for (double period : new double[] {mean, steps.periodIfExact()}) {
            candidates.addAll(List.of(period, 1e6 / Math.rint(1e6 / period)));
        }
        candidates.add(givenFits ? 1e6 / givenRate : mean);
        Arrays.stream(slopes(times, mean, segment)).limit(MOST_CANDIDATES).forEach(candidates::add);
        double period = mean;
        double lowest = POOR_FIT;
        for (double candidate : candidates) {
            double cost = candidate > mean / 2 && candidate < 2 * mean ? cost(times, candidate, segment) : lowest;
            if (cost < lowest) {
                lowest = cost;
                period = candidate;
            }
        }
        if (lowest == POOR_FIT) {
            return underLongDelays(times, mean, times.length >= 16 * segment ? 2 * segment : segment);
        }
        double least = steps.burstInterval() > 1.8 * mean ? IN_BURSTS : 0;
        period = refined(times, refined(times, period, segment, least), segment, least);
        double noise = noise(jumps(times, leastDelayed(times, period, segment), period));
        return new ClockFit(period, segment, Math.max(Math.max(0.6, least), 3 * noise), spread(times, period, segment));
    }

    /** The fit where even the least delays vary by more than a period, so that only longer gaps can be seen. */
    private static ClockFit underLongDelays(long[] times, double mean, int segment) {
        double usual = Math.max(mean / 2, Math.min(median(slopes(times, mean, segment)), 2 * mean));
        double[] jumps = jumps(times, leastDelayed(times, usual, segment), usual);
        double scatter = 1.5 * median(Arrays.stream(jumps).map(Math::abs).toArray());
        double least = Math.max(IN_BURSTS, 4 * scatter);
        double period = refined(times, refined(times, usual, segment, least), segment, least);
        return new ClockFit(period, segment, Math.max(IN_BURSTS, 2.5 * scatter), spread(times, period, segment));
    }

    /** The periods that join the least delayed rows of neighbouring segments. */
    private static double[] slopes(long[] times, double period, int segment) {
        int[] rows = leastDelayed(times, period, segment);
        return IntStream.range(1, rows.length)
                .mapToDouble(i -> (double) (times[rows[i]] - times[rows[i - 1]]) / (rows[i] - rows[i - 1]))
                .toArray();
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }

    /** The period from the least delayed rows of the first and the last third. */
    private static double slopeOfEnds(long[] times, double mean) {
        int[] prompt = leastDelayed(times, mean, Math.max(1, times.length / 3));
        int last = prompt[prompt.length - 1];
        double slope = (double) (times[last] - times[prompt[0]]) / (last - prompt[0]);
        return slope > mean / 2 && slope < 2 * mean ? slope : mean;
    }

    /** The row of each whole segment whose stamp is earliest for its number. */
    private static int[] leastDelayed(long[] times, double period, int segment) {
        int[] rows = new int[times.length / segment];
        for (int s = 0; s < rows.length; s++) {
            int best = s * segment;
            for (int i = best + 1; i < (s + 1) * segment; i++) {
                best = times[i] - times[best] < (i - best) * period ? i : best;
            }
            rows[s] = best;
        }
        return rows;
    }

    /** The periods that pass from each of these rows to the next, beyond one for each row between them. */
    private static double[] jumps(long[] times, int[] rows, double period) {
        double[] jumps = new double[rows.length - 1];
        Arrays.setAll(jumps, i -> (times[rows[i + 1]] - times[rows[i]]) / period - (rows[i + 1] - rows[i]));
        return jumps;
    }

    private static double lost(double jump) {
        return Math.max(0, Math.rint(jump));
    }

    private static double cost(long[] times, double period, int segment) {
        return Arrays.stream(jumps(times, leastDelayed(times, period, segment), period))
                .map(ClockFit::cost)
                .average()
                .orElseThrow();
    }

    /** A jump is either the scatter of the delays, or a gap. A gap must be close to a whole number of periods. */
    private static double cost(double jump) {
        double asScatter = Math.min(0.5, Math.abs(jump) / 3);
        return jump < 0.5 ? asScatter : Math.min(asScatter, GAP_COST + 2 * Math.abs(jump - lost(jump)));
    }

    /** The standard deviation of the jumps about whole numbers, from their median. */
    private static double noise(double[] jumps) {
        return 1.5
                * median(Arrays.stream(jumps)
                        .map(jump -> Math.abs(jump - lost(jump)))
                        .toArray());
    }

    /**
     * The mean period over the stretches whose number of samples is certain.
     *
     * @param least the shortest jump that can be a gap; 0 if any whole period is
     */
    private static double refined(long[] times, double period, int segment, double least) {
        int[] rows = leastDelayed(times, period, segment);
        double[] jumps = jumps(times, rows, period);
        double noise = noise(jumps);
        double micros = 0;
        double samples = 0;
        for (int i = 0; i < jumps.length; i++) {
            double lost = least == 0 && noise < 0.12 && jumps[i] < segment ? lost(jumps[i]) : 0;
            if (Math.abs(jumps[i] - lost) <= Math.max(Math.max(0.4, least), 5 * noise)) {
                micros += times[rows[i + 1]] - times[rows[i]];
                samples += rows[i + 1] - rows[i] + lost;
            }
        }
        double refined = micros / samples;
        return refined > period / 2 && refined < 2 * period ? refined : period;
    }

    /** Measures each row's delay against the least delayed of the rows after it, so that gaps do not count. */
    private static double spread(long[] times, double period, int segment) {
        double[] delays = new double[times.length];
        double least = 0;
        for (int i = times.length - 1; i >= 0; i--) {
            double late = times[i] / period - i;
            least = (times.length - 1 - i) % segment == 0 ? late : Math.min(least, late);
            delays[i] = late - least;
        }
        Arrays.sort(delays);
        return delays[(int) (0.9 * delays.length)];
    }
}
