package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.model.VonKarman;
import java.util.function.IntToDoubleFunction;

/**
 * The energy-containing eddies, estimated from the variance of a whole window, since the fitted bands do not include
 * them.
 *
 * @param epsilon m²/s³
 * @param shear Mann's Γ
 * @param scale m, the integral scale at which the model has the recorded variance
 * @param bounded false if the window is too short to hold such eddies; the scale is then the largest that it can show
 * @param fetch m of air that passed in the window
 */
record LargeEddies(double epsilon, double shear, double scale, boolean bounded, double fetch) {
    private static final int FEWEST_SCALES_IN_FETCH = 4;

    // The wind scan that is assumed for its error.
    private static final int SCAN_BEAMS = 12;
    private static final double SCAN_ELEVATION = 60;

    /**
     * @param variance m²/s² about the window's mean, without the noise
     * @param seen the variance that the probe measures at ε = 1 m²/s³, by the index of the scale in
     *     {@link GaussianEddies}
     */
    static LargeEddies of(double epsilon, double shear, double variance, IntToDoubleFunction seen, double fetch) {
        double wanted = variance / Math.pow(epsilon, 2.0 / 3);
        int last = GaussianEddies.scaleIndex(fetch / FEWEST_SCALES_IN_FETCH);
        double previous = 0;
        for (int index = 0; index <= last; index++) {
            // Subtracting the window's mean removes 2 L / fetch of the variance along the wind, and half of that across
            // it.
            double expected = seen.applyAsDouble(index) / (1 + 1.5 * GaussianEddies.scale(index) / fetch);
            if (expected >= wanted) {
                double back = index == 0 ? 0 : (expected - wanted) / (expected - previous);
                return new LargeEddies(epsilon, shear, GaussianEddies.scale(index - back), index > 0, fetch);
            }
            previous = expected;
        }
        return new LargeEddies(epsilon, shear, GaussianEddies.scale(last), false, fetch);
    }

    /** The integral scale to report. */
    double integralScale() {
        return bounded ? scale : Double.NaN;
    }

    /** The mean variance of the components, m²/s². */
    double variance() {
        return VonKarman.variance(epsilon, scale) * MannTensor.varianceGain(shear);
    }

    /** The error variance of a wind speed that was averaged over the whole window, m²/s². */
    double meanWindError() {
        // Shear puts most of the variance into the component along the wind, and elongates its eddies.
        double gain = MannTensor.varianceGain(shear);
        return gain * variance() * 2 * gain * scale / (fetch + 2 * gain * scale);
    }

    /** The error variance of the speed from one wind scan: the first harmonic of the turbulence round its cone. */
    double scanWindError(double height, double spread) {
        double range = height / Math.sin(Math.toRadians(SCAN_ELEVATION));
        double cosElevation = Math.cos(Math.toRadians(SCAN_ELEVATION));
        double[] byEddy = new double[GaussianEddies.COUNT];
        Vec north = Vec.toward(0, SCAN_ELEVATION);
        ProbeVolume first = new ProbeVolume(north.times(range), north, spread, Vec.ZERO);
        for (int beam = 0; beam < SCAN_BEAMS; beam++) {
            double azimuth = 360.0 * beam / SCAN_BEAMS;
            Vec axis = Vec.toward(azimuth, SCAN_ELEVATION);
            double weight = 2 * Math.cos(Math.toRadians(azimuth)) / (SCAN_BEAMS * cosElevation * cosElevation);
            GaussianEddies.addCovariance(
                    first, new ProbeVolume(axis.times(range), axis, spread, Vec.ZERO), weight, byEddy);
        }
        return MannTensor.varianceGain(shear)
                * Math.pow(epsilon, 2.0 / 3)
                * GaussianEddies.sum(byEddy, GaussianEddies.Shape.VON_KARMAN, GaussianEddies.scaleIndex(scale));
    }
}
