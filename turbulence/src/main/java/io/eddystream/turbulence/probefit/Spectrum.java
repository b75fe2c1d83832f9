package io.eddystream.turbulence.probefit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The recorded spectrum of series that share their sampling, and what any model would make of that sampling. */
final class Spectrum {
    private static final int FEWEST_INCREMENTS = 4;

    private final Plan plan;
    private final double interval;
    private final double[] energy;
    private final double[][] nodeWeights;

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
        List<BitSet> samples = new ArrayList<>();
        for (double[] values : series) {
            for (int from = 0; from < values.length; from += plan.length) {
                add(values, from, samples);
            }
        }
        nodeWeights = plan.nodeWeights(samples);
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

    /** @param samples gains the slots that hold a sample, if the segment is used */
    private void add(double[] values, int from, List<BitSet> samples) {
        int length = Math.min(plan.length, values.length - from);
        BitSet filled = new BitSet(plan.length);
        filled.set(0, length);
        double[] steps = new double[plan.length];
        int previous = -1;
        for (int t = 0; t < length; t++) {
            if (Double.isNaN(values[from + t])) {
                filled.clear(t);
                continue;
            }
            if (previous >= 0) {
                double rise = values[from + t] - values[from + previous];
                if (previous == t - 1) {
                    steps[t] = rise;
                } else {
                    Arrays.fill(steps, previous + 1, t + 1, 1.0 / (t - previous) * rise);
                }
            }
            previous = t;
        }
        if (filled.cardinality() > FEWEST_INCREMENTS) {
            samples.add(filled);
            increments += filled.cardinality() - 1;
            plan.addEnergy(steps, energy);
            fine.add(values, from, from + previous + 1);
            coarse.add(values, from, from + previous + 1);
        }
    }
}
