package io.eddystream.turbulence.api;

import java.util.List;

/**
 * What one fit of a lidar's window gives, each by rising height.
 *
 * @param variances empty unless they were asked for
 */
public record ProbeFitResults(List<EpsilonResult> epsilon, List<VariancesResult> variances) {}
