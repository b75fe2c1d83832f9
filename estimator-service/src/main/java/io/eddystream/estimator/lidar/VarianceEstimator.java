package io.eddystream.estimator.lidar;

import io.eddystream.estimator.EpsilonRecords;
import io.eddystream.estimator.Estimator;
import io.eddystream.estimator.Input;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.Reach;
import io.eddystream.platform.analysis.VarianceSettings;
import io.eddystream.platform.methods.LengthChoice;
import io.eddystream.platform.methods.LidarMethods;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.VarianceOptions;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Span;
import io.eddystream.turbulence.api.LidarPeriod;
import io.eddystream.turbulence.sonic.Fluxes;
import java.util.Map;

/** {@code lidar-variance}: a profile of ε for each step in which the lidar stared or swung its beam. */
final class VarianceEstimator implements Estimator {

    @Override
    public Method method() {
        return LidarMethods.VARIANCE;
    }

    @Override
    public long period(Setup setup) {
        return Span.SECOND * setup.options(method()).get(VarianceOptions.WINDOW);
    }

    @Override
    public Map<Input, Reach> reach(Setup setup) {
        long margin = LidarPeriod.margin(VarianceSettings.method(setup, Fluxes.Stability.UNKNOWN), period(setup) / 1e3);
        Reach samples = LidarInputs.sampleReach(setup, Reach.around(margin));
        Reach wind = LidarInputs.windReach(setup);
        return readsStability(setup)
                ? Map.of(Input.SAMPLES, samples, Input.WIND, wind, Input.STABILITY, Reach.PERIOD)
                : Map.of(Input.SAMPLES, samples, Input.WIND, wind);
    }

    @Override
    public void estimate(Job job) {
        LidarPeriod period = LidarInputs.period(job, method());
        Fluxes.Stability stability = readsStability(job.setup()) ? period.stability() : Fluxes.Stability.UNKNOWN;
        EpsilonRecords.report(job, period.variance(VarianceSettings.method(job.setup(), stability)));
    }

    private boolean readsStability(Setup setup) {
        return setup.options(method()).get(VarianceOptions.SAMPLE_LENGTH).rule() == LengthChoice.Rule.STABILITY;
    }
}
