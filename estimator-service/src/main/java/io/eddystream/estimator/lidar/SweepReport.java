package io.eddystream.estimator.lidar;

import io.eddystream.estimator.EpsilonRecords;
import io.eddystream.estimator.Fields;
import io.eddystream.estimator.Job;
import io.eddystream.schemas.MomentsLevel;
import io.eddystream.turbulence.api.SweepResult;
import io.eddystream.turbulence.lidar.SweepLevel;
import java.util.List;

/** Reports ε and the moments of cones or sectors. */
final class SweepReport {
    private SweepReport() {}

    static void report(Job job, List<SweepResult> results) {
        EpsilonRecords.report(job, results.stream().map(SweepResult::epsilon).toList());
        job.reportMoments(
                job.period(), results.stream().map(SweepReport::moments).toList());
    }

    private static MomentsLevel moments(SweepResult result) {
        SweepLevel moments = result.moments();
        MomentsLevel level = new MomentsLevel();
        level.setHeight(result.epsilon().height());
        level.setNoiseVariance(Fields.number(moments.noiseVariance()));
        level.setTke(Fields.number(moments.tke()));
        level.setIntegralScale(Fields.number(moments.integralScale()));
        level.setOuterScale(Fields.number(result.outerScale()));
        level.setSigma(Fields.number(moments.sigma()));
        level.setUw(Fields.number(moments.uw()));
        level.setVw(Fields.number(moments.vw()));
        level.setGamma(Fields.number(moments.misfit()));
        level.setSamples(moments.estimate().samples());
        level.setExcluded(Fields.reasons(moments.estimate().excluded()));
        level.setWarnings(Fields.warnings(result.momentWarnings()));
        return level;
    }
}
