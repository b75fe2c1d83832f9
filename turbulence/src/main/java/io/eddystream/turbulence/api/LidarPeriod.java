package io.eddystream.turbulence.api;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.evidence.EvidenceCollector;
import io.eddystream.turbulence.lidar.Autocovariance;
import io.eddystream.turbulence.lidar.ConeStructure;
import io.eddystream.turbulence.lidar.LidarVariance;
import io.eddystream.turbulence.lidar.Precipitation;
import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.lidar.ScanType;
import io.eddystream.turbulence.lidar.ScanWind;
import io.eddystream.turbulence.lidar.Scans;
import io.eddystream.turbulence.lidar.SectorStructure;
import io.eddystream.turbulence.lidar.SweepLevel;
import io.eddystream.turbulence.lidar.Sweeps;
import io.eddystream.turbulence.lidar.WindField;
import io.eddystream.turbulence.lidar.WindFit;
import io.eddystream.turbulence.lidar.WindRetrieval;
import io.eddystream.turbulence.numerics.Rounding;
import io.eddystream.turbulence.probefit.LidarProfile;
import io.eddystream.turbulence.probefit.Limits;
import io.eddystream.turbulence.sonic.Fluxes;
import io.eddystream.turbulence.trace.Focus;
import io.eddystream.turbulence.trace.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One period of a lidar, and each method's results for it. {@link LidarAnalysis} and the services both work through
 * this class. The methods count seconds from the period's start and heights from the lens; the results are in UTC and
 * above the ground. The caller clears the results whose own windows are excluded.
 */
public final class LidarPeriod {
    private final LidarAnalysis analysis;
    private final LidarSource source;
    private final TimeRange period;
    private final double seconds;
    private final PeriodEvidence evidence;
    private final Focus focus;

    public LidarPeriod(LidarAnalysis analysis, LidarSource source, TimeRange period) {
        this(analysis, source, period, null);
    }

    private LidarPeriod(
            LidarAnalysis analysis, LidarSource source, TimeRange period, @Nullable EvidenceCollector collector) {
        this.analysis = analysis;
        this.source = source;
        this.period = period;
        seconds = period.length() / 1e3;
        focus = collector == null
                ? Focus.NONE
                : new Focus((start, end, height) -> {
                    TimeRange window = window(start, end);
                    return collector.wantsWindow(window.start(), window.end())
                            && collector.wantsHeight(aboveGround(height));
                });
        evidence = new PeriodEvidence(collector, focus, source, period, analysis.lensHeight());
    }

    /** The same period for one call of one method, whose wanted result then gives the collector its evidence. */
    public LidarPeriod explaining(EvidenceCollector wanted) {
        return new LidarPeriod(analysis, source, period, wanted);
    }

    /**
     * The scans in and around the period. Samples are read only for the scans that a method goes on to use.
     *
     * @param before milliseconds, a whole number of seconds
     */
    public Scans scans(long before, long after) {
        return scans(before, after, rays -> {});
    }

    /** The scans without their weak samples, for the methods whose papers apply an SNR threshold. */
    private Scans strongScans(long margin) {
        return scans(margin, margin, Rays::dropWeak);
    }

    private Scans scans(long before, long after, Consumer<Rays> change) {
        List<Rays> pointing = source.rays(period.widened(before, after), false);
        for (Rays group : pointing) {
            double[] times = group.times();
            for (int i = 0; i < times.length; i++) {
                // In whole microseconds, so that a ray has the same time whatever the margin.
                times[i] = (Math.round(times[i] * 1e6) - before * 1000) / 1e6;
            }
        }
        return Scans.recognise(pointing, analysis.windSettings().scans(), (from, to) -> {
            List<Rays> groups = source.rays(range((double) from, (double) to), true);
            groups.forEach(change);
            return groups;
        });
    }

    /** The wind profiles in and around the period. */
    public WindField wind() {
        WindSettings settings = analysis.windSettings();
        return new WindField(
                source.winds(period.widened(settings.before(), settings.after())).stream()
                        .map(wind -> wind.profile(period.start(), analysis.lensHeight()))
                        .toList(),
                settings.reach(),
                analysis.lensHeight());
    }

    /**
     * The precipitation in the period, and in a margin on each side.
     *
     * @param margin milliseconds of rays that the method reads, at least {@link LidarAnalysis#BEAM_MARGIN}
     */
    private Precipitation precipitation(long margin) {
        if (!analysis.findsPrecipitation()) {
            return Precipitation.NONE;
        }
        // The minutes are centred on the period's ends, so that a shower that begins just before its end is found.
        long reach = margin - (margin + LidarAnalysis.BEAM_MARGIN) % TimeRange.MINUTE;
        Precipitation.Input input = new Precipitation.Input(
                (from, to) -> source.rays(range((double) from, (double) to), true),
                from -> scans(-from * TimeRange.SECOND, reach),
                new WindRetrieval(analysis.windSettings().fit()),
                analysis.windSettings().scans().verticalTolerance());
        return Precipitation.find(
                input, -reach / TimeRange.SECOND - Precipitation.MARGIN, (period.length() + reach) / TimeRange.SECOND);
    }

    private static Set<Reason> reasons(boolean isWet) {
        return isWet ? Set.of(Reason.PRECIPITATION) : Set.of();
    }

    /** A result of this period, cleared if its sample from one second to another is wet. */
    private EpsilonResult screened(EpsilonResult result, Precipitation rain, double from, double to) {
        return result.excludedBy(reasons(rain.isWet(from, to, result.height() - analysis.lensHeight())));
    }

    /** The stability in the middle of the period. */
    public Fluxes.Stability stability() {
        return source.stability(period.start() + period.length() / 2);
    }

    /** {@code wind}: the profiles of the scans that start in the period. */
    public List<WindResult> fitWind() {
        List<WindResult> profiles = new ArrayList<>();
        List<ScanWind> scans = new WindRetrieval(analysis.windSettings().fit()).fit(allScans(), 0, seconds, focus);
        Precipitation rain = scans.isEmpty() ? Precipitation.NONE : precipitation(LidarAnalysis.BEAM_MARGIN);
        for (ScanWind scan : scans) {
            List<WindResult.Level> levels = new ArrayList<>();
            for (int i = 0; i < scan.heights().length; i++) {
                WindFit fit = scan.fits().get(i);
                Reason reason = fit.excluded();
                levels.add(new WindResult.Level(
                                aboveGround(scan.heights()[i]),
                                fit.wind().speed(),
                                fit.wind().direction(),
                                fit.up(),
                                fit.speedError(),
                                fit.samples(),
                                reason == null ? Set.of() : Set.of(reason),
                                fit.isUncertain() ? Set.of(Warning.UNCERTAIN) : Set.of())
                        .excludedBy(reasons(rain.isWet(scan.start(), scan.end(), scan.heights()[i]))));
                if (focus.wants(scan.start(), scan.end(), scan.heights()[i])) {
                    WindResult.Level level = levels.get(i);
                    evidence.add(
                            window(scan.start(), scan.end()),
                            scan.heights()[i],
                            rain,
                            scan.start(),
                            Math.min(scan.end(), lastSecond()),
                            level.excluded(),
                            level.warnings());
                }
            }
            profiles.add(new WindResult(window(scan.start(), scan.end()), levels));
        }
        return profiles;
    }

    /**
     * {@code probe-fit}, with the period as its window.
     *
     * @param beams whether stares and beam swinging are fitted
     * @param sweeps whether cones and sectors are fitted
     */
    public List<EpsilonResult> probeFit(Limits limits, boolean beams, boolean sweeps) {
        return probeFit(limits, beams, sweeps, false).epsilon();
    }

    /** The same, and if asked for the method {@code variances} from the same fit. */
    public ProbeFitResults probeFit(Limits limits, boolean beams, boolean sweeps, boolean variances) {
        Optional<Scans> fixed = beams
                ? Optional.of(scans(LidarAnalysis.BEAM_MARGIN, LidarAnalysis.BEAM_MARGIN))
                        .filter(Scans::hasFixedBeams)
                : Optional.empty();
        Optional<Scans> turning = sweeps ? Optional.of(allScans()).filter(Scans::hasSweeps) : Optional.empty();
        if (fixed.isEmpty() && turning.isEmpty()) {
            return new ProbeFitResults(List.of(), List.of());
        }
        WindField wind = wind();
        Precipitation rain = precipitation(LidarAnalysis.BEAM_MARGIN);
        LidarProfile profile = new LidarProfile(
                        wind, 0, seconds, new LidarProfile.Settings(limits, analysis.lensHeight(), stability()))
                .excluding(rain)
                .tracing(focus);
        boolean explainsVariances = evidence.isOf(VariancesResult.METHOD);
        if (explainsVariances) {
            profile.tracingVariances();
        } else if (variances) {
            profile.withVariances();
        }
        fixed.ifPresent(profile::addBeams);
        turning.ifPresent(profile::addSweeps);
        List<EpsilonResult> epsilon = profile.levels().stream()
                .map(level -> EpsilonResult.ofLidar(
                        period,
                        level.height(),
                        level.scan(),
                        level.wind(),
                        level.fit().estimate(),
                        EpsilonResult.Details.of(level.fit())))
                .map(result -> screened(wind.hasDirections() ? result : result.withoutDirection(), rain, 0, seconds))
                .toList();
        List<VariancesResult> moments = profile.variances().stream()
                .map(level -> VariancesResult.ofLidar(period, level, wind.hasDirections()))
                .toList();
        if (explainsVariances) {
            moments.forEach(result -> evidence.addIfWanted(result, rain));
        } else {
            epsilon.forEach(result -> evidence.addIfWanted(result, rain));
        }
        return new ProbeFitResults(epsilon, moments);
    }

    /** Milliseconds of rays that {@code lidar-variance} reads on each side of a window, whose length is in seconds. */
    public static long margin(LidarVariance method, double window) {
        return TimeRange.SECOND * (long) Math.ceil(method.margin(window));
    }

    /** {@code lidar-variance}: a profile for each step of the period, from the rays within a {@link #margin} of it. */
    public List<EpsilonResult> variance(LidarVariance method) {
        long margin = margin(method, seconds);
        Scans scans = strongScans(margin);
        List<EpsilonResult> results = new ArrayList<>();
        if (!scans.hasFixedBeams()) {
            return results;
        }
        boolean nearExclusion = !source.excluded(period.widened(margin, margin)).isEmpty();
        WindField wind = wind();
        Precipitation rain = precipitation(Math.max(margin, LidarAnalysis.BEAM_MARGIN));
        for (LidarVariance.Step step : method.estimate(scans, wind, 0, seconds, focus)) {
            TimeRange window = range(step.start(), step.end());
            double middle = (step.start() + step.end()) / 2;
            for (int i = 0; i < step.heights().length; i++) {
                LidarVariance.Level level = step.levels().get(i);
                EpsilonResult.Details details = new EpsilonResult.Details(
                        level.sampleLength(), Double.NaN, level.noiseVariance(), Double.NaN, Double.NaN, Double.NaN);
                EpsilonResult result = EpsilonResult.ofLidar(
                        window, aboveGround(step.heights()[i]), step.scan(), level.wind(), level.estimate(), details);
                // The sample is longer than the step, so rain just outside the step also excludes it.
                double half = level.sampleLength() / 2;
                result = screened(
                        wind.hasDirections() ? result : result.withoutDirection(), rain, middle - half, middle + half);
                if (focus.wants(step.start(), step.end(), step.heights()[i])) {
                    evidence.add(result, rain, middle - half, middle + half);
                }
                results.add(
                        nearExclusion
                                ? result.excludedBy(source.excluded(range(middle - half, middle + half)))
                                : result);
            }
        }
        return results;
    }

    /** {@code autocovariance}: the moments of a vertical beam, by height above the lens; empty without such a beam. */
    public Optional<Autocovariance.Profile> autocovariance(Autocovariance.Settings settings) {
        Scans scans = scans(0, 0);
        return scans.hasFixedBeams()
                ? new Autocovariance(settings)
                        .estimate(scans, wind(), isStable(), 0, seconds, focus)
                        .map(this::screened)
                : Optional.empty();
    }

    private Autocovariance.Profile screened(Autocovariance.Profile profile) {
        Precipitation rain = precipitation(LidarAnalysis.BEAM_MARGIN);
        List<Autocovariance.Level> levels = new ArrayList<>(profile.levels());
        for (int i = 0; i < levels.size(); i++) {
            if (rain.isWet(0, seconds, profile.heights()[i])) {
                levels.set(i, Autocovariance.Level.without(levels.get(i).samples(), Reason.PRECIPITATION));
            }
            evidence.addIfWanted(
                    profile.heights()[i],
                    rain,
                    levels.get(i).excluded(),
                    levels.get(i).warnings());
        }
        return new Autocovariance.Profile(profile.heights(), levels);
    }

    /** {@code cone-structure}, with the period as its window. */
    public List<SweepResult> cones(ConeStructure.Settings settings) {
        return sweeps(ScanType.CONE, cones -> new ConeStructure(settings).estimate(cones, isStable(), this::trace));
    }

    /** {@code sector-structure}, with the period as its window. */
    public List<SweepResult> sectors(SectorStructure.Settings settings) {
        return sweeps(ScanType.SECTOR, sectors -> new SectorStructure(settings).estimate(sectors, this::trace));
    }

    private Trace trace(double height) {
        return focus.at(0, seconds, height);
    }

    /**
     * Applies a method to each scan geometry. Where two geometries reach the same height, the one with more rays gives
     * the result.
     */
    private List<SweepResult> sweeps(ScanType type, Function<Sweeps, List<SweepLevel>> method) {
        Map<Double, SweepResult> byHeight = new TreeMap<>();
        List<Sweeps> geometries = strongScans(analysis.scanMargin()).sweeps(type, 0, seconds);
        Precipitation rain = geometries.isEmpty() ? Precipitation.NONE : precipitation(LidarAnalysis.BEAM_MARGIN);
        for (Sweeps sweeps : geometries) {
            // The gates of a horizontal sweep all lie at one height, and make no profile.
            if (sweeps.elevation() > 0) {
                for (SweepLevel found : method.apply(sweeps)) {
                    SweepLevel level =
                            rain.isWet(0, seconds, found.height()) ? found.excludedBy(Reason.PRECIPITATION) : found;
                    byHeight.computeIfAbsent(
                            aboveGround(level.height()), height -> SweepResult.of(period, height, type, level));
                }
            }
        }
        for (SweepResult result : byHeight.values()) {
            SweepLevel level = result.moments();
            evidence.addIfWanted(level.height(), rain, level.estimate().excluded(), result.momentWarnings());
        }
        return List.copyOf(byHeight.values());
    }

    private Scans allScans() {
        return scans(analysis.scanMargin(), analysis.scanMargin());
    }

    private boolean isStable() {
        return stability() == Fluxes.Stability.STABLE;
    }

    private double aboveGround(double aboveLens) {
        return Rounding.toCentimetre(analysis.lensHeight() + aboveLens);
    }

    private TimeRange window(double from, double to) {
        return range(from, Math.min(to, lastSecond()));
    }

    /** The latest end of a window. The last ray of a scan that is longer than the margin can end just beyond it. */
    private double lastSecond() {
        return seconds + analysis.scanMargin() / 1e3;
    }

    private TimeRange range(double from, double to) {
        return new TimeRange(period.start() + Math.round(from * 1000), period.start() + Math.round(to * 1000));
    }
}
