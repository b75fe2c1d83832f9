package io.eddystream.estimator.probefit;

import io.eddystream.estimator.Estimator;
import io.eddystream.estimator.Input;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.Reach;
import io.eddystream.estimator.lidar.LidarInputs;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.ProbeFitMethod;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Topic;
import java.util.Map;

/** {@code probe-fit} for cones and sectors. */
public final class SweepProbeFit implements Estimator {

    @Override
    public Method method() {
        return ProbeFitMethod.LIDAR;
    }

    /**
     * A separate task, because scans have a longer window than fixed beams, whose results should not wait for the
     * scans.
     */
    @Override
    public String task() {
        return "probe-fit-scans";
    }

    @Override
    public Map<Topic, Method> furtherMethods() {
        return LidarFit.FURTHER_METHODS;
    }

    @Override
    public long period(Setup setup) {
        return Span.SECOND * setup.options(method()).get(ProbeFitMethod.SCAN_WINDOW);
    }

    @Override
    public Map<Input, Reach> reach(Setup setup) {
        long margin = Math.max(LidarInputs.scanReach(setup).after(), BeamProbeFit.SAMPLES.after());
        return Map.of(
                Input.SAMPLES,
                LidarInputs.sampleReach(setup, Reach.around(margin)),
                Input.WIND,
                LidarInputs.windReach(setup),
                Input.STABILITY,
                Reach.PERIOD);
    }

    @Override
    public void estimate(Job job) {
        LidarFit.report(job, BeamProbeFit.sharesWindowWithSweeps(job.options()), true);
    }
}
