package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.numerics.Distributions;
import io.eddystream.turbulence.probefit.SonicSpectra.Hypothesis;
import io.eddystream.turbulence.sonic.SonicWindow;
import io.eddystream.turbulence.trace.Trace;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Probe-fit for a sonic anemometer, from all three components, with path averaging (Kaimal, Wyngaard and Haugen 1968,
 * J. Appl. Meteorol. 7), aliasing and sweeping.
 *
 * <p>Only eddies shorter than the height are fitted, since the ground and the shear distort larger ones. The method
 * holds where the sampling resolves about three octaves of the fitted eddies. The instrument's averaging time and noise
 * are not known, so the result is averaged over {@linkplain SonicSpectra hypotheses}, weighted by their evidence.
 */
public final class SonicFit {
    /** Slots in a segment. */
    private static final int SEGMENT = 128;

    /** m, assumed when the height is not known. */
    private static final double LOW_MAST = 3;

    /** The band spans at least this ratio of frequencies, even if it must then take in longer waves. */
    private static final double NARROWEST_BAND = 8;

    /**
     * The candidate upper ends of the band, as shares of the Nyquist frequency. A lower one is used if an output filter
     * spoils the fit.
     */
    private static final double[] TOPS = {0.85, 0.45, 0.25};

    /** The relative error of ε from taking one layout of the paths for every make and wind direction. */
    private static final double PATH_ERROR = 0.015;

    /** A log-likelihood this far under the best is still within the 90 % range. */
    private static final double POSSIBLE = Distributions.Z_90 * Distributions.Z_90 / 2;

    private static final int FEWEST_SAMPLES = 64;

    private final SonicWindow window;
    private final Trace trace;
    private final double rate;
    private final double longestWave;
    private final double usualNoise;
    private final SonicPaths paths;
    private final SonicComponents components;
    private final SonicSpectra spectra;

    /**
     * @param longestWave m, the longest wave to fit on a mast that is higher; there buoyancy, and not the ground,
     *     limits the inertial range
     * @param usualNoise m/s, the standard deviation of the noise that is expected; the fit can find another
     */
    public record Settings(double longestWave, double usualNoise) {
        public static final Settings DEFAULT = new Settings(20, 0.01);
    }

    /** Fits a window of about ten minutes. */
    public static ProbeFit fit(SonicWindow window, Settings settings) {
        return fit(window, settings, Trace.OFF);
    }

    /** The same, with its evidence. */
    public static ProbeFit fit(SonicWindow window, Settings settings, Trace trace) {
        if (trace.isOn()) {
            SonicFitPlots.showData(window, SEGMENT, trace);
        }
        if (!window.isUsable()) {
            return ProbeFit.without(window.exclusion(), Double.NaN);
        }
        int samples = window.wind().samples();
        if (samples < FEWEST_SAMPLES) {
            return ProbeFit.without(
                    samples,
                    trace.reason(
                            Reason.TOO_FEW_SAMPLES,
                            "The window has {} good samples; the method needs {}.",
                            samples,
                            FEWEST_SAMPLES));
        }
        return new SonicFit(window, settings, trace).run();
    }

    private SonicFit(SonicWindow window, Settings settings, Trace trace) {
        this.window = window;
        this.trace = trace;
        rate = window.series().rate();
        double height = window.mount().height();
        longestWave = Math.min(settings.longestWave(), height > 0 ? height : LOW_MAST);
        usualNoise = settings.usualNoise() * settings.usualNoise();
        paths = new SonicPaths(window.mount().pathLength());
        SegmentBasis basis = SegmentBasis.of(Math.min(SEGMENT, window.series().size()));
        components = new SonicComponents(window.rotated(), basis.length);
        spectra = new SonicSpectra(components, paths, basis, rate, longestWave);
    }

    private ProbeFit run() {
        List<Hypothesis> hypotheses = hypotheses(TOPS[0]);
        for (int i = 1; i < TOPS.length && likeliest(hypotheses).fits().stream().anyMatch(SpectralFit::isPoor); i++) {
            List<Hypothesis> narrower = hypotheses(TOPS[i]);
            if (likeliest(narrower).fits().stream().noneMatch(fit -> fit.isPoor() || !PooledEstimate.hasSignal(fit))) {
                hypotheses = narrower;
            }
        }
        Hypothesis best = likeliest(hypotheses);
        ProbeFit result = PooledEstimate.detected(best.fits()).isEmpty()
                ? undetected(hypotheses, best)
                : ProbeFit.ifBounded(result(hypotheses, best.fits()), trace);
        if (trace.isOn()) {
            new SonicFitPlots(window, components, spectra).showFit(best, result, trace);
        }
        return result;
    }

    private ProbeFit undetected(List<Hypothesis> hypotheses, Hypothesis best) {
        PooledEstimate.noteUndetected(best.fits(), trace);
        return ProbeFit.noise(
                window.wind().samples(), SpectralFit.meanNoise(best.fits()), upperLimit(hypotheses, best));
    }

    private List<Hypothesis> hypotheses(double top) {
        double high = top * rate / 2;
        double low = Math.min(components.speed() / longestWave, high / NARROWEST_BAND);
        return spectra.hypotheses(new SonicSpectra.FittedBand(low, high), usualNoise);
    }

    private ProbeFit result(List<Hypothesis> hypotheses, List<SpectralFit> fits) {
        PooledEstimate value = average(hypotheses);
        double speed = components.speed();
        double epsilon = Math.exp(value.logEpsilon());
        double[] seen = new double[GaussianEddies.COUNT];
        Arrays.stream(paths.covariance(0, 0)).forEach(component -> GaussianEddies.add(component, 1.0 / 3, seen));
        LargeEddies large = LargeEddies.of(
                epsilon,
                0,
                components.statistics().variance() - SpectralFit.meanNoise(fits),
                scale -> GaussianEddies.sum(seen, GaussianEddies.Shape.VON_KARMAN, scale),
                speed * window.series().size() / rate);

        List<SpectralFit> withSignal = PooledEstimate.detected(fits);
        Set<Warning> warnings = components.statistics().warnings(trace);
        warnings.addAll(window.warnings());
        warnings.addAll(ProbeFit.fitWarnings(withSignal, trace));
        if (value.disagree()) {
            warnings.add(PooledEstimate.disagreement(withSignal, "components", trace));
        }
        // Less than an octave of the band is at scales small enough to be isotropic at this height.
        if (speed / longestWave > TOPS[0] * rate / 4) {
            warnings.add(trace.warning(
                    Warning.OUTER_SCALE,
                    "Waves shorter than {} m pass at over {} Hz, which is less than an octave under the highest"
                            + " frequency that can be fitted, {} Hz.",
                    longestWave,
                    speed / longestWave,
                    TOPS[0] * rate / 2));
        }
        double added = large.meanWindError() / (speed * speed) + PATH_ERROR * PATH_ERROR;
        double high = Math.exp(end(value, added, 1) + IntermittencyFactor.logExcess(spectra.intermittency()));
        double low = Math.exp(byPossibleNoise(hypotheses)
                .mapToDouble(other -> end(other, added, -1))
                .reduce(end(value, added, -1), Math::min));
        return new ProbeFit(
                Estimate.of(epsilon, low, high, window.wind().samples(), warnings),
                large.integralScale(),
                SpectralFit.meanNoise(withSignal),
                fits.stream()
                        .mapToDouble(fit -> PooledEstimate.hasSignal(fit) ? Math.exp(fit.logEpsilon()) : Double.NaN)
                        .toArray());
    }

    private static Hypothesis likeliest(List<Hypothesis> hypotheses) {
        return hypotheses.stream()
                .max(Comparator.comparingDouble(Hypothesis::logProbability))
                .orElseThrow();
    }

    /** The upper (1) or lower (-1) end of the interval of ln ε. */
    private static double end(PooledEstimate value, double addedVariance, int side) {
        return value.logEpsilon() + side * Distributions.Z_90 * Math.sqrt(value.variance() + addedVariance);
    }

    /**
     * The result at each level of noise that the spectra allow, however rare it is among sonics. Aliased turbulence
     * looks like noise, and a noisy sonic is noisy in every window, so the interval must extend down to these results.
     */
    private static Stream<PooledEstimate> byPossibleNoise(List<Hypothesis> hypotheses) {
        Collection<List<Hypothesis>> levels = hypotheses.stream()
                .filter(hypothesis ->
                        !PooledEstimate.detected(hypothesis.fits()).isEmpty())
                .collect(Collectors.groupingBy(Hypothesis::noiseLevel))
                .values();
        ToDoubleFunction<List<Hypothesis>> evidence = level -> likeliest(level).logProbability()
                - Math.log(level.get(0).noiseLevel().probability());
        double best = levels.stream().mapToDouble(evidence).max().orElseThrow();
        return levels.stream()
                .filter(level -> evidence.applyAsDouble(level) > best - POSSIBLE)
                .map(SonicFit::average);
    }

    /** The average over the hypotheses that show turbulence. The likeliest hypothesis must be one of them. */
    private static PooledEstimate average(List<Hypothesis> hypotheses) {
        Hypothesis best = likeliest(hypotheses);
        PooledEstimate centre = PooledEstimate.of(PooledEstimate.detected(best.fits()));
        double weights = 0;
        double sum = 0;
        double squares = 0;
        for (Hypothesis hypothesis : hypotheses) {
            List<SpectralFit> withSignal = PooledEstimate.detected(hypothesis.fits());
            if (!withSignal.isEmpty()) {
                PooledEstimate value = PooledEstimate.of(withSignal);
                double weight = Math.exp(hypothesis.logProbability() - best.logProbability());
                double offset = value.logEpsilon() - centre.logEpsilon();
                weights += weight;
                sum += weight * offset;
                squares += weight * (offset * offset + value.variance());
            }
        }
        double shift = sum / weights;
        return new PooledEstimate(centre.logEpsilon() + shift, squares / weights - shift * shift, centre.disagree());
    }

    /**
     * The highest upper limit of any hypothesis that is not unlikely. Each is the mean of the components' limits, since
     * the lowest of three would be too low too often.
     */
    private static double upperLimit(List<Hypothesis> hypotheses, Hypothesis best) {
        return Math.exp(hypotheses.stream()
                .filter(hypothesis -> hypothesis.logProbability() > best.logProbability() + Math.log(0.1))
                .mapToDouble(hypothesis -> hypothesis.fits().stream()
                        .filter(fit -> fit.bands() > 0)
                        .mapToDouble(fit -> EpsilonByShape.logUpperLimit(fit.logEpsilon(), fit.variance()))
                        .average()
                        .orElse(Double.NaN))
                .max()
                .orElse(Double.NaN));
    }
}
