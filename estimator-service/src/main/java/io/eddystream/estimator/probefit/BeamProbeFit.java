package io.eddystream.estimator.probefit;

import io.eddystream.estimator.Estimator;
import io.eddystream.estimator.Input;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.Reach;
import io.eddystream.estimator.lidar.LidarInputs;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.ProbeFitMethod;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Topic;
import io.eddystream.turbulence.api.LidarAnalysis;
import java.util.Map;

/** {@code probe-fit} for stares and beam swinging. */
public final class BeamProbeFit implements Estimator {
    /** The reach of the samples. A stare or a cycle of beams is recognised from the neighbouring rays. */
    static final Reach SAMPLES = Reach.around(LidarAnalysis.BEAM_MARGIN);

    @Override
    public Method method() {
        return ProbeFitMethod.LIDAR;
    }

    @Override
    public Map<Topic, Method> furtherMethods() {
        return LidarFit.FURTHER_METHODS;
    }

    @Override
    public long period(Setup setup) {
        return Span.SECOND * setup.options(method()).get(ProbeFitMethod.WINDOW);
    }

    @Override
    public Map<Input, Reach> reach(Setup setup) {
        return Map.of(
                Input.SAMPLES,
                LidarInputs.sampleReach(setup, SAMPLES),
                Input.WIND,
                LidarInputs.windReach(setup),
                Input.STABILITY,
                Reach.PERIOD);
    }

    @Override
    public void estimate(Job job) {
        if (!sharesWindowWithSweeps(job.options())) {
            LidarFit.report(job, true, false);
        }
    }

    /**
     * Whether beams and sweeps have the same window. One key holds one result, so {@link SweepProbeFit} then reports
     * both kinds of scan.
     */
    static boolean sharesWindowWithSweeps(Settings options) {
        return options.get(ProbeFitMethod.WINDOW).equals(options.get(ProbeFitMethod.SCAN_WINDOW));
    }
}
