package io.eddystream.estimator.probefit;

import io.eddystream.estimator.EpsilonRecords;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.VariancesRecords;
import io.eddystream.estimator.lidar.LidarInputs;
import io.eddystream.platform.analysis.LidarSettings;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.MixingHeightMethod;
import io.eddystream.platform.methods.ProbeFitMethod;
import io.eddystream.platform.methods.VariancesMethod;
import io.eddystream.schemas.Topic;
import io.eddystream.turbulence.api.EpsilonResult;
import io.eddystream.turbulence.api.ProbeFitResults;
import java.util.List;
import java.util.Map;

/** Fits a lidar's window once, and reports the results of every method that uses the fit. */
final class LidarFit {
    static final Map<Topic, Method> FURTHER_METHODS =
            Map.of(Topic.MOMENTS, VariancesMethod.LIDAR, Topic.MIXING_HEIGHT, MixingHeightMethod.LIDAR);

    private LidarFit() {}

    /**
     * @param beams whether stares and beam swinging are fitted
     * @param sweeps whether cones and sectors are fitted
     */
    static void report(Job job, boolean beams, boolean sweeps) {
        Method explained =
                job.evidence(VariancesMethod.LIDAR).isPresent() ? VariancesMethod.LIDAR : ProbeFitMethod.LIDAR;
        ProbeFitResults fit = LidarInputs.period(job, explained)
                .probeFit(
                        LidarSettings.probeFit(job.options()),
                        beams,
                        sweeps,
                        job.setup().runs(VariancesMethod.LIDAR));
        List<EpsilonResult> profile = fit.epsilon();
        EpsilonRecords.report(job, profile);
        VariancesRecords.report(job, fit.variances());
        if (job.setup().runs(MixingHeightMethod.LIDAR) && !profile.isEmpty()) {
            MixingHeightReport.report(job, profile);
        }
    }
}
