package io.eddystream.turbulence.sonic;

import java.util.Arrays;
import java.util.Optional;

/**
 * The repeated samples of a logger that polls faster than its sonic measures, and so writes each measurement in several
 * rows. The two rates can be in any ratio from about 1.05 upward.
 *
 * <p>A coarse sonic in calm air also repeats, but its components do so independently. The test therefore looks at the
 * row after each change of all three components, and compares how often all three repeat with how often one or two do.
 * The rule is eddystream's own.
 *
 * @param rows the mean number of rows that one measurement fills
 */
public record Repeats(double rows) {
    private static final int FEWEST_REPEATS = 20;

    /** The share of the measurements that must repeat. Fewer have little effect on ε. */
    private static final double LEAST_SHARE = 0.05;

    /** The factor by which repeats must exceed chance. Intermittent turbulence raises them above it. */
    private static final double OVER_CHANCE = 10;

    /** The share of a series by which removing the repeats may move a measurement in time. */
    private static final double LARGEST_SHIFT = 0.02;

    /** Empty if samples repeat no more often than rounding explains. */
    public static Optional<Repeats> in(SonicSeries series) {
        return exceedChance(series) ? Optional.of(new Repeats(usualLength(runLengths(series)))) : Optional.empty();
    }

    /** Whether this row has the wind of the row before it. */
    public static boolean isRepeat(SonicSeries series, int row) {
        return row > 0 && equalComponents(series, row) == 3;
    }

    /**
     * The series at the sonic's own rate, with each measurement once. It covers the same time. Empty unless one ratio of
     * the rates holds throughout, since time would be distorted.
     */
    Optional<SonicSeries> removeFrom(SonicSeries series) {
        int[] kept = measurementRows(series);
        double spacing = (double) series.size() / kept.length;
        for (int i = 0; i < kept.length; i++) {
            if (Math.abs(kept[i] - i * spacing) > LARGEST_SHIFT * series.size()) {
                return Optional.empty();
            }
        }
        SonicSeries measured = new SonicSeries(
                series.rate() / spacing,
                pick(series.u(), kept),
                pick(series.v(), kept),
                pick(series.w(), kept),
                pick(series.temperature(), kept));
        return exceedChance(measured) ? Optional.empty() : Optional.of(measured);
    }

    /** One row for each measurement, including those that a gap hides. */
    private int[] measurementRows(SonicSeries series) {
        int[] kept = new int[series.size()];
        int count = 0;
        int start = 0;
        while (start < series.size()) {
            boolean gap = isGap(series, start);
            int end = start + 1;
            while (end < series.size() && (gap ? isGap(series, end) : isRepeat(series, end))) {
                end++;
            }
            // A short gap can hide only copies.
            int slots = gap ? (int) Math.round((end - start) / rows) : measurements(end - start);
            for (int slot = 0; slot < slots; slot++) {
                kept[count++] = start + (int) ((long) slot * (end - start) / slots);
            }
            start = end;
        }
        return Arrays.copyOf(kept, count);
    }

    /** The number of measurements in a run of equal rows. It is more than one where measurements are equal by chance. */
    private int measurements(int length) {
        return (int) Math.max(1, Math.round((length - 0.5) / rows));
    }

    private static boolean exceedChance(SonicSeries series) {
        if (equalSteps(series.u()) < FEWEST_REPEATS) {
            return false;
        }
        double[] byEqual = new double[4];
        for (int i = 2; i < series.size(); i++) {
            if (startsRun(series, i - 1) && !isGap(series, i)) {
                byEqual[equalComponents(series, i)]++;
            }
        }
        // For independent components this bounds the count of three equal ones (Newton's inequality).
        double chance = (byEqual[2] + 1) * (byEqual[2] + 1) / (3 * (byEqual[1] + 1));
        double share = LEAST_SHARE * Arrays.stream(byEqual).sum();
        return byEqual[3] >= Math.max(FEWEST_REPEATS, Math.max(share, OVER_CHANCE * chance));
    }

    /** The lengths of the runs of equal rows that follow a change of all three components, shortest first. */
    private static int[] runLengths(SonicSeries series) {
        int[] lengths = new int[series.size()];
        int count = 0;
        for (int start = 1; start < series.size(); start++) {
            if (startsRun(series, start)) {
                int end = start + 1;
                while (end < series.size() && isRepeat(series, end)) {
                    end++;
                }
                lengths[count++] = end - start;
            }
        }
        Arrays.sort(lengths, 0, count);
        return Arrays.copyOf(lengths, count);
    }

    /** The mean length of the runs that hold one measurement. A run just under the median is taken to be one. */
    private static double usualLength(int[] sorted) {
        double longest = 1.5 * sorted[2 * sorted.length / 5] + 0.5;
        return Arrays.stream(sorted)
                .filter(length -> length <= longest)
                .average()
                .orElseThrow();
    }

    /** Whether all three components change at this row. A wind of zero is left out, since some sonics round to it. */
    private static boolean startsRun(SonicSeries series, int row) {
        return equalComponents(series, row) == 0
                && !isGap(series, row)
                && !isGap(series, row - 1)
                && (series.u()[row] != 0 || series.v()[row] != 0 || series.w()[row] != 0);
    }

    private static int equalComponents(SonicSeries series, int row) {
        return (series.u()[row] == series.u()[row - 1] ? 1 : 0)
                + (series.v()[row] == series.v()[row - 1] ? 1 : 0)
                + (series.w()[row] == series.w()[row - 1] ? 1 : 0);
    }

    private static boolean isGap(SonicSeries series, int row) {
        return Float.isNaN(series.u()[row] + series.v()[row] + series.w()[row]);
    }

    /** A quick count that spares most series the full test. It is 0 unless the share of equal steps could suffice. */
    private static int equalSteps(float[] values) {
        int equal = 0;
        int good = 0;
        for (int i = 1; i < values.length; i++) {
            equal += values[i] == values[i - 1] ? 1 : 0;
            good += Float.isNaN(values[i]) ? 0 : 1;
        }
        return equal >= LEAST_SHARE / 2 * good ? equal : 0;
    }

    private static float[] pick(float[] values, int[] rows) {
        float[] picked = new float[rows.length];
        for (int i = 0; i < rows.length; i++) {
            picked[i] = values[rows[i]];
        }
        return picked;
    }
}
