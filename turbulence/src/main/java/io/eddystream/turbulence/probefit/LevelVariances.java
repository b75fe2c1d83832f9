package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.lidar.Sampling;
import io.eddystream.turbulence.lidar.Wind;
import io.eddystream.turbulence.moments.CentralMoments;
import io.eddystream.turbulence.moments.RadialVariance;
import io.eddystream.turbulence.moments.Stresses;
import io.eddystream.turbulence.moments.Variances;
import io.eddystream.turbulence.numerics.Angles;
import io.eddystream.turbulence.numerics.Distributions;
import io.eddystream.turbulence.trace.DistributionPlot;
import io.eddystream.turbulence.trace.Trace;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The method {@code variances} at one level of a lidar. Each beam's variance loses its noise and regains what the probe
 * averaged away, both from probe-fit's model. The stresses follow from the beams' geometry. Variances of wind vectors
 * that are put together from several beams would mix the components (Newman et al. 2016, Atmos. Meas. Tech. 9, 1993).
 *
 * <p>Without a model, as in a calm, the probe's loss is not known. The variances are then those that the probe resolves,
 * and are given only where they clearly exceed the noise.
 */
final class LevelVariances {
    /** Samples that span less of the window than this lack most of its large eddies. */
    private static final double LEAST_SPAN = 0.25;

    /**
     * The largest share of the variance that can look like white noise where there is no model. Small eddies between
     * coarse samples look the same, and are subtracted with it.
     */
    private static final double MOST_WHITE = 0.25;

    /** Of uu, the share from the model when the wind blows 22.5° from a line of beams. */
    private static final double MOST_MODELLED = 0.5;

    /** The largest error of the probe's loss without a warning, as a share of the variance. */
    private static final double MOST_LOSS_ERROR = 0.2;

    /** The largest standard error of tke without a warning, as a share of it. */
    private static final double MOST_TKE_ERROR = 0.5;

    /** The same for a flux of momentum where there is no tke. In neutral air the flux itself is about this share of tke. */
    private static final double MOST_FLUX_ERROR = 0.2;

    /** Doubts about the fit are passed on if it supplies more than this share of the variance. */
    private static final double TELLING_LOSS = 0.2;

    /** The largest standard deviation of u without a warning, as a share of the wind speed. */
    private static final double HIGH_INTENSITY = 0.5;

    private static final Set<Reason> WITHOUT_FIT = Set.of(Reason.NO_WIND, Reason.CALM, Reason.NOISE);
    private static final Set<Warning> OF_SAMPLES = Set.of(Warning.OUTLIERS, Warning.UNSTEADY);
    private static final Set<Warning> OF_FIT = Set.of(Warning.POOR_FIT, Warning.UNEVEN, Warning.EXTRAPOLATED_WIND);

    private final LevelSamples samples;
    private final Estimate epsilon;
    private final @Nullable FittedModel model;
    private final Wind wind;
    private final Trace trace;

    /** The slanted beams by rising azimuth, then the vertical one. */
    private final List<Corrected> beams = new ArrayList<>();

    /**
     * A direction's samples, and their variance with its corrections.
     *
     * @param lossError m²/s², the standard error of the probe's loss; zero without one
     */
    record Corrected(RadialSeries series, RadialVariance variance, double lossError) {
        /** The standard error of the corrected variance, m²/s². */
        double error() {
            return Math.hypot(series.moments().varianceError(), lossError);
        }
    }

    /**
     * @param epsilon probe-fit's result at this level
     * @param model null unless probe-fit detected turbulence
     */
    LevelVariances(LevelSamples samples, Estimate epsilon, @Nullable FittedModel model, Wind wind, Trace trace) {
        this.samples = samples;
        this.epsilon = epsilon;
        this.model = model;
        this.wind = wind;
        this.trace = trace;
        for (RadialSeries series : samples.series()) {
            Optional<RadialVariance> variance = model == null
                    ? Optional.of(new RadialVariance(series.variance(), samples.whiteVariance(), Double.NaN))
                    : model.correct(series);
            variance.filter(found -> found.raw() > 0)
                    .ifPresent(found -> beams.add(new Corrected(series, found, lossError(found))));
        }
    }

    /** Of a result's warnings, those that it has from the fit of ε, whose notes then give their causes. */
    static boolean isPassedOn(Warning warning) {
        return OF_SAMPLES.contains(warning) || OF_FIT.contains(warning);
    }

    Variances result() {
        Set<Reason> reasons = reasons();
        if (!reasons.isEmpty()) {
            return Variances.without(epsilon.samples(), reasons);
        }
        RadialVariance radial = radial();
        Set<Warning> warnings = warnings(radial);
        double downwind = model == null ? Double.NaN : Angles.wrap(wind.direction() + 180);
        LevelStresses solved = new LevelStresses(beams, samples.givesTensor(), model, downwind);
        Stresses stresses = solved.plausible();
        warnings.addAll(warnings(solved));
        // Noise of the signal's own size leaves its higher moments to chance.
        Optional<CentralMoments> shape =
                vertical().filter(beam -> radial.resolved() >= radial.noise()).map(beam -> beam.series.moments());
        if (trace.isOn()) {
            show(solved, downwind);
        }
        // The mean of the speed exceeds the mean wind's length, by the fluctuations across it.
        double speed = Math.sqrt(wind.speed() * wind.speed() + (stresses.vv() > 0 ? stresses.vv() : 0));
        return new Variances(
                stresses,
                Math.sqrt(stresses.uu()) / speed,
                solved.verticalError(),
                shape.map(moments -> moments.skewness(radial.noise())).orElse(Double.NaN),
                shape.map(moments -> moments.kurtosis(radial.noise()))
                        .filter(kurtosis -> kurtosis >= 1)
                        .orElse(Double.NaN),
                radial,
                beams.stream().mapToInt(beam -> beam.series.moments().count()).sum(),
                Set.of(),
                warnings);
    }

    private Set<Reason> reasons() {
        if (!WITHOUT_FIT.containsAll(epsilon.excluded())) {
            return epsilon.excluded();
        }
        Sampling sampling = samples.sampling();
        if (sampling.span() < LEAST_SPAN * sampling.window()) {
            return Set.of(trace.reason(
                    Reason.TOO_FEW_SAMPLES,
                    "The rays span {} s; a variance needs {} s, to hold the large eddies.",
                    sampling.span(),
                    LEAST_SPAN * sampling.window()));
        }
        if (samples.series().isEmpty()) {
            return Set.of(trace.reason(
                    Reason.TOO_FEW_SAMPLES,
                    "A variance needs {} good samples in one direction, and from cones and sectors {} sweeps.",
                    LevelSamples.FEWEST,
                    AzimuthBins.VISITS_FOR_MEAN));
        }
        if (beams.isEmpty()) {
            return Set.of(trace.reason(Reason.NOISE, "The velocities never change."));
        }
        RadialVariance radial = radial();
        if (model == null && !(radial.noise() < MOST_WHITE * radial.raw())) {
            epsilon.excluded()
                    .forEach(reason -> trace.reason(
                            reason,
                            "Without a fit, the noise must be under {} % of the variance. Here {} % looks like noise.",
                            100 * MOST_WHITE,
                            100 * radial.noise() / radial.raw()));
            return epsilon.excluded();
        }
        if (model != null && !epsilon.hasValue()) {
            return Set.of(trace.reason(
                    Reason.NOISE, "The fit does not bound ε, nor therefore what the probe averaged away."));
        }
        return radial.resolved() > 0
                ? Set.of()
                : Set.of(trace.reason(
                        Reason.NOISE,
                        "The recorded variance is {} m²/s², and the noise {} m²/s².",
                        radial.raw(),
                        radial.noise()));
    }

    /** The doubts about the beams' variances. */
    private Set<Warning> warnings(RadialVariance radial) {
        Set<Warning> warnings = EnumSet.noneOf(Warning.class);
        boolean restsOnFit = radial.probeLoss() > TELLING_LOSS * radial.total();
        epsilon.warnings().stream()
                .filter(warning -> OF_SAMPLES.contains(warning) || (restsOnFit && OF_FIT.contains(warning)))
                .forEach(warnings::add);
        Sampling sampling = samples.sampling();
        if (sampling.isPartial()) {
            warnings.add(trace.warning(
                    Warning.PARTIAL_WINDOW,
                    "The rays cover {} s of the window's {} s.",
                    sampling.covered(),
                    sampling.window()));
        }
        if (model == null) {
            String reason = epsilon.excluded().iterator().next().label();
            warnings.add(
                    trace.warning(
                            Warning.PROBE_AVERAGING,
                            "probe-fit excludes this window as " + reason
                                    + ", so what the probe averaged away is not known, and is not put back. The variances are too low."));
        }
        if (radial.noise() > radial.resolved()) {
            warnings.add(trace.warning(
                    Warning.WEAK_SIGNAL,
                    "The noise is {} % of the recorded variance; the limit is 50 %.",
                    100 * radial.noise() / radial.raw()));
        }
        if (lossError(radial) > MOST_LOSS_ERROR * radial.total()) {
            warnings.add(trace.warning(
                    Warning.PRIOR,
                    "What was put back is uncertain by {} % of the variance; the limit is {} %.",
                    100 * lossError(radial) / radial.total(),
                    100 * MOST_LOSS_ERROR));
        }
        return warnings;
    }

    /** The doubts about the horizontal variances. */
    private Set<Warning> warnings(LevelStresses solved) {
        Set<Warning> warnings = EnumSet.noneOf(Warning.class);
        Stresses stresses = solved.plausible();
        boolean givesFlux = !Double.isNaN(stresses.uw());
        if ((stresses.uu() > 0 || stresses.vv() > 0) && solved.modelledShare() > MOST_MODELLED) {
            warnings.add(trace.warning(
                    Warning.SCAN_GEOMETRY,
                    "The wind blows between the beams, so the model supplies {} % of the difference between the variances of u and v; the limit is {} %. Their sum is measured.",
                    200 * Math.pow(solved.modelledShare(), 2),
                    200 * MOST_MODELLED * MOST_MODELLED));
        }
        if (solved.hasNegative()) {
            warnings.add(trace.warning(
                    Warning.UNCERTAIN, "The beams' sampling errors made a variance negative, and it is left out."));
        } else if (stresses.tke() > 0 && solved.tkeError() > MOST_TKE_ERROR) {
            warnings.add(trace.warning(
                    Warning.UNCERTAIN,
                    "The standard error of tke is {} % of its expected size; the limit is {} %.",
                    100 * solved.tkeError(),
                    100 * MOST_TKE_ERROR));
        } else if (Double.isNaN(stresses.tke()) && givesFlux && solved.fluxError() > MOST_FLUX_ERROR) {
            warnings.add(trace.warning(
                    Warning.UNCERTAIN,
                    "The standard error of the fluxes is {} % of the expected tke; the limit is {} %.",
                    100 * solved.fluxError(),
                    100 * MOST_FLUX_ERROR));
        }
        // The wind gives the axes of the stresses, and divides the intensity.
        if ((givesFlux || stresses.uu() > 0) && epsilon.warnings().contains(Warning.EXTRAPOLATED_WIND)) {
            warnings.add(Warning.EXTRAPOLATED_WIND);
        }
        if (Math.sqrt(stresses.uu()) > HIGH_INTENSITY * wind.speed()) {
            warnings.add(trace.warning(
                    Warning.HIGH_INTENSITY,
                    "The standard deviation of u is {} of the wind speed; beyond {} it differs from that of the speed.",
                    Math.sqrt(stresses.uu()) / wind.speed(),
                    HIGH_INTENSITY));
        }
        return warnings;
    }

    private void show(LevelStresses solved, double downwind) {
        RadialVariance radial = radial();
        String subject = vertical().isPresent() ? "The vertical beam" : "On average, a beam";
        if (model == null) {
            trace.remark(
                    subject + " recorded a variance of {} m²/s², of which {} is noise.", radial.raw(), radial.noise());
        } else {
            trace.remark(
                    subject
                            + " recorded a variance of {} m²/s². Noise of {} is taken out, and {} that the probe averaged away is put back, which gives {} m²/s².",
                    radial.raw(),
                    radial.noise(),
                    radial.probeLoss(),
                    radial.total());
        }
        if (!beams.get(0).series.isVertical()) {
            trace.showFit(BeamVariancePlot.of(beams, solved.fitted(), downwind));
        }
        vertical().flatMap(beam -> DistributionPlot.of(beam.series.values())).ifPresent(trace::showFit);
    }

    /** The probe's loss goes with ε^⅔. */
    private double lossError(RadialVariance variance) {
        double ofLogEpsilon = Math.log(epsilon.high() / epsilon.low()) / (2 * Distributions.Z_90);
        return model == null ? 0 : variance.probeLoss() * ofLogEpsilon * 2 / 3;
    }

    /** The variance of the vertical beam, or else the mean of all. */
    private RadialVariance radial() {
        return vertical()
                .map(Corrected::variance)
                .orElseGet(() -> new RadialVariance(
                        mean(RadialVariance::raw), mean(RadialVariance::noise), mean(RadialVariance::probeLoss)));
    }

    private Optional<Corrected> vertical() {
        return beams.stream().filter(beam -> beam.series.isVertical()).findFirst();
    }

    private double mean(ToDoubleFunction<RadialVariance> part) {
        return beams.stream()
                .map(Corrected::variance)
                .mapToDouble(part)
                .average()
                .orElseThrow();
    }
}
