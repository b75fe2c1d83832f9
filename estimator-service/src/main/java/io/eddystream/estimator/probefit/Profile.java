package io.eddystream.estimator.probefit;

import io.eddystream.estimator.Fields;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.lidar.LidarInputs;
import io.eddystream.platform.methods.ProbeFitMethod;
import io.eddystream.platform.network.Settings;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.turbulence.probefit.LidarProfile;
import io.eddystream.turbulence.probefit.Limits;
import io.eddystream.turbulence.probefit.ProbeFit;
import io.eddystream.turbulence.sonic.Fluxes.Stability;
import java.util.List;

/** Carries a job's wind, stability and options to a {@link LidarProfile}, and its levels back. */
final class Profile {
    private Profile() {}

    static LidarProfile of(Job job) {
        Stability stability = switch (job.stability(job.period().middle()).orElse("")) {
            case "stable" -> Stability.STABLE;
            case "unstable" -> Stability.UNSTABLE;
            case "neutral" -> Stability.NEUTRAL;
            default -> Stability.UNKNOWN;
        };
        return new LidarProfile(
                LidarInputs.wind(job),
                0,
                LidarInputs.seconds(job),
                new LidarProfile.Settings(limits(job.options()), LidarInputs.lensHeight(job), stability));
    }

    static Limits limits(Settings options) {
        return new Limits(options.get(ProbeFitMethod.MIN_COVERAGE), options.get(ProbeFitMethod.CALM));
    }

    static void report(Job job, LidarProfile profile) {
        List<EpsilonLevel> levels =
                profile.levels().stream().map(Profile::level).toList();
        if (!levels.isEmpty()) {
            job.reportEpsilon(job.period(), levels);
        }
    }

    /** Fills in what probe-fit finds beside ε. */
    static void addDetails(ProbeFit fit, EpsilonLevel level) {
        level.setIntegralScale(Fields.number(fit.integralScale()));
        level.setNoiseVariance(Fields.number(fit.noiseVariance()));
        level.setAnisotropy(Fields.number(fit.anisotropy()));
        level.setEpsilonUpperLimit(Fields.number(fit.upperLimit()));
    }

    private static EpsilonLevel level(LidarProfile.Level result) {
        EpsilonLevel level = Fields.level(
                result.height(),
                result.fit().estimate(),
                result.wind().speed(),
                result.wind().direction());
        addDetails(result.fit(), level);
        level.setScan(LidarInputs.label(result.scan()));
        return level;
    }
}
