package io.eddystream.turbulence.probefit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The measured spectrum of series that share their sampling, with the weights that apply the same sampling to a model.
 */
final class MeasuredSpectrum {
    /** The first band is the first mode alone, which takes most of any trend and is never fitted. */
    private static final int FIRST_BAND = 1;

    private final SegmentBasis basis;
    private final double interval;
    private final double[] energy;
    private final LagWeights weights;
    private final double intermittency;
    private int increments;
    // Noise can hide the turbulence in single steps, so longer increments are also used.
    private final IntermittencyFactor fine = new IntermittencyFactor(1);
    private final IntermittencyFactor coarse = new IntermittencyFactor(4);

    /**
     * @param series evenly sampled, with NaN in the gaps; each is cut into segments of the basis's length
     * @param interval s from one slot to the next
     */
    MeasuredSpectrum(List<double[]> series, SegmentBasis basis, double interval) {
        this.basis = basis;
        this.interval = interval;
        energy = new double[basis.bands()];
        List<BitSet> samples = new ArrayList<>();
        for (double[] values : series) {
            for (int from = 0; from < values.length; from += basis.length) {
                Segments.Segment segment = Segments.at(values, from, basis.length);
                if (segment.isUsable()) {
                    samples.add(segment.filled());
                    increments += segment.increments();
                    basis.addEnergy(segment.steps(), energy);
                    fine.add(values, from, from + segment.filled().length());
                    coarse.add(values, from, from + segment.filled().length());
                }
            }
        }
        weights = basis.lagWeights(samples);
        intermittency = intermittency(List.of(this));
    }

    SegmentBasis basis() {
        return basis;
    }

    double interval() {
        return interval;
    }

    /** The number of differences between good samples that were used. */
    int increments() {
        return increments;
    }

    /** Whether every band that can be fitted holds some energy. */
    boolean hasEnergy() {
        return IntStream.range(FIRST_BAND, energy.length).allMatch(band -> energy[band] > 0);
    }

    /** How a structure function enters each band's expected energy. */
    LagWeights weights() {
        return weights;
    }

    /** The factor by which a varying turbulence level reduces the degrees of freedom; at least 1. */
    double intermittency() {
        return intermittency;
    }

    /** The intermittency factor of several spectra of the same air, which together estimate it more precisely. */
    static double intermittency(List<MeasuredSpectrum> spectra) {
        return Math.max(
                IntermittencyFactor.factor(
                        spectra.stream().map(each -> each.fine).toList()),
                IntermittencyFactor.factor(
                        spectra.stream().map(each -> each.coarse).toList()));
    }

    /** Hz at the middle of a band. */
    private double frequency(int band) {
        return (basis.edges[band] + basis.edges[band + 1] - 1) / (4 * basis.length * interval);
    }

    /**
     * For each band of {@link #withModel}, the one-sided spectral density in m²/s that a unit of its energy stands for.
     * Gaps are allowed for as in a random walk, whose spectrum is close to that of turbulence.
     */
    double[] densityPerEnergy() {
        return IntStream.range(FIRST_BAND, basis.bands())
                .mapToDouble(band -> {
                    double[] byLag = weights.of(band);
                    double ofWalk = IntStream.range(0, byLag.length)
                            .mapToDouble(lag -> lag * byLag[lag])
                            .sum();
                    double gain = IntStream.range(basis.edges[band], basis.edges[band + 1])
                            .mapToDouble(mode -> 2 - 2 * Math.cos(Math.PI * mode / basis.length))
                            .average()
                            .orElseThrow();
                    return 2 * interval / (ofWalk * gain);
                })
                .toArray();
    }

    /** The bands that can be fitted, each with the energies that a model's candidates expect of it. */
    Bands withModel(IntFunction<float[]> turbulence) {
        double freedomPerMode = increments / (basis.length - 1.0) / intermittency();
        return new Bands(IntStream.range(FIRST_BAND, basis.bands())
                .mapToObj(b -> new Bands.Band(
                        frequency(b),
                        freedomPerMode * (basis.edges[b + 1] - basis.edges[b]),
                        energy[b],
                        turbulence.apply(b),
                        weights.ofNoise(b)))
                .toList());
    }
}
