package io.eddystream.estimator.lidar;

import io.eddystream.estimator.Estimator;
import io.eddystream.estimator.Input;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.Reach;
import io.eddystream.platform.analysis.LidarSettings;
import io.eddystream.platform.methods.LidarMethods;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.SweepOptions;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Span;
import java.util.Map;

/** {@code cone-structure}: ε and moments from continuous cones. */
final class ConeEstimator implements Estimator {

    @Override
    public Method method() {
        return LidarMethods.CONE;
    }

    @Override
    public long period(Setup setup) {
        return Span.SECOND * setup.options(method()).get(SweepOptions.CONE_WINDOW);
    }

    @Override
    public Map<Input, Reach> reach(Setup setup) {
        return Map.of(
                Input.SAMPLES,
                LidarInputs.sampleReach(setup, LidarInputs.scanReach(setup)),
                Input.STABILITY,
                Reach.PERIOD);
    }

    @Override
    public void estimate(Job job) {
        SweepReport.report(job, LidarInputs.period(job, method()).cones(LidarSettings.cones(job.options())));
    }
}
