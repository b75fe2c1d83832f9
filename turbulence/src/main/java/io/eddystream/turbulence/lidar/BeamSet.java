package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.numerics.Ranks;
import java.util.Arrays;
import java.util.List;

/**
 * Beams that are sampled together and give one profile: the single beam of a stare, or the beams of beam swinging.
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
    int raysIn(double from, double to) {
        int count = 0;
        for (Beam beam : beams) {
            count += beam.rays().indexAt(to) - beam.rays().indexAt(from);
        }
        return count;
    }

    /**
     * The mean time between the rays of one beam, in seconds, without pauses. A cycle can visit a beam more than once,
     * at uneven intervals.
     */
    double interval(Beam beam) {
        double[] times = beam.rays().times();
        if (type != ScanType.BEAM_SWINGING || times.length < 2) {
            return beam.rays().interval();
        }
        double[] steps = new double[times.length - 1];
        Arrays.setAll(steps, i -> times[i + 1] - times[i]);
        double pause = 1.5 * Ranks.quantile(steps, 0.9);
        return Arrays.stream(steps).filter(step -> step <= pause).average().orElseThrow();
    }
}
