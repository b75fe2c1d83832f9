package io.eddystream.estimator.sonic;

import io.eddystream.estimator.EpsilonRecords;
import io.eddystream.estimator.Fields;
import io.eddystream.estimator.Job;
import io.eddystream.platform.analysis.SonicSettings;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.SonicMethods;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Span;
import io.eddystream.turbulence.api.EpsilonResult;
import io.eddystream.turbulence.sonic.SonicWindow;
import java.util.List;

/** Runs {@code sonic-structure} in either of its forms. */
final class StructureEstimator implements SonicEstimator {
    @Override
    public Method method() {
        return SonicMethods.STRUCTURE;
    }

    @Override
    public SonicWindows windows(Settings options) {
        return SonicWindows.of(SonicSettings.structure(options));
    }

    @Override
    public void report(Job job, Span span, SonicWindow window) {
        EpsilonResult result = SonicSettings.structure(job.options()).estimate(Fields.range(span), window);
        EpsilonRecords.report(job, List.of(result));
    }
}
