package io.eddystream.estimator.lidar;

import io.eddystream.estimator.Estimator;
import io.eddystream.estimator.probefit.BeamProbeFit;
import io.eddystream.estimator.probefit.SweepProbeFit;
import java.util.List;

/** The methods of the lidar application. */
public final class LidarEstimators {
    public static final List<Estimator> ALL = List.of(
            new WindEstimator(),
            new VarianceEstimator(),
            new AutocovarianceEstimator(),
            new ConeEstimator(),
            new SectorEstimator(),
            new BeamProbeFit(),
            new SweepProbeFit());

    private LidarEstimators() {}
}
