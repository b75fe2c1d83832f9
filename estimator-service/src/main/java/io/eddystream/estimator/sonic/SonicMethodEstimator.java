package io.eddystream.estimator.sonic;

import io.eddystream.estimator.EpsilonRecords;
import io.eddystream.estimator.Job;
import io.eddystream.platform.analysis.SonicSettings;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.SonicMethods;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Span;
import io.eddystream.turbulence.api.SonicMethod;
import io.eddystream.turbulence.sonic.SonicWindow;
import java.util.function.Function;

/** Runs one of the library's methods for ε from a sonic, which {@code configured} makes from its options. */
record SonicMethodEstimator(Method method, Function<Settings, SonicMethod> configured) implements SonicEstimator {
    static final SonicEstimator STRUCTURE = new SonicMethodEstimator(SonicMethods.STRUCTURE, SonicSettings::structure);
    static final SonicEstimator SPECTRUM = new SonicMethodEstimator(SonicMethods.SPECTRUM, SonicSettings::spectrum);

    @Override
    public SonicWindows windows(Settings options) {
        return SonicWindows.of(configured.apply(options));
    }

    @Override
    public void report(Job job, Span span, SonicWindow window) {
        EpsilonRecords.report(job, method, configured.apply(job.options()), span, window);
    }
}
