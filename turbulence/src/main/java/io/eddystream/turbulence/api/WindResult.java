package io.eddystream.turbulence.api;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.lidar.WindFit;
import io.eddystream.turbulence.lidar.WindProfile;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** A profile of the wind for one scan or window, as in {@code wind.csv}. The levels are in order of rising height. */
public record WindResult(TimeRange window, List<Level> levels) {

    /**
     * The wind at one height. A number that is not known is NaN.
     *
     * @param height m above the ground
     * @param speed m/s
     * @param direction degrees from true north that the wind comes from
     * @param up m/s
     * @param speedError m/s, the standard error of the speed
     * @param samples how many samples the fit kept
     * @param excluded why there is no wind
     * @param warnings reasons to doubt the wind
     */
    public record Level(
            double height,
            double speed,
            double direction,
            double up,
            double speedError,
            int samples,
            Set<Reason> excluded,
            Set<Warning> warnings) {

        /** A wind that another instrument measured. Without a direction (NaN) it serves only vertical stares. */
        public static Level of(double height, double speed, double direction) {
            return new Level(height, speed, direction, Double.NaN, Double.NaN, 0, Set.of(), Set.of());
        }

        /** A copy with the values cleared and the reasons added; this level itself if there are no reasons. */
        Level excludedBy(Set<Reason> reasons) {
            if (reasons.isEmpty()) {
                return this;
            }
            Set<Reason> all = EnumSet.copyOf(reasons);
            all.addAll(excluded);
            return new Level(height, Double.NaN, Double.NaN, Double.NaN, Double.NaN, samples, all, Set.of());
        }
    }

    /** A copy with the values cleared and the reasons added, if there are any. */
    WindResult excludedBy(Set<Reason> reasons) {
        return new WindResult(
                window, levels.stream().map(level -> level.excludedBy(reasons)).toList());
    }

    /**
     * The profile in the form that the methods use. Speed and direction are rounded as a wind record stores them, so
     * that a wind gives the same ε whether or not it has been stored.
     *
     * @param origin milliseconds since 1970 from which times count
     * @param lensHeight m above the ground from which heights count
     */
    WindProfile profile(long origin, double lensHeight) {
        int size = levels.size();
        WindProfile profile = new WindProfile(
                (window.start() - origin) / 1e3,
                (window.end() - origin) / 1e3,
                new double[size],
                new double[size],
                new double[size],
                levels.stream().noneMatch(level -> !Double.isNaN(level.speed) && Double.isNaN(level.direction)));
        for (int i = 0; i < size; i++) {
            Level level = levels.get(i);
            double speed = (float) level.speed;
            speed = WindFit.isUseless(speed, (float) level.speedError) ? Double.NaN : speed;
            double from = profile.hasDirection() ? Math.toRadians((float) level.direction % 360) : 0;
            profile.heights()[i] = level.height - lensHeight;
            profile.east()[i] = -speed * Math.sin(from);
            profile.north()[i] = -speed * Math.cos(from);
        }
        return profile;
    }
}
