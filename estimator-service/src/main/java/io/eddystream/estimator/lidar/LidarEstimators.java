package io.eddystream.estimator.lidar;

import io.eddystream.estimator.Estimator;
import java.util.List;

/** The methods of the lidar application. */
public final class LidarEstimators {
    public static final List<Estimator> ALL = List.of(
            new WindEstimator(),
            new VarianceEstimator(),
            new AutocovarianceEstimator(),
            new ConeEstimator(),
            new SectorEstimator());

    private LidarEstimators() {}
}
