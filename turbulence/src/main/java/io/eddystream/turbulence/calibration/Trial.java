package io.eddystream.turbulence.calibration;

import io.eddystream.turbulence.numerics.Ranks;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;

/**
 * The agreement of a lidar with a sonic at one sample length, after Bodini, Lundquist and Newsom (2018), section 4. The
 * best length is the one that makes the lidar agree with that sonic in those conditions; it includes the sonic's own
 * bias.
 *
 * @param length s
 * @param error the median of |ε_lidar - ε_sonic| / ε_sonic after running means; NaN when they share no time
 * @param compared s for which both had a value
 */
public record Trial(double length, double error, double compared) {

    /**
     * Compares lidar and sonic at each of the lidar's times that {@code chosen} accepts, such as those of stable air.
     */
    public static Trial of(double length, Smoothed lidar, Smoothed sonic, DoublePredicate chosen) {
        double[] errors = Arrays.stream(lidar.times())
                .filter(chosen)
                .map(time -> Math.abs(lidar.at(time) / sonic.at(time) - 1))
                .filter(Double::isFinite)
                .toArray();
        return new Trial(length, Ranks.median(errors), errors.length * lidar.step());
    }

    /**
     * The trials that can be compared with each other: those that cover at least half as much time as the longest
     * trial. A length that gives values only in the strongest turbulence would be tested in other conditions than the
     * rest.
     *
     * @param leastCompared s
     */
    public static List<Trial> comparable(List<Trial> curve, double leastCompared) {
        double fullest = curve.stream().mapToDouble(Trial::compared).max().orElse(0);
        return curve.stream()
                .filter(trial -> trial.compared > 0 && trial.compared >= Math.max(leastCompared, fullest / 2))
                .toList();
    }

    /** The comparable trial with the least error; empty unless there are two to choose from. */
    public static Optional<Trial> best(List<Trial> curve, double leastCompared) {
        List<Trial> comparable = comparable(curve, leastCompared);
        return comparable.size() < 2
                ? Optional.empty()
                : comparable.stream().min(Comparator.comparingDouble(Trial::error));
    }
}
