package io.eddystream.estimator.sonic;

import io.eddystream.estimator.Fields;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.Reach;
import io.eddystream.platform.analysis.SonicSettings;
import io.eddystream.platform.methods.QcOptions;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Span;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.api.SonicAnalysis;
import io.eddystream.turbulence.api.SonicMethod;
import io.eddystream.turbulence.api.SonicSource;
import io.eddystream.turbulence.api.TimeRange;
import io.eddystream.turbulence.sonic.SonicWindow;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * How a sonic method's windows lie in time, and the screening that each gets before the method sees it.
 *
 * @param length milliseconds
 * @param step milliseconds between their starts
 */
public record SonicWindows(long length, long step) {
    private static final long HALF_HOUR = SonicAnalysis.CLIP_PERIOD;

    /** Consecutive windows of the given length, without overlap. */
    public static SonicWindows every(int seconds) {
        return new SonicWindows(seconds * Span.SECOND, seconds * Span.SECOND);
    }

    /** The windows of a method. */
    public static SonicWindows of(SonicMethod method) {
        return new SonicWindows(method.window() * Span.SECOND, method.step() * Span.SECOND);
    }

    /**
     * The period in milliseconds: one step, so that each window is published at once, or half an hour if sigma clipping
     * is on.
     */
    public long period(Setup setup) {
        return clips(setup) ? HALF_HOUR : step;
    }

    public Reach reach(Setup setup) {
        if (!clips(setup)) {
            return new Reach(0, Math.max(0, length - step));
        }
        // The last window starts this long before the period's end, or longer.
        long lead = HALF_HOUR % step == 0 ? step : 1;
        return new Reach(0, roundUp(length - lead, HALF_HOUR));
    }

    /** Passes to the action each window that starts in the job's period and holds samples, good or bad. */
    public void forEach(Job job, BiConsumer<Span, SonicWindow> action) {
        SonicSource source = new SonicSource() {
            @Override
            public Optional<Samples> samples(TimeRange range) {
                return job.sonic(Fields.span(range))
                        .map(logged -> new Samples(logged.series(), logged.height(), logged.bearing()));
            }

            @Override
            public Set<Reason> excluded(TimeRange range) {
                return job.excluded(Fields.span(range));
            }
        };
        SonicSettings.analysis(job.setup())
                .forEachWindow(
                        source,
                        Fields.range(job.period()),
                        length,
                        step,
                        (time, window) -> action.accept(Fields.span(time), window));
    }

    private static boolean clips(Setup setup) {
        return setup.qc().find(QcOptions.SIGMA_CLIP).isPresent();
    }

    private static long roundUp(long time, long unit) {
        return -Math.floorDiv(-time, unit) * unit;
    }
}
