package io.eddystream.estimator.sonic;

import io.eddystream.estimator.Job;
import io.eddystream.estimator.Reach;
import io.eddystream.platform.methods.QcOptions;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.SonicKeys;
import io.eddystream.platform.network.Span;
import io.eddystream.turbulence.qc.SigmaClip;
import io.eddystream.turbulence.sonic.Mount;
import io.eddystream.turbulence.sonic.PlanarFit;
import io.eddystream.turbulence.sonic.SonicSeries;
import io.eddystream.turbulence.sonic.SonicWindow;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * How a sonic method's windows lie in time, and the screening that each gets before the method sees it.
 *
 * @param length milliseconds
 * @param step milliseconds between their starts
 */
public record SonicWindows(long length, long step) {
    private static final long HALF_HOUR = 30 * Span.MINUTE;

    /** Windows of so many seconds, end to end. */
    public static SonicWindows every(int seconds) {
        return new SonicWindows(seconds * Span.SECOND, seconds * Span.SECOND);
    }

    /** One window at a time, so that it is published at once, unless it must wait for its half hour anyway. */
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

    /** Hands over each window that starts in the job's period and holds samples, good or bad. */
    public void forEach(Job job, BiConsumer<Span, SonicWindow> action) {
        Map<Span, Optional<SigmaClip>> clips = new HashMap<>();
        Settings qc = job.setup().qc();
        SonicWindow.Limits limits = new SonicWindow.Limits(
                qc.get(QcOptions.COVERAGE), qc.get(QcOptions.CALM), qc.get(QcOptions.MAX_INTENSITY));
        for (long start = roundUp(job.period().start(), step);
                start < job.period().end();
                start += step) {
            Span span = new Span(start, start + length);
            job.sonic(span).ifPresent(logged -> {
                qc.find(QcOptions.SIGMA_CLIP).ifPresent(limit -> clip(job, span, logged.series(), limit, clips));
                Mount mount = mount(job.setup(), logged.height(), logged.bearing());
                action.accept(span, SonicWindow.screen(logged.series(), mount, limits, job.excluded(span)));
            });
        }
    }

    /** Each sample is judged by its own UTC half hour, so that every window drops the same ones. */
    private static void clip(
            Job job, Span span, SonicSeries series, double limit, Map<Span, Optional<SigmaClip>> clips) {
        for (long time = span.start();
                time < span.end();
                time = Span.holding(time, HALF_HOUR).end()) {
            Span half = Span.holding(time, HALF_HOUR);
            int from = slot(series, time - span.start());
            int to = slot(series, half.end() - span.start());
            clips.computeIfAbsent(half, whole -> job.sonic(whole).map(logged -> new SigmaClip(logged.series(), limit)))
                    .ifPresent(clip -> clip.apply(series, from, to));
        }
    }

    private static int slot(SonicSeries series, long millis) {
        return (int) Math.min(series.size(), Math.round(millis * series.rate() / Span.SECOND));
    }

    private static Mount mount(Setup setup, double height, double bearing) {
        SonicKeys.Wake wake = setup.settings().find(SonicKeys.WAKE).orElse(new SonicKeys.Wake(Double.NaN, Double.NaN));
        PlanarFit plane = setup.qc()
                .find(QcOptions.PLANAR_FIT)
                .map(given -> new PlanarFit(given.offset(), given.slopeU(), given.slopeV()))
                .orElse(null);
        return new Mount(
                height, bearing, wake.from(), wake.to(), setup.settings().get(SonicKeys.PATH_LENGTH), plane);
    }

    private static boolean clips(Setup setup) {
        return setup.qc().find(QcOptions.SIGMA_CLIP).isPresent();
    }

    private static long roundUp(long time, long unit) {
        return -Math.floorDiv(-time, unit) * unit;
    }
}
