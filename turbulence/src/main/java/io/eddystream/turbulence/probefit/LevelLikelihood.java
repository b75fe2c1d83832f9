package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.lidar.Sampling;
import io.eddystream.turbulence.model.VonKarman;
import io.eddystream.turbulence.trace.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The likelihood of each shape of the turbulence at one level of a lidar, and ε for each shape. It keeps only these few
 * numbers, so that a whole profile can be held while its levels are compared.
 */
final class LevelLikelihood implements LevelEvidence {
    /** The relative error of ε from the model's tables, and from the range weight of a real lidar. */
    private static final double MODEL_ERROR = 0.04;
    /** The turbulence intensity above which advection by the mean wind no longer dominates. */
    private static final double HIGH_INTENSITY = 0.5;
    /** The overdispersion of the coherences above which the fit is poor. */
    private static final double POOR_DISPERSION = 3;
    /** Fitted noise above this multiple of the expected variance may really be small-scale turbulence. */
    private static final double EXCESS_NOISE_RATIO = 3;
    /** The largest {@link #excessNoiseShare} without a warning. */
    private static final double TOLERATED_EXCESS_NOISE = 0.2;

    /**
     * A gate is slow if its speed relative to the air is under this share of the wind speed. Its path through the air
     * is then curved, but the model assumes a straight path. No fixed beam is so slow.
     */
    private static final double SLOW_GATE_RATIO = 0.6;
    /** The relative error of ε if all samples are from slow gates. */
    private static final double SLOW_GATE_ERROR = 0.25;
    /** The largest share of samples from slow gates without a warning. */
    private static final double TOLERATED_SLOW_SHARE = 0.33;

    /**
     * What is known of a level in addition to its spectra.
     *
     * @param statistics of its samples
     * @param height m above the lidar
     * @param probeSpread m², the variance of the range weight
     * @param sampling the part of the window that the scan covers
     * @param inflation the factor on the sampling variance, where beams sample the same air
     * @param windErrorGain the factor on the variance of the wind's error, where the scan covers only an arc
     */
    record Setting(
            SeriesStatistics statistics,
            Advection advection,
            double height,
            double probeSpread,
            Sampling sampling,
            double inflation,
            double windErrorGain,
            Trace trace) {}

    private final Setting setting;

    /** Kept only for the plots of a trace. */
    private final @Nullable LevelSpectra plotted;

    private final SpectralFit fit;
    private final double[] resolvedVariance = new double[Shapes.COUNT];
    private final ShapeLikelihood likelihood = ShapeLikelihood.flat();
    private final EpsilonByShape epsilon = EpsilonByShape.empty();
    private final Set<Warning> warnings;
    private final boolean detected;
    private final Advection.WindError windError;
    private final double[] partRatios;
    private final double addedVariance;
    private final double intermittency;
    private final double excessNoiseShare;
    private final List<ProbeAveraging> averaging = new ArrayList<>();

    /** By shape, the fitted noise over that expected from the SNR. */
    private final double[] noiseRatios = new double[Shapes.COUNT];

    /** The evidence from these spectra. The list can be empty. */
    static LevelEvidence of(List<GateSpectrum> gateSpectra, double renewalSpeed, Setting setting) {
        LevelSpectra spectra = new LevelSpectra(gateSpectra, renewalSpeed);
        return spectra.fit().bands() == 0
                ? new Excluded(ProbeFit.without(
                        setting.statistics.samples(),
                        setting.trace.reason(
                                Reason.NOISE,
                                "No spectrum can be fitted: the velocity never changes, or fewer than {} bands"
                                        + " hold energy.",
                                SpectralFit.FEWEST_BANDS)))
                : new LevelLikelihood(spectra, setting);
    }

    private LevelLikelihood(LevelSpectra spectra, Setting setting) {
        this.setting = setting;
        Trace trace = setting.trace;
        plotted = trace.isOn() ? spectra : null;
        fit = spectra.fit();
        for (GateSpectrum gateSpectrum : spectra.gateSpectra()) {
            averaging.addAll(gateSpectrum.averaging());
            for (int shape = 0; shape < Shapes.COUNT; shape++) {
                resolvedVariance[shape] +=
                        gateSpectrum.variance()[shape] / spectra.gateSpectra().size();
            }
        }
        intermittency = MeasuredSpectrum.intermittency(spectra.gateSpectra().stream()
                .map(gateSpectrum -> gateSpectrum.recording().spectrum())
                .toList());
        excessNoiseShare =
                Math.max(0, fit.noise() - EXCESS_NOISE_RATIO * spectra.usualNoise()) / setting.statistics.variance();
        CoherenceLikelihood coherence = spectra.coherence();
        int best = likeliest(spectra, coherence);
        int shape = best % Shapes.COUNT;
        double dispersion = coherence.dispersion(best / Shapes.COUNT, shape);
        boolean isCoarse = spectra.gateSpectra().stream().allMatch(this::isCoarse);
        Detection detection = Detection.of(spectra, coherence.detection(shape), isCoarse, trace);
        detected = detection != Detection.NONE;

        double logEpsilon = spectra.solution(LevelSpectra.USUAL_SPEED, shape).logEpsilon();
        LargeEddies large = largeEddies(logEpsilon, Shapes.shear(shape % Shapes.SHEARS));
        windError = setting.advection.error(large, setting.height, setting.probeSpread, setting.windErrorGain);
        SpeedPrior speed = new SpeedPrior(spectra.gateSpectra(), windError, turbulentVariance(), setting.probeSpread);
        for (int each = 0; each < Shapes.COUNT; each++) {
            summarise(each, spectra, coherence, dispersion, speed);
        }

        List<SpectralFit> parts = spectra.fitParts(shape);
        partRatios = parts.stream()
                .mapToDouble(
                        part -> PooledEstimate.hasSignal(part) ? Math.exp(part.logEpsilon() - logEpsilon) : Double.NaN)
                .toArray();
        List<SpectralFit> withSignal = PooledEstimate.detected(parts);
        double slowShare = slowGateShare(spectra.gateSpectra());
        addedVariance = MODEL_ERROR * MODEL_ERROR
                + Math.pow(SLOW_GATE_ERROR * slowShare, 2)
                + (withSignal.isEmpty() ? 0 : PooledEstimate.excessVariance(withSignal));
        warnings = setting.statistics.warnings(trace);
        warnings.addAll(ProbeFit.fitWarnings(List.of(fit), trace));
        if (setting.sampling.isPartial()) {
            warnings.add(setting.sampling.partial(trace));
        }
        if (dispersion > POOR_DISPERSION) {
            warnings.add(trace.warning(
                    Warning.POOR_FIT,
                    "The coherence between gates scatters {} times as much as chance explains; the method warns"
                            + " above {}.",
                    dispersion,
                    POOR_DISPERSION));
        }
        if (!withSignal.isEmpty() && PooledEstimate.of(withSignal).disagree()) {
            warnings.add(PooledEstimate.disagreement(withSignal, "beams of each elevation", trace));
        }
        if (slowShare > TOLERATED_SLOW_SHARE) {
            warnings.add(trace.warning(
                    Warning.SLOW_SCAN,
                    "For {} % of the samples the gate moved through the air at under {} of the wind speed; the"
                            + " method warns above {} %.",
                    100 * slowShare,
                    SLOW_GATE_RATIO,
                    100 * TOLERATED_SLOW_SHARE));
        }
        if (detection == Detection.WITH_NOISE_PRIOR) {
            warnings.add(Warning.PRIOR);
        }
        if (excessNoiseShare > TOLERATED_EXCESS_NOISE && isCoarse) {
            warnings.add(trace.warning(
                    Warning.PRIOR,
                    "{} % of the variance is fitted as noise that the signal does not explain, and the rays lie"
                            + " so far apart that it could be small eddies. The method warns above {} %.",
                    100 * excessNoiseShare,
                    100 * TOLERATED_EXCESS_NOISE));
        }
    }

    /** The share of the samples that were taken while the gate moved along with the air. */
    private double slowGateShare(List<GateSpectrum> gateSpectra) {
        double slow = SLOW_GATE_RATIO * setting.advection.wind().speed();
        double share = 0;
        double samples = 0;
        for (GateSpectrum gateSpectrum : gateSpectra) {
            int increments = gateSpectrum.recording().spectrum().increments();
            samples += increments;
            for (GateSpectrum.LookDirection lookDirection : gateSpectrum.lookDirections()) {
                share += lookDirection.motion().speed() < slow ? lookDirection.share() * increments : 0;
            }
        }
        return share / samples;
    }

    /** Whether the rays lie so far apart in the air that small eddies look like noise. */
    private boolean isCoarse(GateSpectrum gateSpectrum) {
        return gateSpectrum.speed() * gateSpectrum.recording().spectrum().interval() > Math.sqrt(setting.probeSpread);
    }

    /** The likeliest speed and shape, as speed × shapes + shape. */
    private static int likeliest(LevelSpectra spectra, CoherenceLikelihood coherence) {
        int best = 0;
        double highest = Double.NEGATIVE_INFINITY;
        for (int speed = 0; speed < GateSpectrum.SPEEDS; speed++) {
            for (int shape = 0; shape < Shapes.COUNT; shape++) {
                double value = spectra.solution(speed, shape).logEvidence() + coherence.of(speed, shape);
                if (value > highest) {
                    highest = value;
                    best = speed * Shapes.COUNT + shape;
                }
            }
        }
        return best;
    }

    /**
     * Fits a parabola to one shape's log-likelihood at the three speeds, and centres it on the speed expected for that
     * shape.
     */
    private void summarise(
            int shape, LevelSpectra spectra, CoherenceLikelihood coherence, double dispersion, SpeedPrior speed) {
        double ofSpectra = fit.dispersion();
        double[] values = new double[GateSpectrum.SPEEDS];
        Arrays.setAll(
                values,
                i -> spectra.solution(i, shape).logEvidence() / ofSpectra + coherence.of(i, shape) / dispersion);
        double step = Shapes.LOG_STEP;
        double slope = (values[2] - values[0]) / (2 * step);
        double curvature = Math.min(0, (values[2] - 2 * values[1] + values[0]) / (step * step));
        WhittleFit.Solution usual = spectra.solution(LevelSpectra.USUAL_SPEED, shape);
        noiseRatios[shape] = usual.noise() / spectra.usualNoise();
        double total = MannTensor.meanVariance(Shapes.lengthOf(shape), Shapes.shear(shape % Shapes.SHEARS));
        double sweeping = speed.sweeping(usual.logEpsilon(), total / resolvedVariance[shape]);
        double centre = Math.max(-ShapePosterior.FURTHEST, Math.min(ShapePosterior.FURTHEST, speed.mean(sweeping)));
        likelihood.value()[shape] = values[1] + centre * (slope + centre * curvature / 2);
        likelihood.slope()[shape] = slope + centre * curvature;
        likelihood.curvature()[shape] = curvature;

        double power = (spectra.solution(2, shape).logEpsilon()
                        - spectra.solution(0, shape).logEpsilon())
                / (2 * step);
        epsilon.logEpsilon()[shape] = usual.logEpsilon() + power * centre;
        epsilon.variance()[shape] = usual.variance() * ofSpectra * setting.inflation;
        epsilon.power()[shape] = power;
        epsilon.speedVariance()[shape] = speed.variance(sweeping);
    }

    @Override
    public int samples() {
        return setting.statistics.samples();
    }

    /** Whether the level shows significant turbulence. */
    boolean isDetected() {
        return detected;
    }

    Trace trace() {
        return setting.trace;
    }

    ShapeLikelihood likelihood() {
        return likelihood;
    }

    EpsilonByShape epsilon() {
        return epsilon;
    }

    /** The standard error of the wind speed, m/s. */
    double windError() {
        return Math.sqrt(windError.climateVariance());
    }

    /** The share of the variance that is fitted as noise, in excess of what the SNR can explain. */
    double excessNoiseShare() {
        return excessNoiseShare;
    }

    double probeSpread() {
        return setting.probeSpread;
    }

    /** @param shapes this level's {@link #likelihood}, or that of the levels around it too */
    ShapePosterior posterior(ShapeLikelihood shapes, ShapePrior prior) {
        return new ShapePosterior(shapes, detected ? epsilon : epsilon.forUpperLimit(), prior);
    }

    /** The model that corrects the level's variances; null unless it shows turbulence. */
    @Nullable
    FittedModel model(ShapePosterior posterior) {
        return detected ? new FittedModel(averaging, noiseRatios, posterior) : null;
    }

    ProbeFit result(ShapePosterior posterior) {
        ProbeFit result = estimate(posterior, setting.trace);
        if (plotted != null) {
            LidarFitPlots.showFit(plotted, epsilon, posterior, result, setting.advection.wind(), setting.trace);
        }
        return result;
    }

    private ProbeFit estimate(ShapePosterior posterior, Trace trace) {
        int samples = samples();
        double unsampled = setting.sampling.unsampledVariance();
        // A value takes that error last, so that a short schedule alone does not exclude it as noise.
        NormalMixture logEpsilon = posterior.logEpsilon(addedVariance + (detected ? 0 : unsampled));
        double high = Math.exp(logEpsilon.quantile(0.95) + IntermittencyFactor.logExcess(intermittency));
        if (!detected) {
            return ProbeFit.noise(samples, fit.noise(), high);
        }
        double middle = logEpsilon.quantile(0.5);
        LargeEddies large = largeEddies(middle, posterior.shear());
        Set<Warning> allWarnings = EnumSet.noneOf(Warning.class);
        allWarnings.addAll(warnings);
        double sigma = Math.sqrt(large.variance());
        double speed = setting.advection.wind().speed();
        if (sigma > HIGH_INTENSITY * speed) {
            allWarnings.add(trace.warning(
                    Warning.HIGH_INTENSITY,
                    "The standard deviation is {} m/s in a wind of {} m/s; the method warns above {} of the speed.",
                    sigma,
                    speed,
                    HIGH_INTENSITY));
        }
        if (posterior.dependsOnPrior(addedVariance, trace)) {
            allWarnings.add(Warning.PRIOR);
        }
        double value = Math.exp(middle);
        Estimate estimate = Estimate.of(value, Math.exp(logEpsilon.quantile(0.05)), high, samples, allWarnings);
        double[] parts = Arrays.stream(partRatios).map(ratio -> ratio * value).toArray();
        return ProbeFit.ifBounded(
                        new ProbeFit(
                                estimate, large.integralScale(), fit.noise(), parts, posterior.shear(), Double.NaN),
                        trace)
                .widened(unsampled);
    }

    private double turbulentVariance() {
        return setting.statistics.variance() - fit.noise();
    }

    private LargeEddies largeEddies(double logEpsilon, double shear) {
        int column = Shapes.shearIndex(shear);
        double[] logSeen = new double[Shapes.LENGTHS];
        Arrays.setAll(logSeen, length -> Math.log(resolvedVariance[Shapes.of(length, column)]));
        return LargeEddies.of(
                Math.exp(logEpsilon),
                shear,
                turbulentVariance(),
                scale -> {
                    double index = Shapes.lengthIndex(GaussianEddies.scale(scale) / VonKarman.INTEGRAL_PER_OUTER_SCALE);
                    double held = Math.min(Shapes.LENGTHS, index);
                    return index < -1
                            ? 0
                            : Math.exp(CubicInterpolation.within(held, Shapes.LENGTHS)
                                    .of(logSeen, 0, 1));
                },
                setting.sampling.span() * setting.advection.wind().speed());
    }
}
