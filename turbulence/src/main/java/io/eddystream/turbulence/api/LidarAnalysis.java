package io.eddystream.turbulence.api;

import io.eddystream.turbulence.evidence.Evidence;
import io.eddystream.turbulence.evidence.EvidenceCollector;
import io.eddystream.turbulence.lidar.Precipitation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * From a Doppler lidar's rays to profiles of ε.
 *
 * <ol>
 *   <li>Quality control drops bad samples, one UTC minute at a time.
 *   <li>The scans are recognised from the rays' angles: stares, beam swinging, VADs, cones and sectors.
 *   <li>The wind is fitted to each scan that can measure it, and interpolated to the stares.
 *   <li>Times and heights with rain or snow are found from the vertical velocity, and excluded.
 *   <li>The method estimates ε for windows that are aligned with midnight UTC.
 * </ol>
 *
 * <p>An analysis is immutable, and several threads can use it at once.
 */
public final class LidarAnalysis {
    /**
     * Milliseconds of rays on each side of a period that are read to decide whether a ray is part of a stare or of a
     * cycle of beams.
     */
    public static final long BEAM_MARGIN = 30 * TimeRange.SECOND;

    private final double lensHeight;
    private final LidarScreening screening;
    private final WindSettings wind;
    private final boolean profiler;
    private final boolean findsPrecipitation;

    private LidarAnalysis(
            double lensHeight,
            LidarScreening screening,
            WindSettings wind,
            boolean profiler,
            boolean findsPrecipitation) {
        this.lensHeight = lensHeight;
        this.screening = screening;
        this.wind = wind;
        this.profiler = profiler;
        this.findsPrecipitation = findsPrecipitation;
    }

    /**
     * An analysis with the default quality control and options.
     *
     * @param lensHeight m from the ground to the lens
     */
    public static LidarAnalysis of(double lensHeight) {
        Arguments.require(
                Double.isFinite(lensHeight), "lensHeight is " + lensHeight + ", but must be a number of metres");
        return new LidarAnalysis(lensHeight, LidarScreening.DEFAULT, WindSettings.DEFAULT, false, true);
    }

    /** Removes the gates that are nearer than the given range. The network file's default for a Halo is 90. */
    public LidarAnalysis withMinRange(double metres) {
        return withScreening(
                new LidarScreening(screening.checks(), metres, screening.hardTargets(), screening.foldStep()));
    }

    /** Drops every sample with a lower SNR. Without this, samples under the rays' own threshold are kept if sound. */
    public LidarAnalysis withSnrThreshold(double decibels) {
        Arguments.within("snrThreshold", decibels, -60, 20, "dB");
        return withScreening(screening.withSnrThreshold(decibels));
    }

    public LidarAnalysis withScreening(LidarScreening other) {
        return new LidarAnalysis(lensHeight, other, wind, profiler, findsPrecipitation);
    }

    public LidarAnalysis withWindSettings(WindSettings other) {
        return new LidarAnalysis(lensHeight, screening, other, profiler, findsPrecipitation);
    }

    /** A copy for a lidar that only swings its beam, as a WINDCUBE v2 does. It reads fewer rays around each window. */
    public LidarAnalysis asProfiler() {
        return new LidarAnalysis(lensHeight, screening, wind, true, findsPrecipitation);
    }

    /** A copy that does not look for rain and snow in the lidar's own velocities. */
    public LidarAnalysis ignoringPrecipitation() {
        return new LidarAnalysis(lensHeight, screening, wind, profiler, false);
    }

    boolean findsPrecipitation() {
        return findsPrecipitation;
    }

    /** Milliseconds of rays that are read to find precipitation, before those that a method uses. */
    public long history() {
        return findsPrecipitation ? TimeRange.SECOND * (Precipitation.HISTORY + Precipitation.MARGIN) : 0;
    }

    /** m from the ground to the lens. */
    public double lensHeight() {
        return lensHeight;
    }

    public WindSettings windSettings() {
        return wind;
    }

    /** Milliseconds of rays on each side of a period that are read to decide which scan a ray is part of. */
    public long scanMargin() {
        return profiler ? BEAM_MARGIN : TimeRange.SECOND * wind.longestScan();
    }

    /**
     * One result for each window and height, in that order. A result without a value gives its reasons.
     *
     * @throws IllegalArgumentException if the rays hold no scan that the method can use
     */
    public List<EpsilonResult> epsilon(LidarRecording recording, LidarMethod method) {
        List<EpsilonResult> results = collect(recording, method, LidarAnalysis::epsilon);
        results.sort(Comparator.comparing(EpsilonResult::start)
                .thenComparing(EpsilonResult::end)
                .thenComparingDouble(EpsilonResult::height));
        return results;
    }

    /** The method {@code variances}, from {@code probe-fit} with its defaults. */
    public List<VariancesResult> variances(LidarRecording recording) {
        return variances(recording, LidarMethod.probeFit());
    }

    /**
     * The method {@code variances}: one result for each window and height of a {@link LidarMethod#probeFit}, in that
     * order.
     *
     * @throws IllegalArgumentException for any other method, or if the rays hold no scan that it can use
     */
    public List<VariancesResult> variances(LidarRecording recording, LidarMethod probeFit) {
        List<VariancesResult> results = collect(
                recording,
                probeFit,
                (part, period, source) -> part.variances().apply(period).stream()
                        .map(result -> result.excludedBy(source.excluded(result.window()))));
        results.sort(Comparator.comparing(VariancesResult::start)
                .thenComparing(VariancesResult::end)
                .thenComparingDouble(VariancesResult::height));
        return results;
    }

    /** The results of one part of a method for one period. */
    private interface PeriodResults<R> {
        Stream<R> of(LidarMethod.Part part, LidarPeriod period, LidarSource source);
    }

    private <R> List<R> collect(LidarRecording recording, LidarMethod method, PeriodResults<R> each) {
        MinuteIndex<RayBlock> blocks = recording.screen(screening);
        LidarSource source = source(recording, blocks);
        List<R> results = new ArrayList<>();
        for (LidarMethod.Part part : method.parts()) {
            for (TimeRange period : blocks.periods(part.seconds() * TimeRange.SECOND, scanMargin())) {
                each.of(part, new LidarPeriod(this, source, period), source).forEach(results::add);
            }
        }
        Arguments.require(
                !results.isEmpty(), "the rays hold no scan that this method can use; it needs " + method.needs());
        return results;
    }

    /**
     * The curves and notes behind one of the results of {@link #epsilon}. Its period is computed again.
     *
     * @throws IllegalArgumentException if the recording and the method give no such result
     */
    public Evidence explain(LidarRecording recording, LidarMethod method, EpsilonResult result) {
        LidarSource source = source(recording, recording.screen(screening));
        TimeRange wanted = result.window();
        EvidenceCollector collector = new EvidenceCollector("", wanted.start(), wanted.end(), result.height());
        List<EpsilonResult> again = new ArrayList<>();
        for (LidarMethod.Part part : method.parts()) {
            TimeRange period = new TimeRange(wanted.start(), wanted.start() + 1)
                    .periods(part.seconds() * TimeRange.SECOND)
                    .get(0);
            epsilon(part, new LidarPeriod(this, source, period).explaining(collector), source)
                    .forEach(again::add);
        }
        Arguments.requireAmong(result, again);
        return collector.evidence();
    }

    private LidarSource source(LidarRecording recording, MinuteIndex<RayBlock> blocks) {
        return recording.source(
                blocks, recording.givenWinds().isEmpty() ? wind(recording, blocks) : recording.givenWinds());
    }

    private static Stream<EpsilonResult> epsilon(LidarMethod.Part part, LidarPeriod period, LidarSource source) {
        return part.estimator().apply(period).stream()
                .map(result -> result.excludedBy(source.excluded(result.window())));
    }

    /** A wind profile for each VAD, cone and sector, and for each window of beam swinging. Stares give no profile. */
    public List<WindResult> wind(LidarRecording recording) {
        return wind(recording, recording.screen(screening));
    }

    private List<WindResult> wind(LidarRecording recording, MinuteIndex<RayBlock> blocks) {
        LidarSource source = recording.source(blocks, List.of());
        return blocks.periods(wind.window() * TimeRange.SECOND, scanMargin()).stream()
                .flatMap(period -> new LidarPeriod(this, source, period).fitWind().stream())
                .map(profile -> profile.excludedBy(source.excluded(profile.window())))
                .sorted(Comparator.comparingLong(profile -> profile.window().start()))
                .toList();
    }
}
