package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.numerics.Ranks;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A wind for the methods' simulated records, and summaries of what they return. */
final class Simulated {

    private Simulated() {}

    /** A west wind at every height and time. */
    static WindField wind(double speed) {
        WindProfile profile = new WindProfile(-1e6, 1e6, new double[] {0}, new double[] {speed}, new double[1]);
        return new WindField(List.of(profile), new WindField.Reach(1e9, 1e9));
    }

    static <T> double median(List<T> items, ToDoubleFunction<T> value) {
        return Ranks.median(items.stream().mapToDouble(value).toArray());
    }

    /** The share of the intervals that hold a value. */
    static double coverage(List<Estimate> estimates, double value) {
        return estimates.stream()
                .filter(Estimate::hasValue)
                .mapToInt(e -> e.low() <= value && value <= e.high() ? 1 : 0)
                .average()
                .orElseThrow();
    }
}
