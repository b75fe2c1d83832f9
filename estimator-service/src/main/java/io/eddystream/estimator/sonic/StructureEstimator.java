package io.eddystream.estimator.sonic;

import io.eddystream.estimator.Job;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.SonicMethods;
import io.eddystream.platform.methods.SonicMethods.Structure;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Span;
import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.sonic.SonicStructure;
import io.eddystream.turbulence.sonic.SonicWindow;
import io.eddystream.turbulence.sonic.TwoSeparations;
import java.util.List;

/** Runs {@code sonic-structure} in either of its forms. */
final class StructureEstimator implements SonicEstimator {
    @Override
    public Method method() {
        return SonicMethods.STRUCTURE;
    }

    @Override
    public SonicWindows windows(Settings options) {
        return new SonicWindows(options.get(Structure.WINDOW) * Span.SECOND, options.get(Structure.STEP) * Span.SECOND);
    }

    @Override
    public void report(Job job, Span span, SonicWindow window) {
        Settings options = job.options();
        Estimate estimate = options.get(Structure.FORM).equals(Structure.TWO_SEPARATIONS)
                ? twoSeparations(options).estimate(window)
                : fit(options).estimate(window);
        job.reportEpsilon(span, List.of(SonicEstimator.level(window, estimate)));
    }

    static SonicStructure fit(Settings options) {
        return new SonicStructure(
                options.get(Structure.MIN_LAG),
                options.get(Structure.MAX_LAG),
                options.get(SonicMethods.CONSTANT),
                options.get(SonicMethods.CONSTANT_ERROR),
                options.get(Structure.SLOPE_TOLERANCE),
                options.get(Structure.PATH_LENGTHS));
    }

    static TwoSeparations twoSeparations(Settings options) {
        return new TwoSeparations(
                options.get(Structure.NEAR),
                options.get(Structure.FAR),
                options.get(Structure.STRUCTURE_CONSTANT),
                options.get(SonicMethods.CONSTANT_ERROR),
                options.get(Structure.SLOPE_TOLERANCE),
                options.get(Structure.SATURATION));
    }
}
