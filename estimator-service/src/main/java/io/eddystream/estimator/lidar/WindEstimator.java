package io.eddystream.estimator.lidar;

import io.eddystream.estimator.Estimator;
import io.eddystream.estimator.Fields;
import io.eddystream.estimator.Input;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.Reach;
import io.eddystream.platform.methods.LidarMethods;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.WindOptions;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.WindLevel;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.lidar.ScanWind;
import io.eddystream.turbulence.lidar.WindFit;
import io.eddystream.turbulence.lidar.WindRetrieval;
import java.util.ArrayList;
import java.util.List;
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
        return Map.of(Input.SAMPLES, LidarInputs.scanReach(setup));
    }

    static WindRetrieval.Settings settings(Settings options) {
        return new WindRetrieval.Settings(
                options.get(WindOptions.MIN_COVERAGE),
                options.get(WindOptions.MAX_CONDITION),
                options.get(WindOptions.LOW_ELEVATION),
                options.get(WindOptions.OUTLIER_SIGMAS),
                options.get(WindOptions.OUTLIER_FLOOR),
                options.get(WindOptions.MAX_SCATTER));
    }

    @Override
    public void estimate(Job job) {
        Reach reach = LidarInputs.scanReach(job.setup());
        double lens = LidarInputs.lensHeight(job);
        double seconds = LidarInputs.seconds(job);
        for (ScanWind scan :
                new WindRetrieval(settings(job.options())).fit(LidarInputs.scans(job, reach), 0, seconds)) {
            List<WindLevel> levels = new ArrayList<>();
            for (int i = 0; i < scan.heights().length; i++) {
                levels.add(level(lens + scan.heights()[i], scan.fits().get(i)));
            }
            // The last ray of a scan that outlasts the reach can end just beyond it.
            job.reportWind(
                    LidarInputs.span(job, scan.start(), Math.min(scan.end(), seconds + reach.after() / 1e3)), levels);
        }
    }

    private static WindLevel level(double height, WindFit fit) {
        WindLevel level = new WindLevel();
        level.setHeight(Fields.height(height));
        level.setWindSpeed(Fields.number(fit.wind().speed()));
        level.setWindDirection(Fields.direction(fit.wind().direction()));
        level.setW(Fields.number(fit.up()));
        level.setSpeedError(Fields.number(fit.speedError()));
        level.setSamples(fit.samples());
        Reason excluded = fit.excluded();
        level.setExcluded(excluded == null ? List.of() : List.of(excluded.label()));
        return level;
    }
}
