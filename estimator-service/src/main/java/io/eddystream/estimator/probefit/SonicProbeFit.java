package io.eddystream.estimator.probefit;

import io.eddystream.estimator.Job;
import io.eddystream.estimator.sonic.SonicEstimator;
import io.eddystream.estimator.sonic.SonicWindows;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.ProbeFitMethod;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.turbulence.probefit.ProbeFit;
import io.eddystream.turbulence.probefit.SonicFit;
import io.eddystream.turbulence.sonic.SonicWindow;
import java.util.List;

/** {@code probe-fit} for a sonic. */
public final class SonicProbeFit implements SonicEstimator {
    @Override
    public Method method() {
        return ProbeFitMethod.SONIC;
    }

    @Override
    public SonicWindows windows(Settings options) {
        return SonicWindows.every(options.get(ProbeFitMethod.WINDOW));
    }

    static SonicFit.Settings settings(Settings options) {
        return new SonicFit.Settings(options.get(ProbeFitMethod.MAX_WAVELENGTH), options.get(ProbeFitMethod.NOISE));
    }

    @Override
    public void report(Job job, Span span, SonicWindow window) {
        ProbeFit fit = SonicFit.fit(window, settings(job.options()));
        EpsilonLevel level = SonicEstimator.level(window, fit.estimate());
        Profile.addDetails(fit, level);
        job.reportEpsilon(span, List.of(level));
    }
}
