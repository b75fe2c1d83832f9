package io.eddystream.ingest.lidar;

import io.eddystream.ingest.netcdf.Group;
import io.eddystream.ingest.netcdf.Variable;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Problems;
import java.io.IOException;
import java.util.Locale;
import java.util.Optional;

/**
 * Tells from a lidar's pitch and roll whether it moves or leans. Neither is corrected: motion adds velocities that the
 * methods take for turbulence, and a lean puts part of the horizontal wind into the vertical beam.
 */
final class PlatformCheck {
    /** Degrees. The readings of the lidars on the ground that were checked stay within 0.2° in a file. */
    private static final double LEAST_CHANGE = 0.3;
    /** One wrong reading gives two changes, and levelling the lidar gives one. */
    private static final int FEWEST_CHANGES = 3;

    private static final int RAYS_FOR_A_CHANGE = 50;
    /** Degrees. This lean puts 0.26 m/s of a wind of 10 m/s into the vertical beam. */
    private static final double LARGE_TILT = 1.5;

    private long count;
    private long changes;
    private double lastPitch;
    private double lastRoll;
    private double pitches;
    private double rolls;
    private double squares;

    /** Checks the variables {@code pitch} and {@code roll}, if a netCDF file has them. */
    static void ofVariables(Group group, Problems problems) throws IOException {
        Optional<Variable> pitch = group.anyOf("pitch", "lidar_pitch", "pitch_angle");
        Optional<Variable> roll = group.anyOf("roll", "lidar_roll", "roll_angle");
        if (pitch.isPresent() && roll.isPresent()) {
            double[] itsPitch = pitch.get().read();
            double[] itsRoll = roll.get().read();
            PlatformCheck check = new PlatformCheck();
            for (int ray = 0; ray < Math.min(itsPitch.length, itsRoll.length); ray++) {
                check.add(itsPitch[ray], itsRoll[ray]);
            }
            check.report(problems);
        }
    }

    /** Takes the degrees of one ray. Values that are missing or impossible are passed over. */
    void add(double pitch, double roll) {
        if (!(Math.abs(pitch) <= 90 && Math.abs(roll) <= 90)) {
            return;
        }
        boolean changed = count > 0 && Math.max(Math.abs(pitch - lastPitch), Math.abs(roll - lastRoll)) > LEAST_CHANGE;
        if (changed || count == 0) {
            lastPitch = pitch;
            lastRoll = roll;
        }
        changes += changed ? 1 : 0;
        count++;
        pitches += pitch;
        rolls += roll;
        squares += pitch * pitch + roll * roll;
    }

    void report(Problems problems) {
        double tilt = Math.hypot(pitches, rolls) / (double) count;
        if (changes >= FEWEST_CHANGES && changes * RAYS_FOR_A_CHANGE >= count) {
            String cause = String.format(
                    Locale.ROOT,
                    "pitch and roll show a moving platform, as they vary by %.1f° rms; the motion is not removed, so ε"
                            + " and the variances can be far too high",
                    Math.sqrt(Math.max(0, squares / (double) count - tilt * tilt)));
            problems.note(Problem.WHOLE_FILE, cause);
        } else if (tilt > LARGE_TILT) {
            String cause = String.format(
                    Locale.ROOT,
                    "pitch and roll show that the lidar is tilted by %.1f°; this is not corrected, so w holds up to"
                            + " %.0f %% of the horizontal wind, and the heights of low beams are wrong",
                    tilt,
                    100 * Math.sin(Math.toRadians(tilt)));
            problems.note(Problem.WHOLE_FILE, cause);
        }
    }
}
