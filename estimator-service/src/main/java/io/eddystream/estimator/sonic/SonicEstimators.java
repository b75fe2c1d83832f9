package io.eddystream.estimator.sonic;

import io.eddystream.estimator.Estimator;
import io.eddystream.estimator.probefit.SonicProbeFit;
import io.eddystream.schemas.EpsilonLevel;
import java.util.List;

/** The methods of the sonic application, the quickest first. */
public final class SonicEstimators {
    public static final List<Estimator> ALL =
            List.of(new StructureEstimator(), new FluxEstimator(), new SpectrumEstimator(), new SonicProbeFit());

    private SonicEstimators() {}

    /** One window's result for a level, from those of its booms that have any. The arguments must not be changed. */
    public static EpsilonLevel meanOfBooms(List<EpsilonLevel> booms) {
        return LevelMean.of(booms);
    }
}
