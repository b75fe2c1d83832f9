package io.eddystream.turbulence.probefit;

import org.hipparchus.util.FastMath;

/**
 * How one gate averages the air while the beam looks one way.
 *
 * @param samples the number that were taken so
 * @param dwell s over which a sample averages the air that passes
 * @param usualNoise m²/s², the noise variance expected from the SNR
 */
record ProbeAveraging(double samples, ProbeSpectra.Gate gate, GateMotion motion, double dwell, double usualNoise) {

    /** By shape, the variance that the range weight and the dwell average away at ε = 1 m²/s³. */
    float[] loss() {
        float[] loss = RangeLoss.of(gate, motion.geometry().beam()).clone();
        float[][] spectrum = ProbeSpectra.of(gate, motion.geometry()).part(ProbeSpectra.AUTO);
        float[] lost = new float[spectrum.length];
        for (int node = 0; node < lost.length; node++) {
            lost[node] = (float) (1 - keptByDwell(ProbeSpectra.wavenumber(node)));
        }
        RowSums.add(spectrum, 0, lost, loss);
        return loss;
    }

    /** The share of its variance that the dwell leaves to a wave of this κ, in rad/m. */
    private double keptByDwell(double wavenumber) {
        double half = wavenumber * motion.speed() * dwell / 2;
        double kept = half == 0 ? 1 : FastMath.sin(half) / half;
        return kept * kept;
    }
}
