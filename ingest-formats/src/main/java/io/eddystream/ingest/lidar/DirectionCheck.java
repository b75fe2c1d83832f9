package io.eddystream.ingest.lidar;

import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Problems;
import java.util.Locale;

/**
 * Compares two wind directions at a profiler's lowest level: the one computed from its four beams, and the one that it
 * logs. They differ if the firmware's sign or direction offset is not what the reader assumes.
 */
final class DirectionCheck {
    private static final int FEWEST = 40;
    private static final double TOLERANCE = 10;
    /** The least difference between opposite beams, in m/s. Below it the direction is too unsteady to compare. */
    private static final double MIN_BEAM_DIFFERENCE = 1;

    private final double[] away = {Double.NaN, Double.NaN, Double.NaN, Double.NaN};
    private double cosines;
    private double sines;
    private int count;

    /** @param ray a slanted one, at a right angle to the lidar's own north */
    void add(RawRay ray, double loggedDirection) {
        away[Math.floorMod(Math.round(ray.azimuth / 90), 4)] = ray.velocity[0];
        double north = away[0] - away[2];
        double east = away[1] - away[3];
        if (Math.abs(loggedDirection) <= 360 && Math.hypot(north, east) > MIN_BEAM_DIFFERENCE) {
            double turn = Math.toRadians(loggedDirection) - Math.atan2(-east, -north);
            cosines += Math.cos(turn);
            sines += Math.sin(turn);
            count++;
        }
    }

    /** @param offset the degrees that are added to the beams' azimuths */
    void report(double offset, Problems problems) {
        double turn = Math.toDegrees(Math.atan2(sines, cosines));
        double error = Math.abs(Math.IEEEremainder(turn - offset, 360));
        if (count >= FEWEST && Math.hypot(sines, cosines) > 0.8 * count && error > TOLERANCE) {
            String cause = String.format(
                    Locale.ROOT,
                    "the wind directions that the lidar logged differ by %.0f° from those of its beams; if they are"
                            + " right, set 'azimuth: %d'",
                    error,
                    Math.round(turn));
            problems.note(Problem.WHOLE_FILE, cause);
        }
    }
}
