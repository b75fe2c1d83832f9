package io.eddystream.turbulence.lidar;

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
     */
    public record Reach(double time, double height) {
        public static final Reach DEFAULT = new Reach(1800, 100);
    }

    /** Metres above and below a height over which its shear is fitted. */
    private static final double SHEAR_HALF_DEPTH = 60;

    private final List<WindProfile> profiles;
    private final Reach reach;

    public WindField(List<WindProfile> profiles, Reach reach) {
        this.profiles = profiles.stream()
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
        return new Column(height);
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
        private int count;

        private Column(double height) {
            for (WindProfile profile : profiles) {
                Wind wind = atHeight(profile, height);
                if (wind.isKnown()) {
                    sources[count] = profile;
                    winds[count++] = wind;
                }
            }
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
