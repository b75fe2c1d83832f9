package io.eddystream.qc;

import java.util.Map;

/**
 * Sorts a lidar's rays by how each points against its neighbour. This is coarser than the methods' recognition of scans,
 * which needs more than one block, and serves only to say why no method found work.
 */
final class Pointing {
    /** Degrees from the horizon within which a beam gives no profile. */
    private static final double LEVEL = 0.5;

    /** Degrees from one ray to the next within which the beam rests. */
    private static final double AT_REST = 0.08;

    /** Degrees of elevation from which the azimuth says nothing. */
    private static final double VERTICAL = 89;

    private Pointing() {}

    /** Adds the rays of one group to the counts. */
    static void count(float[] azimuths, float[] elevations, Map<String, Long> counts) {
        for (int ray = 0; ray < azimuths.length; ray++) {
            int neighbour = ray > 0 ? ray - 1 : Math.min(1, azimuths.length - 1);
            double turn = Math.abs(Math.IEEEremainder(azimuths[ray] - azimuths[neighbour], 360));
            String kind;
            if (elevations[ray] < VERTICAL && turn > AT_REST) {
                kind = elevations[ray] < LEVEL ? "level" : "azimuth-scan";
            } else if (Math.abs(elevations[ray] - elevations[neighbour]) > AT_REST) {
                kind = "elevation-scan";
            } else {
                kind = elevations[ray] < LEVEL ? "level" : "fixed";
            }
            counts.merge(kind, 1L, Long::sum);
        }
    }
}
