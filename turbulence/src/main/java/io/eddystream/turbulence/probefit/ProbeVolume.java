package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.lidar.Probe;

/**
 * The air that one sample averages, in a frame that moves with the mean wind.
 *
 * @param centre m
 * @param axis the unit vector of the beam or acoustic path, which is also the component measured
 * @param spread m², the variance of the weight along the axis
 * @param drift m that the centre moves through the air while the sample accumulates
 */
record ProbeVolume(Vec centre, Vec axis, double spread, Vec drift) {

    /** The spread of a lidar's range weight: its gate, smoothed by a pulse exp(-s² / Δp²). */
    static double spreadOf(Probe probe) {
        double pulse = probe.pulseLength();
        return spreadOf(probe.gateLength()) + pulse * pulse / 2;
    }

    /** The spread of an even weight over a length. */
    static double spreadOf(double length) {
        return length * length / 12;
    }

    /** The same volume after moving through the air at a velocity for the given time. */
    ProbeVolume after(double seconds, Vec velocity) {
        return new ProbeVolume(centre.plus(seconds, velocity), axis, spread, drift);
    }
}
