package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.trace.Trace;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The wind at any height and time near a lidar's wind profiles. Speed is interpolated as a scalar, as Bodini et al.
 * (2018, section 3.2) do, so that a turning wind does not seem to weaken; direction is interpolated as a vector.
 */
public final class WindField {

    /**
     * How far a measured wind is interpolated or extrapolated.
     *
     * @param time s from a profile
     * @param height m from a level with a wind, between two such levels; beyond the last of them, half as far
     * @param extrapolation m over which a wind is carried further, with an added error; NaN if no wind is ever carried
     */
    public record Reach(double time, double height, double extrapolation) {
        public static final Reach DEFAULT = new Reach(1800, 100, 1000);

        /** A reach in which even a single level is taken as it is, with no added error. */
        public Reach(double time, double height) {
            this(time, height, Double.NaN);
        }
    }

    /** Metres above and below a height over which its shear is fitted. */
    private static final double SHEAR_HALF_DEPTH = 60;

    private final List<WindProfile> profiles;
    private final Reach reach;
    private final double lensHeight;
    private final boolean hasDirections;

    /** The field of a lidar on the ground. */
    public WindField(List<WindProfile> profiles, Reach reach) {
        this(profiles, reach, 0);
    }

    /**
     * A profile without a direction, as in a calm, takes that of the nearest profile that has one.
     *
     * @param lensHeight m from the ground to the lens
     */
    public WindField(List<WindProfile> profiles, Reach reach, double lensHeight) {
        this.lensHeight = lensHeight;
        List<WindProfile> directed =
                profiles.stream().filter(WindProfile::hasDirection).toList();
        hasDirections = profiles.isEmpty() || !directed.isEmpty();
        this.profiles = profiles.stream()
                .map(profile -> profile.directedBy(directed))
                .sorted(Comparator.comparingDouble(WindProfile::middle))
                .toList();
        this.reach = reach;
    }

    /** In order of time. */
    public List<WindProfile> profiles() {
        return profiles;
    }

    /** The wind as a function of time at a height above the lidar. Reuse the column to query many times. */
    public Column at(double height) {
        return new Column(height, false);
    }

    /**
     * The wind of {@link #at} if that is known at the given time, and otherwise each profile's nearest wind, carried to
     * the height. The wind of a single level, as from a mast, is always carried, since nothing shows its shear.
     */
    public Column reaching(double height, double time) {
        if (Double.isNaN(reach.extrapolation())) {
            return at(height);
        }
        if (profiles.stream().allMatch(profile -> profile.heights().length == 1)) {
            return new Column(height, true);
        }
        Column measured = at(height);
        return reach.extrapolation() == 0 || measured.at(time).isKnown() ? measured : new Column(height, true);
    }

    /** Notes why a height has no wind. */
    public void noteUnknown(Trace trace) {
        if (profiles.isEmpty()) {
            trace.reason(Reason.NO_WIND, "No wind was measured within {} s of this window.", reach.time());
        } else {
            trace.reason(
                    Reason.NO_WIND,
                    "None of the {} wind profiles around this window has a usable wind within {} s and {} m, and none"
                            + " could be carried from another height.",
                    profiles.size(),
                    reach.time(),
                    reach.height() / 2);
        }
    }

    /** False if the winds are only speeds, and their directions mean nothing. */
    public boolean hasDirections() {
        return hasDirections;
    }

    /**
     * The size of the wind vector's change with height, 1/s; NaN without two levels nearby. It is one least-squares
     * slope for all the profiles in reach of the time, since the eddies in a single scan would be mistaken for shear.
     */
    double shear(double height, double time) {
        double spread = 0;
        double east = 0;
        double north = 0;
        for (WindProfile profile : profiles) {
            if (Math.abs(profile.middle() - time) > reach.time()) {
                continue;
            }
            double[] heights = profile.heights();
            int from = SortedArrays.firstAtLeast(heights, height - SHEAR_HALF_DEPTH);
            int to = SortedArrays.firstAtLeast(heights, Math.nextUp(height + SHEAR_HALF_DEPTH));
            double sum = 0;
            int known = 0;
            for (int i = from; i < to; i++) {
                if (!Double.isNaN(profile.east()[i])) {
                    sum += heights[i];
                    known++;
                }
            }
            for (int i = from; i < to; i++) {
                if (!Double.isNaN(profile.east()[i])) {
                    double above = heights[i] - sum / known;
                    spread += above * above;
                    east += above * profile.east()[i];
                    north += above * profile.north()[i];
                }
            }
        }
        return Math.hypot(east, north) / spread;
    }

    /** The wind at one height. Where none is in reach, the answer is {@link Wind#UNKNOWN}. */
    public final class Column {

        private final WindProfile[] sources = new WindProfile[profiles.size()];
        private final Wind[] winds = new Wind[profiles.size()];
        private final boolean isCarried;
        private int count;
        private double variances;

        /** m above the ground, of the last wind that was carried far; NaN if none was. */
        private double farHeight = Double.NaN;

        private Column(double height, boolean isCarried) {
            this.isCarried = isCarried;
            for (WindProfile profile : profiles) {
                Wind wind = isCarried ? carry(profile, height) : atHeight(profile, height);
                if (wind.isKnown()) {
                    sources[count] = profile;
                    winds[count++] = wind;
                }
            }
            // The test is on the mean, since dropping single winds would leave only the gusts.
            if (isCarried && Math.sqrt(addedVariance()) > Math.max(WindFit.SMALL_ERROR, meanSpeed())) {
                count = 0;
            }
        }

        private double meanSpeed() {
            return Arrays.stream(winds, 0, count)
                    .mapToDouble(Wind::speed)
                    .average()
                    .orElse(0);
        }

        private Wind carry(WindProfile profile, double height) {
            int nearest = -1;
            double distance = Math.max(reach.extrapolation(), reach.height() / 2);
            for (int level = 0; level < profile.heights().length; level++) {
                if (!Double.isNaN(profile.east()[level]) && Math.abs(profile.heights()[level] - height) <= distance) {
                    nearest = level;
                    distance = Math.abs(profile.heights()[level] - height);
                }
            }
            if (nearest < 0) {
                return Wind.UNKNOWN;
            }
            WindExtrapolation carried = WindExtrapolation.of(
                    profile.wind(nearest), lensHeight + profile.heights()[nearest], lensHeight + height);

            variances += carried.variance();
            farHeight = carried.isFar() ? lensHeight + profile.heights()[nearest] : farHeight;
            return carried.wind();
        }

        /** Whether the winds were not measured along the lidar's own beams at this height. */
        public boolean isCarried() {
            return isCarried;
        }

        /** Whether the winds were measured at a height that is more than a tenth higher or lower. */
        public boolean isExtrapolated() {
            return !Double.isNaN(farHeight);
        }

        /** The warning for a column that {@link #isExtrapolated}. */
        public Warning extrapolated(Trace trace) {
            if (trace.isOn()) {
                trace.warning(
                        Warning.EXTRAPOLATED_WIND,
                        "The wind was measured at {} m, over a tenth higher or lower. That adds an error of {} m/s.",
                        farHeight,
                        Math.sqrt(addedVariance()));
            }
            return Warning.EXTRAPOLATED_WIND;
        }

        /** m²/s², the error variance that carrying the winds adds. All of them share it, so averaging does not help. */
        public double addedVariance() {
            return count == 0 ? 0 : variances / count;
        }

        /** The mean over [from, to) if profiles cover half of it, otherwise the wind at its middle. */
        Wind over(double from, double to) {
            Wind mean = mean(from, to);
            return mean.isKnown() ? mean : at((from + to) / 2);
        }

        /** The mean of the profiles in [from, to), known only if they cover half of it. */
        public Wind mean(double from, double to) {
            WindAverage average = new WindAverage();
            for (int i = 0; i < count; i++) {
                double overlap = Math.min(to, sources[i].end()) - Math.max(from, sources[i].start());
                if (overlap > 0) {
                    average.add(winds[i], overlap);
                }
            }
            return average.weight >= (to - from) / 2 ? average.wind() : Wind.UNKNOWN;
        }

        /**
         * The wind interpolated linearly between the profiles before and after; that of the nearer profile if only it
         * is in reach.
         */
        public Wind at(double time) {
            int after = 0;
            while (after < count && sources[after].middle() < time) {
                after++;
            }
            double since = after > 0 ? time - sources[after - 1].middle() : Double.POSITIVE_INFINITY;
            double until = after < count ? sources[after].middle() - time : Double.POSITIVE_INFINITY;
            if (Math.max(since, until) <= reach.time()) {
                return new WindAverage()
                        .add(winds[after - 1], until)
                        .add(winds[after], since)
                        .wind();
            }
            return Math.min(since, until) <= reach.time() ? winds[since < until ? after - 1 : after] : Wind.UNKNOWN;
        }
    }

    private Wind atHeight(WindProfile profile, double height) {
        double[] heights = profile.heights();
        int above = SortedArrays.firstAtLeast(heights, height);
        int below = above - 1;
        while (above < heights.length && Double.isNaN(profile.east()[above])) {
            above++;
        }
        while (below >= 0 && Double.isNaN(profile.east()[below])) {
            below--;
        }
        double down = below >= 0 ? height - heights[below] : Double.POSITIVE_INFINITY;
        double up = above < heights.length ? heights[above] - height : Double.POSITIVE_INFINITY;
        if (Math.max(down, up) <= reach.height()) {
            return new WindAverage()
                    .add(profile.wind(below), up)
                    .add(profile.wind(above), down)
                    .wind();
        }
        return Math.min(down, up) <= reach.height() / 2 ? profile.wind(down < up ? below : above) : Wind.UNKNOWN;
    }

    /** A weighted mean of speeds, in the direction of the weighted mean of vectors. */
    private static final class WindAverage {
        private double east;
        private double north;
        private double speed;
        private double weight;

        WindAverage add(Wind wind, double share) {
            east += share * wind.east();
            north += share * wind.north();
            speed += share * wind.speed();
            weight += share;
            return this;
        }

        Wind wind() {
            double length = Math.sqrt(east * east + north * north);
            return length > 0
                    ? new Wind(east / length * speed / weight, north / length * speed / weight)
                    : new Wind(0, 0);
        }
    }
}
