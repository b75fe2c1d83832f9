package io.eddystream.turbulence.lidar;

/**
 * The settings of a lidar that determine its probe volume and its noise.
 *
 * @param gateLength m along the beam that one gate averages, which can exceed the spacing of gates
 * @param pulseWidth s, full width at half maximum
 * @param dwell s that one ray accumulates, which can be less than the time between rays
 * @param pulses pulses accumulated in one ray
 * @param pointsPerGate digitiser samples in one gate
 * @param nyquist m/s, half the velocity band
 * @param spectralWidth m/s, the width of the signal's spectrum
 */
public record Probe(
        double gateLength,
        double pulseWidth,
        double dwell,
        int pulses,
        int pointsPerGate,
        double nyquist,
        double spectralWidth) {
    private static final double SPEED_OF_LIGHT = 299_792_458;

    /** Metres, Δp: the pulse's power falls to 1/e at this distance from its middle. */
    public double pulseLength() {
        return SPEED_OF_LIGHT * pulseWidth / (4 * Math.sqrt(Math.log(2)));
    }
}
