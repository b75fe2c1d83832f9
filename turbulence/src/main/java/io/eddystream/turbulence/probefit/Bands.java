package io.eddystream.turbulence.probefit;

import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The frequency bands that are fitted together, with one ε, one spectral shape and one noise variance. */
record Bands(List<Band> all) {
    /**
     * @param frequency Hz at the middle
     * @param freedom the number of independent modes
     * @param energy the measured energy
     * @param turbulence the energy expected of each candidate shape at ε = 1 m²/s³
     * @param noise the energy expected of white noise of unit variance
     */
    record Band(double frequency, double freedom, double energy, float[] turbulence, double noise) {
        Band withTurbulence(float... other) {
            return new Band(frequency, freedom, energy, other, noise);
        }

        /** The energy that is expected of one candidate with this ε and noise. */
        double expected(int candidate, double epsilon, double noiseVariance) {
            return Math.pow(epsilon, 2.0 / 3) * turbulence[candidate] + noiseVariance * noise;
        }
    }

    int size() {
        return all.size();
    }

    int candidates() {
        return all.get(0).turbulence().length;
    }

    /** Whether a likelihood can be taken of every band. */
    boolean arePositive() {
        return all.stream().allMatch(band -> band.energy() > 0 && band.noise() > 0 && band.freedom() > 0);
    }

    double lowestFrequency() {
        return all.stream().mapToDouble(Band::frequency).min().orElse(0);
    }

    Bands between(double low, double high) {
        return new Bands(all.stream()
                .filter(band -> band.frequency() >= low && band.frequency() <= high)
                .toList());
    }

    /**
     * A copy in which the bands under a frequency have fewer degrees of freedom, to allow for a relative error of the
     * model.
     */
    Bands withModelErrorBelow(double frequency, double error) {
        return map(band -> band.frequency < frequency
                ? new Band(
                        band.frequency,
                        1 / (1 / band.freedom + error * error / 2),
                        band.energy,
                        band.turbulence,
                        band.noise)
                : band);
    }

    Bands above(double low) {
        return between(low, Double.POSITIVE_INFINITY);
    }

    /** A copy with only {@code count} of the candidates, which lie {@code stride} apart. */
    Bands candidates(int first, int count, int stride) {
        return map(band -> {
            float[] some = new float[count];
            for (int i = 0; i < count; i++) {
                some[i] = band.turbulence()[first + i * stride];
            }
            return band.withTurbulence(some);
        });
    }

    /** A copy with one candidate: the f⁻⁴ spectrum that a smooth, slow motion leaks into a segment. */
    Bands asSmoothMotion() {
        return map(band -> band.withTurbulence((float) (band.noise() / Math.pow(band.frequency(), 4))));
    }

    /** The log-likelihood of white noise alone, on the scale of {@link WhittleFit.Solution#likelihood}. */
    double likelihoodOfNoise() {
        double freedom = 0;
        double pooled = 0;
        for (Band band : all) {
            freedom += band.freedom();
            pooled += band.freedom() * band.energy() / band.noise();
        }
        return -freedom * Math.log(pooled / freedom) / 2;
    }

    /** The candidate with the highest likelihood at a given ε and noise. */
    int likeliest(double epsilon, double noiseVariance) {
        return IntStream.range(0, candidates())
                .boxed()
                .min(Comparator.comparingDouble(candidate -> all.stream()
                        .mapToDouble(band -> {
                            double expected = band.expected(candidate, epsilon, noiseVariance);
                            return band.freedom * (Math.log(expected) + band.energy / expected);
                        })
                        .sum()))
                .orElseThrow();
    }

    static Bands joining(List<Bands> several) {
        return new Bands(several.stream().flatMap(bands -> bands.all.stream()).toList());
    }

    private Bands map(UnaryOperator<Band> change) {
        return new Bands(all.stream().map(change).toList());
    }
}
