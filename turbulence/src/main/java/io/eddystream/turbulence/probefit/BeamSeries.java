package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.lidar.Beam;
import io.eddystream.turbulence.lidar.Probe;
import io.eddystream.turbulence.numerics.Series;

/**
 * One gate of one fixed beam, on an even grid.
 *
 * @param axis the beam's unit vector
 * @param interval s from one slot to the next
 * @param values m/s, with NaN in the gaps
 * @param samples how many are good
 */
record BeamSeries(Beam beam, int gate, Vec axis, double interval, double[] values, int samples) {

    static BeamSeries of(Beam beam, int gate, double interval, double[] values) {
        return new BeamSeries(
                beam, gate, Vec.toward(beam.azimuth(), beam.elevation()), interval, values, Series.count(values));
    }

    /** When the first slot was sampled, s. */
    double start() {
        return beam.rays().times()[0];
    }

    /** The volume at time zero, for the given velocity of the lidar relative to the air. */
    ProbeVolume volume(Vec velocity) {
        Probe probe = beam.rays().probe();
        Vec centre = axis.times(beam.rays().ranges()[gate]);
        return new ProbeVolume(centre, axis, ProbeVolume.spreadOf(probe), velocity.times(probe.dwell()));
    }
}
