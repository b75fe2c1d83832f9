package io.eddystream.estimator.lidar;

import io.eddystream.estimator.Estimator;
import io.eddystream.estimator.Fields;
import io.eddystream.estimator.Input;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.Reach;
import io.eddystream.platform.methods.LidarMethods;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.WindOptions;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.WindLevel;
import io.eddystream.turbulence.api.WindResult;
import java.util.Map;

/** {@code wind}: a profile for each VAD, cone and sector, and for each window of beam swinging. */
final class WindEstimator implements Estimator {

    @Override
    public Method method() {
        return LidarMethods.WIND;
    }

    @Override
    public long period(Setup setup) {
        return Span.SECOND * setup.options(method()).get(WindOptions.WINDOW);
    }

    @Override
    public Map<Input, Reach> reach(Setup setup) {
        return Map.of(Input.SAMPLES, LidarInputs.sampleReach(setup, LidarInputs.scanReach(setup)));
    }

    @Override
    public void estimate(Job job) {
        for (WindResult profile : LidarInputs.period(job, method()).fitWind()) {
            job.reportWind(
                    Fields.span(profile.window()),
                    profile.levels().stream().map(WindEstimator::level).toList());
        }
    }

    private static WindLevel level(WindResult.Level wind) {
        WindLevel level = new WindLevel();
        level.setHeight(wind.height());
        level.setWindSpeed(Fields.number(wind.speed()));
        level.setWindDirection(Fields.direction(wind.direction()));
        level.setW(Fields.number(wind.up()));
        level.setSpeedError(Fields.number(wind.speedError()));
        level.setSamples(wind.samples());
        level.setExcluded(Fields.reasons(wind.excluded()));
        level.setWarnings(Fields.warnings(wind.warnings()));
        return level;
    }
}
