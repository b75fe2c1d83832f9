package io.eddystream.simulator;

/**
 * The attenuation of a plane wave by averaging over a Gaussian pulse and a gate.
 *
 * @param halfPulse Δp / 2, m
 * @param halfGate m
 */
record RangeFilter(double halfPulse, double halfGate) {
    /** The pulse leaves under 1e-6 of a wave's variance beyond this k Δp / 2. */
    private static final double PULSE_CUT = 2.65;

    static RangeFilter of(Lidar.Optics optics) {
        return new RangeFilter(optics.pulseLength() / 2, optics.gateLength() / 2);
    }

    /** The factor on a wave of this wavenumber along the beam; exactly zero if averaging over the pulse removes it. */
    double gain(double along) {
        double pulse = along * halfPulse;
        return Math.abs(pulse) > PULSE_CUT ? 0 : Math.exp(-pulse * pulse) * WaveMath.sinc(along * halfGate);
    }
}
