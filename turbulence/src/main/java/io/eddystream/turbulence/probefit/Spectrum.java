package io.eddystream.turbulence.probefit;

import java.util.Arrays;
import java.util.List;

/** The recorded spectrum of series that share their sampling, and what any model would make of that sampling. */
final class Spectrum {
    private static final int FEWEST_INCREMENTS = 4;

    private final Plan plan;
    private final double interval;
    private final double[] energy;
    private final double[][] nodeWeights;
    private int segments;
    private int increments;

    // Noise can hide the turbulence in single steps, so longer ones are watched too.
    private final Modulation fine = new Modulation(1);
    private final Modulation coarse = new Modulation(4);

    /**
     * @param series evenly sampled, with NaN in the gaps; each is cut into segments of the plan's length
     * @param interval s from one slot to the next
     */
    Spectrum(List<double[]> series, Plan plan, double interval) {
        this.plan = plan;
        this.interval = interval;
        energy = new double[plan.bands()];
        PairSums gaps = new PairSums(plan.length);
        for (double[] values : series) {
            for (int from = 0; from < values.length; from += plan.length) {
                add(values, from, gaps);
            }
        }
        nodeWeights = plan.nodeWeights(segments, gaps);
    }

    /** How many differences between good samples went in. */
    int increments() {
        return increments;
    }

    /** The lags, in slots, at which {@link #against} wants the model. */
    int[] lags() {
        return plan.nodes;
    }

    /**
     * Sets a model beside the record.
     *
     * @param structure the model's structure function by [lag][eddy]
     */
    Bands against(double[][] structure) {
        Bands.Band[] bands = new Bands.Band[plan.bands()];
        double freedomPerMode = increments / (plan.length - 1.0) / Math.max(fine.factor(), coarse.factor());
        double hertzPerMode = 1 / (2 * plan.length * interval);
        for (int b = 0; b < bands.length; b++) {
            double[] byEddy = new double[Eddies.COUNT];
            double noise = 0;
            for (int node = 0; node < structure.length; node++) {
                double weight = nodeWeights[b][node];
                noise += 2 * weight;
                Eddies.add(structure[node], weight, byEddy);
            }
            double frequency = hertzPerMode * (plan.edges[b] + plan.edges[b + 1] - 1) / 2;
            double freedom = freedomPerMode * (plan.edges[b + 1] - plan.edges[b]);
            bands[b] = new Bands.Band(frequency, freedom, energy[b], byEddy, noise);
        }
        // The first mode takes most of any trend.
        return new Bands(Arrays.asList(bands).subList(1, bands.length));
    }

    private void add(double[] values, int from, PairSums gaps) {
        int n = plan.length;
        int[] left = new int[n];
        int[] right = new int[n];
        double[] share = new double[n];
        double[] steps = new double[n];
        int found = 0;
        int previous = -1;
        for (int t = 0; t < Math.min(n, values.length - from); t++) {
            if (Double.isNaN(values[from + t])) {
                continue;
            }
            if (previous >= 0) {
                found++;
                for (int s = previous + 1; s <= t; s++) {
                    left[s] = previous;
                    right[s] = t;
                    share[s] = 1.0 / (t - previous);
                    steps[s] = share[s] * (values[from + t] - values[from + previous]);
                }
            }
            previous = t;
        }
        if (found >= FEWEST_INCREMENTS) {
            segments++;
            increments += found;
            plan.addEnergy(steps, energy);
            gaps.addGaps(left, right, share);
            fine.add(values, from, from + previous + 1);
            coarse.add(values, from, from + previous + 1);
        }
    }
}
