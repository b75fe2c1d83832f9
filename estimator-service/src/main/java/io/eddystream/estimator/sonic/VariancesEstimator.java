package io.eddystream.estimator.sonic;

import io.eddystream.estimator.Fields;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.VariancesRecords;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.VariancesMethod;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Span;
import io.eddystream.turbulence.api.TimeRange;
import io.eddystream.turbulence.api.VariancesResult;
import io.eddystream.turbulence.sonic.SonicWindow;
import java.util.List;

/** Runs {@code variances} for a sonic. */
final class VariancesEstimator implements SonicEstimator {
    @Override
    public Method method() {
        return VariancesMethod.SONIC;
    }

    @Override
    public SonicWindows windows(Settings options) {
        return SonicWindows.every(options.get(VariancesMethod.WINDOW));
    }

    @Override
    public void report(Job job, Span span, SonicWindow window) {
        TimeRange time = Fields.range(span);
        VariancesResult result = job.evidence(method())
                .map(collector -> VariancesResult.ofSonic(time, window, collector))
                .orElseGet(() -> VariancesResult.ofSonic(time, window));
        VariancesRecords.report(job, List.of(result));
    }
}
