package io.eddystream.turbulence.qc;

import io.eddystream.turbulence.sonic.Repeats;
import io.eddystream.turbulence.sonic.SonicSeries;
import java.util.Arrays;

/** Finds the values that a sonic or its logger repeats for too long. */
final class FrozenValues {
    /** The shortest run of equal samples that counts as frozen. Shorter runs occur by chance at any sampling rate. */
    private static final int SHORTEST_RUN = 10;

    /** The share of one-sample runs under which rounding alone makes long runs of equal samples. */
    private static final double LEAST_SINGLES = 0.75;

    private FrozenValues() {}

    /**
     * Turns frozen values into NaN; of a whole sample, only u.
     *
     * @param polled whether the logger writes each measurement several times
     */
    static void remove(SonicSeries series, SonicChecks.Frozen limits, boolean polled) {
        int longest = samples(limits.together(), series);
        if (polled || !repeatsByRounding(series, longest)) {
            removeWholeSamples(series, longest);
        }
        for (float[] values : new float[][] {series.u(), series.v(), series.w(), series.temperature()}) {
            removeStuck(values, samples(limits.alone(), series));
        }
    }

    /** Whether long runs occur among many short ones, as they do for a coarse sonic in calm air. */
    private static boolean repeatsByRounding(SonicSeries series, int longest) {
        int singles = 0;
        int runs = 0;
        for (int start = 0, end; start < series.size(); start = end) {
            end = endOfRun(series, start);
            if (end - start < longest && !Float.isNaN(series.u()[start])) {
                runs++;
                singles += end - start == 1 ? 1 : 0;
            }
        }
        return runs >= SHORTEST_RUN && singles < LEAST_SINGLES * runs;
    }

    private static void removeWholeSamples(SonicSeries series, int longest) {
        for (int start = 0, end; start < series.size(); start = end) {
            end = endOfRun(series, start);
            if (end - start >= longest) {
                Arrays.fill(series.u(), start, end, Float.NaN);
            }
        }
    }

    private static int endOfRun(SonicSeries series, int start) {
        float[] u = series.u();
        float[] temperature = series.temperature();
        int end = start + 1;
        while (end < u.length
                && u[end] == u[start]
                && Repeats.isRepeat(series, end)
                && Float.compare(temperature[start], temperature[end]) == 0) {
            end++;
        }
        return end;
    }

    /** Drops long runs of one value. A gap does not end a run. */
    private static void removeStuck(float[] values, int longest) {
        int start = 0;
        int repeats = 0;
        for (int i = 0; i <= values.length; i++) {
            if (i < values.length && values[i] == values[start]) {
                repeats++;
            } else if (i == values.length || !Float.isNaN(values[i])) {
                if (repeats >= longest) {
                    Arrays.fill(values, start, i, Float.NaN);
                }
                start = i;
                repeats = 1;
            }
        }
    }

    private static int samples(double seconds, SonicSeries series) {
        return (int) Math.max(SHORTEST_RUN, Math.rint(seconds * series.rate()));
    }
}
