package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.numerics.Logarithm;
import java.util.List;

/**
 * The recorded coherence and phase between two gates of one beam, band by band. Neither depends on ε. The coherence
 * depends on the size of the eddies and the speed at which they pass, and the phase on how the shear has tilted them.
 *
 * <p>The likelihood is that of a complex Wishart matrix (Goodman 1963, Ann. Math. Stat. 34) with both gates' spectral
 * levels integrated out, so the gates need not have the same ε.
 */
final class Coherence {
    /**
     * The upper limit of a band's effective number of modes, since the range weighting function is never known exactly.
     */
    private static final double MOST_MODES = 80;
    /**
     * Real gates share an unknown part of their noise. A band of pure noise therefore counts as at most 1 /
     * SHARED_NOISE modes.
     */
    private static final double SHARED_NOISE = 0.3;
    /** The fewest modes for a test of the fit. With fewer, a band's sample coherence is too near 1. */
    private static final double FEWEST_MODES_FOR_TEST = 3;

    private static final double MOST_SQUARE = 0.9995;

    private final CrossSpectrumBasis basis;
    // By band.
    private final double[] real;
    private final double[] imaginary;
    private final double[] modes;
    /** The share of the modes that are independent of those of the bands beside it. */
    private final double[] independent;

    /** Each series of one gate lies on the same slots as that of the other, and has the same gaps. */
    Coherence(List<double[]> nearer, List<double[]> further, CrossSpectrumBasis basis) {
        this.basis = basis;
        int bands = basis.bands();
        real = new double[bands];
        imaginary = new double[bands];
        double[][] energies = new double[2][bands];
        int increments = 0;
        for (int i = 0; i < nearer.size(); i++) {
            for (int from = 0; from < nearer.get(i).length; from += basis.length) {
                Segments.Segment segment = Segments.at(nearer.get(i), from, basis.length);
                if (segment.isUsable()) {
                    increments += segment.increments();
                    add(
                            basis.transform(segment),
                            basis.transform(Segments.at(further.get(i), from, basis.length)),
                            energies);
                }
            }
        }
        modes = new double[bands];
        independent = new double[bands];
        for (int band = 0; band < bands; band++) {
            double norm = Math.sqrt(energies[0][band] * energies[1][band]);
            real[band] /= norm;
            imaginary[band] /= norm;
            // The frequencies lie half as far apart as independent ones, and each band leaks a little beyond its ends.
            double width = basis.edges[band + 1] - basis.edges[band];
            modes[band] =
                    Math.max(1, CrossSpectrumBasis.EFFICIENCY * increments / (basis.length - 1.0) * (width + 0.8) / 2);
            independent[band] = width / (width + 0.8);
        }
    }

    private void add(double[] a, double[] b, double[][] energies) {
        for (int band = 0; band < real.length; band++) {
            for (int k = 2 * basis.edges[band]; k < 2 * basis.edges[band + 1]; k += 2) {
                real[band] += b[k] * a[k] + b[k + 1] * a[k + 1];
                imaginary[band] += b[k + 1] * a[k] - b[k] * a[k + 1];
                energies[0][band] += a[k] * a[k] + a[k + 1] * a[k + 1];
                energies[1][band] += b[k] * b[k] + b[k + 1] * b[k + 1];
            }
        }
    }

    CrossSpectrumBasis basis() {
        return basis;
    }

    /** Whether both gates have energy in a band. */
    boolean has(int band) {
        return Double.isFinite(real[band] + imaginary[band]);
    }

    /** The weight of a band's log-likelihood, given the share of its energy that is noise. */
    double weight(int band, double noiseShare) {
        double n = modes[band];
        return independent[band] / (1 + n / MOST_MODES + n * SHARED_NOISE * noiseShare * noiseShare);
    }

    /**
     * The log-likelihood of a true coherence with these real and imaginary parts, relative to that of zero coherence.
     */
    double logLikelihood(int band, double trueReal, double trueImaginary) {
        double square = trueReal * trueReal + trueImaginary * trueImaginary;
        double agreement = trueReal * real[band] + trueImaginary * imaginary[band];
        if (!(square <= MOST_SQUARE)) {
            agreement = square > 0 ? agreement * Math.sqrt(MOST_SQUARE / square) : 0;
            square = MOST_SQUARE;
        }
        double n = modes[band];
        return n * Logarithm.of(1 - square) - (2 * n - 0.5) * Logarithm.of(1 - agreement);
    }

    boolean hasEnoughModes(int band) {
        return modes[band] >= FEWEST_MODES_FOR_TEST;
    }

    /** The log-likelihood of a true coherence that equals the recorded one. */
    double perfect(int band) {
        return logLikelihood(band, real[band], imaginary[band]);
    }
}
