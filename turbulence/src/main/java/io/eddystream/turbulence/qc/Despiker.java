package io.eddystream.turbulence.qc;

import io.eddystream.turbulence.numerics.Ranks;
import java.util.Arrays;

/**
 * Applies a {@link SpikeRule}: a Hampel filter that is applied only next to jumps. Clean turbulence seldom jumps, so
 * the test is cheap, and it keeps the true extremes that a Hampel filter alone would clip. It holds scratch space, so
 * each thread needs its own.
 */
final class Despiker {

    private static final int FEWEST_SAMPLES = 5;
    private static final int MOST_PASSES = 4;

    /** The test is repeated if more than one sample in this many is a spike, since spikes then mask each other. */
    private static final int SAMPLES_PER_SPIKE = 50;

    /** The number of steps that are sampled. It gives their median to about 10 %. */
    private static final int STEPS_SAMPLED = 128;

    /**
     * The weight of the neighbours' spread. It is less than that of their steps, because a run of spikes inflates the
     * spread.
     */
    private static final double SPREAD_WEIGHT = 0.5;

    /** The fewest steps other than zero that tell their usual size. A few could all belong to spikes. */
    private static final int FEWEST_CHANGES = 7;

    private static final byte UNTESTED = 0;
    private static final byte GOOD = 1;
    private static final byte SPIKE = 2;

    private final SpikeRule rule;
    private final boolean sloped;
    private final boolean mayRepeat;
    private final float[] good;
    private final int[] positions;
    private final byte[] states;
    private final double[] scratch;
    private int count;

    /**
     * A test for series of up to {@code capacity} samples.
     *
     * @param sloped whether to allow for a steady local slope, as the mean wind gives a scan or a profile
     */
    Despiker(SpikeRule rule, boolean sloped, int capacity) {
        this(rule, sloped, false, capacity);
    }

    /**
     * A test for a channel that can be coarse or repeat its values, so that its steps of zero say nothing of the others'
     * size. A lidar's test does not allow for this, since it must work when most steps that are not zero are outliers.
     */
    static Despiker ofSonic(SpikeRule rule, int capacity) {
        return new Despiker(rule, false, true, capacity);
    }

    private Despiker(SpikeRule rule, boolean sloped, boolean mayRepeat, int capacity) {
        this.rule = rule;
        this.mayRepeat = mayRepeat;
        this.sloped = sloped;
        good = new float[capacity];
        positions = new int[capacity];
        states = new byte[capacity];
        scratch = new double[Math.max(2 * STEPS_SAMPLED, 2 * rule.neighbours() + 1)];
    }

    /** Turns into NaN the spikes of the series {@code values[offset + slots[i]]}, and says how many there were. */
    int remove(float[] values, int offset, int[] slots) {
        int total = 0;
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            float largestStep = gather(values, offset, slots);
            if (count < FEWEST_SAMPLES || !mayJump(largestStep)) {
                break;
            }
            testAroundJumps();
            int removed = 0;
            for (int i = 0; i < count; i++) {
                if (states[i] == SPIKE) {
                    values[offset + slots[positions[i]]] = Float.NaN;
                    removed++;
                }
            }
            total += removed;
            if (removed < 2 || removed * SAMPLES_PER_SPIKE < count) {
                break;
            }
        }
        return total;
    }

    /** Collects the good samples and returns the largest step between them. */
    private float gather(float[] values, int offset, int[] slots) {
        int filled = 0;
        float largest = 0;
        float previous = Float.NaN;
        for (int i = 0; i < slots.length; i++) {
            float value = values[offset + slots[i]];
            if (!Float.isNaN(value)) {
                float step = Math.abs(value - previous);
                if (step > largest) {
                    largest = step;
                }
                previous = value;
                good[filled] = value;
                positions[filled++] = i;
            }
        }
        count = filled;
        return largest;
    }

    /**
     * Whether the largest step is large compared with the median step. The test counts steps, which is cheaper than
     * finding the median.
     */
    private boolean mayJump(float largestStep) {
        if (largestStep <= rule.floor() || largestStep > rule.ceiling()) {
            return largestStep > rule.floor();
        }
        float medianNeeded = (float) (largestStep / (rule.limit() * Ranks.SIGMA_PER_MAD));
        int larger = 0;
        for (int i = 1; i < count; i++) {
            // The sign bit counts without a branch, which would be mispredicted half of the time.
            larger += Float.floatToRawIntBits(medianNeeded - Math.abs(good[i] - good[i - 1])) >>> 31;
        }
        return 2 * larger < count;
    }

    /** Tests outward from both sides of each jump, as far as the spikes go. */
    private void testAroundJumps() {
        Arrays.fill(states, 0, count, UNTESTED);
        double stepSigma = stepSigma();
        double jump = rule.distance(stepSigma);
        for (int i = 1; i < count; i++) {
            if (Math.abs(good[i] - good[i - 1]) > jump) {
                testOutward(i, 1, stepSigma);
                testOutward(i - 1, -1, stepSigma);
            }
        }
    }

    private void testOutward(int start, int direction, double stepSigma) {
        for (int i = start; i >= 0 && i < count && states[i] == UNTESTED; i += direction) {
            states[i] = isSpike(i, stepSigma) ? SPIKE : GOOD;
            if (states[i] == GOOD) {
                return;
            }
        }
    }

    /** The robust standard deviation of the steps. If nearly all are zero, the resolution is used instead. */
    private double stepSigma() {
        double change = medianChange(0, count - 1);
        if (change > 0) {
            return Ranks.SIGMA_PER_MAD * change;
        }
        int stride = Math.max(1, count / STEPS_SAMPLED);
        int sampled = 0;
        for (int i = 1; i < count; i += stride) {
            scratch[sampled++] = Math.abs(good[i] - good[i - 1]);
        }
        double median = Ranks.medianInPlace(scratch, sampled);
        if (median > 0) {
            return Ranks.SIGMA_PER_MAD * median;
        }
        double resolution = rule.ceiling();
        for (int i = 1; i < count; i++) {
            double step = Math.abs(good[i] - good[i - 1]);
            resolution = step > 0 && step < resolution ? step : resolution;
        }
        return Math.min(resolution, 2 * rule.floor()) / 2;
    }

    /** The median of the steps that are not zero, in a channel where over a quarter are zero; otherwise 0. */
    private double medianChange(int from, int to) {
        if (!mayRepeat) {
            return 0;
        }
        int changes = 0;
        for (int i = from; i < to; i++) {
            changes += good[i + 1] == good[i] ? 0 : 1;
        }
        if (changes < FEWEST_CHANGES || 4 * changes >= 3 * (to - from)) {
            return 0;
        }
        int stride = Math.max(1, changes / STEPS_SAMPLED);
        int seen = 0;
        int sampled = 0;
        for (int i = from; i < to; i++) {
            if (good[i + 1] != good[i] && seen++ % stride == 0) {
                scratch[sampled++] = Math.abs(good[i + 1] - good[i]);
            }
        }
        return Ranks.medianInPlace(scratch, sampled);
    }

    private boolean isSpike(int sample, double stepSigma) {
        int span = 2 * rule.neighbours();
        int from = Math.max(0, Math.min(sample - rule.neighbours(), count - 1 - span));
        int to = Math.min(count - 1, from + span);
        // Samples beyond a long gap are not neighbours.
        while (positions[sample] - positions[from] > span) {
            from++;
        }
        while (positions[to] - positions[sample] > span) {
            to--;
        }
        int size = to - from + 1;
        if (size < Math.min(FEWEST_SAMPLES, span + 1)) {
            return false;
        }
        double slope = sloped ? medianSlope(from, to) : 0;
        for (int i = from; i <= to; i++) {
            scratch[i - from] = good[i] - slope * (positions[i] - positions[sample]);
        }
        double median = Ranks.medianInPlace(scratch, size);
        double distance = Math.abs(good[sample] - median);
        return distance > rule.distance(stepSigma)
                && distance
                        > rule.distance(SPREAD_WEIGHT * Ranks.SIGMA_PER_MAD * Ranks.madInPlace(scratch, size, median))
                && distance > rule.distance(Ranks.SIGMA_PER_MAD * medianStep(from, to, slope));
    }

    /**
     * The median step among the neighbours. Turbulence is intermittent, and steps within a burst are larger than in the
     * whole series.
     */
    private double medianStep(int from, int to, double slope) {
        double change = medianChange(from, to);
        if (change > 0) {
            return change;
        }
        for (int i = from; i < to; i++) {
            scratch[i - from] = Math.abs(good[i + 1] - good[i] - slope * (positions[i + 1] - positions[i]));
        }
        return Ranks.medianInPlace(scratch, to - from);
    }

    private double medianSlope(int from, int to) {
        for (int i = from; i < to; i++) {
            scratch[i - from] = (good[i + 1] - good[i]) / (positions[i + 1] - positions[i]);
        }
        return Ranks.medianInPlace(scratch, to - from);
    }
}
