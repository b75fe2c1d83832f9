package io.eddystream.benchmarks.accuracy;

import java.util.List;
import java.util.function.Supplier;

/**
 * One instrument in one kind of air.
 *
 * @param trial simulates and scores; probe-fit comes first
 */
record Regime(String name, Supplier<List<Score>> trial) {}
