package io.eddystream.estimator.probefit;

import io.eddystream.estimator.EpsilonRecords;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.sonic.SonicEstimator;
import io.eddystream.estimator.sonic.SonicWindows;
import io.eddystream.platform.analysis.SonicSettings;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.ProbeFitMethod;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Span;
import io.eddystream.turbulence.sonic.SonicWindow;

/** {@code probe-fit} for a sonic. */
public final class SonicProbeFit implements SonicEstimator {
    @Override
    public Method method() {
        return ProbeFitMethod.SONIC;
    }

    @Override
    public SonicWindows windows(Settings options) {
        return SonicWindows.of(SonicSettings.probeFit(options));
    }

    @Override
    public void report(Job job, Span span, SonicWindow window) {
        EpsilonRecords.report(job, method(), SonicSettings.probeFit(job.options()), span, window);
    }
}
