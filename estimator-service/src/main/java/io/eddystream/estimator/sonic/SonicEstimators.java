package io.eddystream.estimator.sonic;

import io.eddystream.estimator.Estimator;
import io.eddystream.estimator.probefit.SonicProbeFit;
import java.util.List;

/** The methods of the sonic application. */
public final class SonicEstimators {
    public static final List<Estimator> ALL = List.of(
            SonicMethodEstimator.STRUCTURE,
            SonicMethodEstimator.SPECTRUM,
            new FluxEstimator(),
            new SonicProbeFit(),
            new VariancesEstimator());

    private SonicEstimators() {}
}
