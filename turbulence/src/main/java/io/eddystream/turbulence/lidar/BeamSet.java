package io.eddystream.turbulence.lidar;

import java.util.List;

/**
 * Beams that are sampled together and give one profile: a stare's one, or those of beam swinging.
 *
 * @param type a kind of stare, or beam swinging
 * @param beams at least one; slanted before vertical, then by azimuth
 */
public record BeamSet(ScanType type, List<Beam> beams) {

    /** The profile's levels, m above the lidar: the gates of the first beam. */
    public double[] heights() {
        return beams.get(0).heights();
    }

    /** By [beam][level], the beam's gate at that level, or -1 if it has none there. */
    public int[][] gates() {
        double[] levels = heights();
        return beams.stream().map(beam -> Gates.nearest(beam, levels)).toArray(int[][]::new);
    }

    /** The number of rays in [from, to), over all beams. */
    public int raysIn(double from, double to) {
        int count = 0;
        for (Beam beam : beams) {
            count += beam.rays().indexAt(to) - beam.rays().indexAt(from);
        }
        return count;
    }
}
