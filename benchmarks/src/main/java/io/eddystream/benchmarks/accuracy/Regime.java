package io.eddystream.benchmarks.accuracy;

import java.util.List;
import java.util.function.Supplier;

/**
 * One instrument in one kind of air.
 *
 * @param errorGoal the median error that probe-fit should keep to; NaN for pure noise, and where the air
 *     or the instrument is made to break the model
 * @param trial simulates and scores; probe-fit comes first
 */
record Regime(String name, double errorGoal, Supplier<List<Score>> trial) {
    static final double NO_GOAL = Double.NaN;
}
