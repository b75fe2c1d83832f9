package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.lidar.Beam;
import io.eddystream.turbulence.moments.CentralMoments;

/**
 * The velocities of one gate in one direction: a fixed beam, or a narrow arc of many sweeps.
 *
 * @param azimuth degrees clockwise from north
 * @param values m/s in order of time, with NaN in the gaps
 * @param variance m²/s², as recorded
 */
record RadialSeries(double azimuth, double elevation, double[] values, CentralMoments moments, double variance) {

    /** A fixed beam's series. Subtracting its mean takes one sample's share of the variance, which is put back. */
    static RadialSeries ofBeam(Beam beam, double[] values) {
        CentralMoments moments = CentralMoments.of(values);
        double variance = moments.variance() * moments.count() / (moments.count() - 1);
        return new RadialSeries(beam.azimuth(), beam.elevation(), values, moments, variance);
    }

    /** The series of an arc, whose residuals already allow for their mean. */
    static RadialSeries ofArc(double azimuth, double elevation, double[] residuals) {
        CentralMoments moments = CentralMoments.of(residuals);
        return new RadialSeries(azimuth, elevation, residuals, moments, moments.variance());
    }

    boolean isVertical() {
        return elevation == 90;
    }
}
