package io.eddystream.turbulence.lidar;

import org.hipparchus.special.Erf;

/**
 * The range weighting function of a gate: a box of the gate's length, smoothed by a Gaussian pulse.
 *
 * @param gateLength m, ΔR
 * @param pulseLength m, see {@link Probe#pulseLength}
 */
record RangeWeight(double gateLength, double pulseLength) {

    static RangeWeight of(Probe probe) {
        return new RangeWeight(probe.gateLength(), probe.pulseLength());
    }

    /** Metres, the length of the sensing volume (Banakh and Smalikho 2013). */
    double length() {
        return gateLength / Erf.erf(gateLength / (2 * pulseLength));
    }

    /** Metres beyond which {@link #overlap} is negligible. */
    double reach() {
        return gateLength + 4.5 * pulseLength;
    }

    /** The probability density, per metre, of the signed distance between two points drawn from the weight. */
    double overlap(double distance) {
        return (ramp(distance + gateLength) - 2 * ramp(distance) + ramp(distance - gateLength))
                / (gateLength * gateLength);
    }

    /** max(x, 0), smoothed by two pulses. */
    private double ramp(double x) {
        double z = x / pulseLength;
        return x * (1 + Erf.erf(z / Math.sqrt(2))) / 2 + pulseLength * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }
}
