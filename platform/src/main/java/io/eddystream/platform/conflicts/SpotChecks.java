package io.eddystream.platform.conflicts;

import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.RayGroup;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.schemas.SpotCheck;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes a few values from a raw block, and tells from them whether two blocks of one minute disagree. That happens
 * after a clock was set back, or if a pattern also matches another instrument's files. Copies of the same data agree,
 * and so do two parts of a minute, and a lidar's scan and the stare around it.
 */
public final class SpotChecks {
    /** The largest difference between two copies, in m/s. Copies can differ in their rounding. */
    private static final double TOLERANCE = 0.01;

    // Times are microseconds after the minute.
    private static final int MINUTE = 60_000_000;
    private static final int MIDDLE = MINUTE / 2;

    /** A sonic's block counts as a whole minute if it lacks no more than this. */
    private static final int MARGIN = 2_000_000;

    private static final int MOST_GROUPS = 4;

    /** Degrees of elevation above which a beam's azimuth says nothing. */
    private static final int VERTICAL = 89;

    private SpotChecks() {}

    /** The mean wind of a whole minute, without the margins that a copy may lack. Nothing for a part of a minute. */
    public static List<SpotCheck> of(SonicBlock raw) {
        IntBuffer times = Packed.view(raw.getTimes()).asIntBuffer();
        if (times.limit() == 0 || times.get(times.limit() - 1) - times.get(0) < MINUTE - MARGIN) {
            return List.of();
        }
        int from = firstFrom(times, MARGIN);
        int to = firstFrom(times, MINUTE - MARGIN);
        return List.of(new SpotCheck(MIDDLE, 0, 0, mean(raw.getU(), from, to), mean(raw.getV(), from, to)));
    }

    /** The mean velocities of the rays just before and after the middle of the minute. */
    public static List<SpotCheck> of(LidarBlock raw) {
        List<SpotCheck> checks = new ArrayList<>();
        for (RayGroup group :
                raw.getGroups().subList(0, Math.min(MOST_GROUPS, raw.getGroups().size()))) {
            IntBuffer times = Packed.view(group.getTimes()).asIntBuffer();
            int after = firstFrom(times, MIDDLE);
            int gates = Packed.count(group.getRanges());
            int reach = reach(group, times);
            for (int ray = Math.max(0, after - 1); ray <= Math.min(after, times.limit() - 1); ray++) {
                float velocity = mean(group.getVelocity(), ray * gates, (ray + 1) * gates);
                checks.add(new SpotCheck(times.get(ray), reach, layout(group, ray), velocity, 0f));
            }
        }
        return checks;
    }

    /**
     * Half the time that a ray takes. A lidar cannot measure two rays that are closer. The rays' spacing limits it, in
     * case the dwell is stated too long.
     */
    private static int reach(RayGroup group, IntBuffer times) {
        double duration = 1e6 * group.getDwell();
        for (int ray = 1; ray < times.limit(); ray++) {
            duration = Math.min(duration, times.get(ray) - times.get(ray - 1));
        }
        return (int) (duration / 2);
    }

    /** A hash of a ray's direction and of the ranges at which it has a velocity. */
    private static int layout(RayGroup group, int ray) {
        int elevation = Math.round(floats(group.getElevations()).get(ray));
        int azimuth = elevation >= VERTICAL
                ? 0
                : Math.round(floats(group.getAzimuths()).get(ray)) % 360;
        FloatBuffer ranges = floats(group.getRanges());
        FloatBuffer velocities = floats(group.getVelocity());
        int hash = 360 * elevation + azimuth;
        for (int gate = 0; gate < ranges.limit(); gate++) {
            if (!Float.isNaN(velocities.get(ray * ranges.limit() + gate))) {
                hash = 31 * hash + Math.round(ranges.get(gate));
            }
        }
        return hash;
    }

    /** Whether two blocks of one instrument and minute have different values for the same time. */
    public static boolean disagree(List<SpotCheck> ofOne, List<SpotCheck> ofOther) {
        for (SpotCheck one : ofOne) {
            for (SpotCheck other : ofOther) {
                if (one.getLayout() == other.getLayout()
                        && Math.abs(one.getTime() - other.getTime()) <= Math.min(one.getReach(), other.getReach())
                        && Math.hypot(one.getU() - other.getU(), one.getV() - other.getV()) > TOLERANCE) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The problem of a file that disagrees with another from this minute on. */
    public static String problem(Instant minute, String otherFile) {
        return "from " + minute + " it has other samples for the same time than " + otherFile
                + ", so results there mix the two; check the clock, 'rate' and 'files'";
    }

    /** The index of the first time that is not before the given one. */
    private static int firstFrom(IntBuffer times, int time) {
        int index = 0;
        while (index < times.limit() && times.get(index) < time) {
            index++;
        }
        return index;
    }

    /** NaN if there are no values, which disagrees with nothing. */
    private static float mean(ByteBuffer packed, int from, int to) {
        FloatBuffer values = floats(packed);
        double sum = 0;
        int count = 0;
        for (int i = from; i < to; i++) {
            float value = values.get(i);
            if (!Float.isNaN(value)) {
                sum += value;
                count++;
            }
        }
        return (float) (sum / count);
    }

    private static FloatBuffer floats(ByteBuffer packed) {
        return Packed.view(packed).asFloatBuffer();
    }
}
