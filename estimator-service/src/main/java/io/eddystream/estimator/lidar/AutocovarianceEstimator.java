package io.eddystream.estimator.lidar;

import io.eddystream.estimator.Estimator;
import io.eddystream.estimator.Fields;
import io.eddystream.estimator.Input;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.Reach;
import io.eddystream.platform.analysis.LidarSettings;
import io.eddystream.platform.methods.AutocovarianceOptions;
import io.eddystream.platform.methods.LidarMethods;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.MomentsLevel;
import io.eddystream.turbulence.lidar.Autocovariance;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code autocovariance}: the moments of a vertical beam. */
final class AutocovarianceEstimator implements Estimator {

    @Override
    public Method method() {
        return LidarMethods.AUTOCOVARIANCE;
    }

    @Override
    public long period(Setup setup) {
        return Span.SECOND * setup.options(method()).get(AutocovarianceOptions.WINDOW);
    }

    @Override
    public Map<Input, Reach> reach(Setup setup) {
        return Map.of(
                Input.SAMPLES,
                LidarInputs.sampleReach(setup, Reach.PERIOD),
                Input.WIND,
                LidarInputs.windReach(setup),
                Input.STABILITY,
                Reach.PERIOD);
    }

    @Override
    public void estimate(Job job) {
        LidarInputs.period(job, method())
                .autocovariance(
                        LidarSettings.autocovariance(job.options(), job.setup().model()))
                .ifPresent(profile -> report(job, profile));
    }

    private static void report(Job job, Autocovariance.Profile profile) {
        List<MomentsLevel> levels = new ArrayList<>();
        for (int i = 0; i < profile.heights().length; i++) {
            Autocovariance.Level result = profile.levels().get(i);
            MomentsLevel level = new MomentsLevel();
            level.setHeight(Fields.height(LidarInputs.lensHeight(job) + profile.heights()[i]));
            level.setVerticalVariance(Fields.number(result.variance()));
            level.setRawVariance(Fields.number(result.raw()));
            level.setCorrectedVariance(Fields.number(result.corrected()));
            level.setNoiseVariance(Fields.number(result.noise()));
            level.setIntegralTime(Fields.number(result.integralTime()));
            level.setSamples(result.samples());
            level.setExcluded(Fields.reasons(result.excluded()));
            level.setWarnings(Fields.warnings(result.warnings()));
            levels.add(level);
        }
        job.reportMoments(job.period(), levels);
    }
}
