package io.eddystream.turbulence.api;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.evidence.Evidence;
import io.eddystream.turbulence.evidence.EvidenceCollector;
import io.eddystream.turbulence.qc.SigmaClip;
import io.eddystream.turbulence.qc.SonicChecks;
import io.eddystream.turbulence.sonic.Mount;
import io.eddystream.turbulence.sonic.SonicSeries;
import io.eddystream.turbulence.sonic.SonicWindow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * From a sonic's samples to ε.
 *
 * <ol>
 *   <li>Quality control drops bad samples, one UTC minute at a time.
 *   <li>The samples are put on a regular grid, and cut into windows that are aligned with midnight UTC.
 *   <li>A window with too few samples, a calm or the tower's wake is excluded.
 *   <li>The method rotates the axes into the mean wind, and estimates ε.
 * </ol>
 *
 * <p>An analysis is immutable, and several threads can use it at once.
 */
public final class SonicAnalysis {
    /** Milliseconds over which {@link #withSigmaClip} takes its mean and standard deviation. */
    public static final long CLIP_PERIOD = 30 * TimeRange.MINUTE;

    private final Mount mount;
    private final SonicChecks checks;
    private final SonicWindow.Limits limits;
    /** The clipping limit in standard deviations; NaN for no clipping. */
    private final double sigmaClip;

    private SonicAnalysis(Mount mount, SonicChecks checks, SonicWindow.Limits limits, double sigmaClip) {
        this.mount = mount;
        this.checks = checks;
        this.limits = limits;
        this.sigmaClip = sigmaClip;
    }

    /**
     * An analysis with the default quality control, for a sonic that is clear of any tower and whose bearing is not
     * known.
     *
     * @param height m above the ground
     * @param pathLength m between a pair of transducers, such as 0.115 for a CSAT3
     */
    public static SonicAnalysis of(double height, double pathLength) {
        return of(Mount.at(height, pathLength));
    }

    /** An analysis with the default quality control. A height or bearing in a file replaces that of the mount. */
    public static SonicAnalysis of(Mount mount) {
        if (!Double.isNaN(mount.height())) {
            Arguments.require(mount.height() > 0, "height is " + mount.height() + ", but must be above 0 m");
        }
        Arguments.within("pathLength", mount.pathLength(), 0, 1, "m");
        return new SonicAnalysis(mount, SonicChecks.DEFAULT, SonicWindow.Limits.DEFAULT, Double.NaN);
    }

    /** A copy with other tests of the samples. */
    public SonicAnalysis withChecks(SonicChecks other) {
        return new SonicAnalysis(mount, other, limits, sigmaClip);
    }

    /** A copy with other tests of a window. */
    public SonicAnalysis withLimits(SonicWindow.Limits other) {
        Arguments.within("coverage", other.coverage(), 0.1, 1, "of a window");
        Arguments.within("calm", other.calm(), 0, 20, "m/s");
        Arguments.within("tilt", other.tilt(), 1, 90, "degrees");
        return new SonicAnalysis(mount, checks, other, sigmaClip);
    }

    /**
     * A copy that also drops samples more than the given number of standard deviations from the mean of their UTC half
     * hour.
     */
    public SonicAnalysis withSigmaClip(double deviations) {
        Arguments.within("the clipping limit", deviations, 1, 100, "standard deviations");
        return new SonicAnalysis(mount, checks, limits, deviations);
    }

    /** One result for each window that holds samples, in order of time. A window without a value gives its reasons. */
    public List<EpsilonResult> epsilon(SonicRecording recording, SonicMethod method) {
        List<EpsilonResult> results = new ArrayList<>();
        forEachWindow(
                recording,
                method.window(),
                method.step(),
                (time, window) -> results.add(method.estimate(time, window)
                        .excludedBy(recording.exclusions().during(time))));
        return results;
    }

    /** The method {@code variances} on windows of 10 min: one result for each that holds samples, in order of time. */
    public List<VariancesResult> variances(SonicRecording recording) {
        return variances(recording, 600);
    }

    /** The same on windows of this many seconds. */
    public List<VariancesResult> variances(SonicRecording recording, int window) {
        Arguments.within("window", window, 60, 3600, "s");
        Arguments.dividesADay("window", window);
        List<VariancesResult> results = new ArrayList<>();
        forEachWindow(
                recording,
                window,
                window,
                (time, samples) -> results.add(VariancesResult.ofSonic(time, samples)
                        .excludedBy(recording.exclusions().during(time))));
        return results;
    }

    /**
     * The curves and notes behind one of the results of {@link #epsilon}. Its window is computed again.
     *
     * @throws IllegalArgumentException if the recording and the method give no such result
     */
    public Evidence explain(SonicRecording recording, SonicMethod method, EpsilonResult result) {
        TimeRange wanted = result.window();
        EvidenceCollector collector = new EvidenceCollector("", wanted.start(), wanted.end(), result.height());
        List<EpsilonResult> again = new ArrayList<>();
        forEachWindow(
                source(recording, recording.screen(checks)),
                new TimeRange(wanted.start(), wanted.start() + 1),
                method.window() * TimeRange.SECOND,
                method.step() * TimeRange.SECOND,
                (time, window) -> again.add(method.estimate(time, window, collector)
                        .excludedBy(recording.exclusions().during(time))));
        Arguments.requireAmong(result, again);
        return collector.evidence();
    }

    /**
     * Passes each screened window that holds samples to the action, for example to call {@link Fluxes#of}. Length and
     * step are in seconds.
     */
    public void forEachWindow(
            SonicRecording recording, int length, int step, BiConsumer<TimeRange, SonicWindow> action) {
        Arguments.within("length", length, 1, 86_400, "s");
        Arguments.within("step", step, 1, 86_400, "s");
        MinuteIndex<SonicMinute> minutes = recording.screen(checks);
        SonicSource source = source(recording, minutes);
        for (TimeRange period : minutes.periods(CLIP_PERIOD, length * TimeRange.SECOND)) {
            forEachWindow(source, period, length * TimeRange.SECOND, step * TimeRange.SECOND, action);
        }
    }

    private static SonicSource source(SonicRecording recording, MinuteIndex<SonicMinute> minutes) {
        return new SonicSource() {
            @Override
            public Optional<Samples> samples(TimeRange range) {
                return SonicMinute.join(minutes.within(range), range);
            }

            @Override
            public Set<Reason> excluded(TimeRange range) {
                return recording.exclusions().during(range);
            }
        };
    }

    /** Passes the screened windows that start within one period to the action. Length and step are in milliseconds. */
    public void forEachWindow(
            SonicSource source, TimeRange period, long length, long step, BiConsumer<TimeRange, SonicWindow> action) {
        Map<TimeRange, Optional<SigmaClip>> clips = new HashMap<>();
        for (long start = -Math.floorDiv(-period.start(), step) * step; start < period.end(); start += step) {
            TimeRange time = new TimeRange(start, start + length);
            source.samples(time).ifPresent(logged -> {
                if (!Double.isNaN(sigmaClip)) {
                    clip(source, time, logged.series(), clips);
                }
                action.accept(
                        time, SonicWindow.screen(logged.series(), mountOf(logged), limits, source.excluded(time)));
            });
        }
    }

    /**
     * Applies sigma clipping. Each sample is compared with its own UTC half hour, so that overlapping windows drop the
     * same samples.
     */
    private void clip(
            SonicSource source, TimeRange time, SonicSeries series, Map<TimeRange, Optional<SigmaClip>> clips) {
        for (TimeRange half : time.periods(CLIP_PERIOD)) {
            int from = slot(series, Math.max(0, half.start() - time.start()));
            int to = slot(series, half.end() - time.start());
            clips.computeIfAbsent(
                            half, whole -> source.samples(whole).map(all -> new SigmaClip(all.series(), sigmaClip)))
                    .ifPresent(clip -> clip.apply(series, from, to));
        }
    }

    private static int slot(SonicSeries series, long millis) {
        return (int) Math.min(series.size(), Math.round(millis * series.rate() / TimeRange.SECOND));
    }

    private Mount mountOf(SonicSource.Samples logged) {
        return new Mount(
                Double.isNaN(logged.height()) ? mount.height() : logged.height(),
                Double.isNaN(logged.bearing()) ? mount.bearing() : logged.bearing(),
                mount.wakeFrom(),
                mount.wakeTo(),
                mount.pathLength(),
                mount.plane());
    }
}
