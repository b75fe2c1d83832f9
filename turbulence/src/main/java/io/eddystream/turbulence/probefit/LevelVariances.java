package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.lidar.Wind;
import io.eddystream.turbulence.moments.BeamGeometry;
import io.eddystream.turbulence.moments.BeamGeometry.Quantity;
import io.eddystream.turbulence.moments.CentralMoments;
import io.eddystream.turbulence.moments.RadialVariance;
import io.eddystream.turbulence.moments.Stresses;
import io.eddystream.turbulence.moments.Variances;
import io.eddystream.turbulence.numerics.Distributions;
import io.eddystream.turbulence.numerics.Series;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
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
    static final double LEAST_SPAN = 0.25;

    /** Of uu, the share from the model when the wind blows 22.5° from a line of beams. */
    static final double MOST_MODELLED = 0.5;

    /** The largest error of the probe's loss without a warning, as a share of the variance. */
    static final double MOST_LOSS_ERROR = 0.2;

    /** The largest standard error of tke without a warning, as a share of it. */
    static final double MOST_TKE_ERROR = 0.5;

    /** The largest standard deviation of u without a warning, as a share of the wind speed. */
    static final double HIGH_INTENSITY = 0.5;

    /** Doubts about the fit are passed on if it supplies more than this share of the variance. */
    private static final double TELLING_LOSS = 0.2;

    /**
     * The largest share of the variance that can look like white noise where there is no model. Small eddies between
     * coarse samples look the same, and are subtracted with it.
     */
    static final double MOST_WHITE = 0.25;

    private static final Set<Reason> WITHOUT_FIT = Set.of(Reason.NO_WIND, Reason.CALM, Reason.NOISE);
    private static final Set<Warning> OF_SAMPLES = Set.of(Warning.OUTLIERS, Warning.UNSTEADY);
    private static final Set<Warning> OF_FIT = Set.of(Warning.POOR_FIT, Warning.UNEVEN, Warning.EXTRAPOLATED_WIND);
    private static final Stresses ISOTROPIC = Stresses.of(1, 1, 1, 0, 0);

    private final LevelSamples samples;
    private final Estimate epsilon;
    private final @Nullable FittedModel model;
    private final Wind wind;
    private final List<Corrected> beams = new ArrayList<>();
    private @Nullable BeamGeometry geometry;

    /** A direction's samples, and their variance with its corrections. */
    record Corrected(RadialSeries series, RadialVariance variance) {}

    /**
     * @param epsilon probe-fit's result at this level
     * @param model null unless probe-fit detected turbulence
     */
    LevelVariances(LevelSamples samples, Estimate epsilon, @Nullable FittedModel model, Wind wind) {
        this.samples = samples;
        this.epsilon = epsilon;
        this.model = model;
        this.wind = wind;
        for (RadialSeries series : samples.series()) {
            Optional<RadialVariance> variance = model == null
                    ? Optional.of(new RadialVariance(series.variance(), samples.whiteVariance(), Double.NaN))
                    : model.correct(series);
            variance.filter(found -> found.raw() > 0).ifPresent(found -> beams.add(new Corrected(series, found)));
        }
    }

    Variances result() {
        Set<Reason> reasons = reasons();
        if (!reasons.isEmpty()) {
            return Variances.without(epsilon.samples(), reasons);
        }
        Stresses solved = solve();
        Stresses stresses = plausible(model == null ? solved.withoutDirection() : solved);
        RadialVariance radial = radial();
        Optional<CentralMoments> shape =
                vertical().filter(beam -> radial.resolved() >= radial.noise()).map(beam -> beam.series.moments());
        // The mean of the speed exceeds the mean wind's length, by the fluctuations across it.
        double speed = Math.sqrt(wind.speed() * wind.speed() + Math.max(0, solved.vv()));
        return new Variances(
                stresses,
                Math.sqrt(stresses.uu()) / speed,
                Double.isNaN(stresses.ww()) ? Double.NaN : verticalError(),
                shape.map(moments -> moments.skewness(radial.noise())).orElse(Double.NaN),
                shape.map(moments -> moments.kurtosis(radial.noise()))
                        .filter(kurtosis -> kurtosis >= 1)
                        .orElse(Double.NaN),
                radial,
                beams.stream().mapToInt(beam -> beam.series.moments().count()).sum(),
                Set.of(),
                warnings(solved, stresses));
    }

    private Set<Reason> reasons() {
        if (!WITHOUT_FIT.containsAll(epsilon.excluded())) {
            return epsilon.excluded();
        }
        if (samples.series().isEmpty() || isBrief()) {
            return Set.of(Reason.TOO_FEW_SAMPLES);
        }
        if (beams.isEmpty()) {
            return Set.of(Reason.NOISE);
        }
        RadialVariance radial = radial();
        if (model == null) {
            return radial.noise() < MOST_WHITE * radial.raw() ? Set.of() : epsilon.excluded();
        }
        // Turbulence whose ε cannot be bounded is mostly too fine for the probe, and so is its variance.
        return epsilon.hasValue() && radial.resolved() > 0 ? Set.of() : Set.of(Reason.NOISE);
    }

    boolean isBrief() {
        return samples.sampling().span() < LEAST_SPAN * samples.sampling().window();
    }

    /** The stresses as the geometry gives them. A vertical beam alone gives ww. */
    Stresses solve() {
        if (!samples.givesTensor()) {
            return Stresses.UNKNOWN;
        }
        Stresses all = geometry().solve(each(beam -> beam.variance.total()), proportions());
        double ww = vertical().map(beam -> beam.variance.total()).orElse(all.ww());
        return new Stresses(all.uu(), all.vv(), ww, all.uw(), all.vw(), all.tke());
    }

    /** Without the variances that sampling error has made negative. tke goes with the sum of the horizontal ones. */
    private static Stresses plausible(Stresses all) {
        boolean lacksHorizontal = 2 * all.tke() <= all.ww();
        return new Stresses(
                lacksHorizontal ? Double.NaN : positive(all.uu()),
                lacksHorizontal ? Double.NaN : positive(all.vv()),
                positive(all.ww()),
                all.uw(),
                all.vw(),
                lacksHorizontal ? Double.NaN : positive(all.tke()));
    }

    private static double positive(double variance) {
        return variance > 0 ? variance : Double.NaN;
    }

    private Set<Warning> warnings(Stresses solved, Stresses kept) {
        RadialVariance radial = radial();
        Set<Warning> warnings = EnumSet.noneOf(Warning.class);
        for (Warning warning : epsilon.warnings()) {
            if (OF_SAMPLES.contains(warning)
                    || (OF_FIT.contains(warning) && radial.probeLoss() > TELLING_LOSS * radial.total())) {
                warnings.add(warning);
            }
        }
        boolean lostHorizontal = Double.isNaN(kept.tke()) != Double.isNaN(solved.tke())
                || (model != null && Double.isNaN(kept.uu() + kept.vv()) != Double.isNaN(solved.uu()));
        Map.of(
                        Warning.PARTIAL_WINDOW,
                        samples.sampling().isPartial(),
                        Warning.PROBE_AVERAGING,
                        model == null,
                        Warning.WEAK_SIGNAL,
                        radial.noise() > radial.resolved(),
                        Warning.PRIOR,
                        lossError(radial) > MOST_LOSS_ERROR * radial.total(),
                        Warning.SCAN_GEOMETRY,
                        (kept.uu() > 0 || kept.vv() > 0) && modelledShare() > MOST_MODELLED,
                        Warning.UNCERTAIN,
                        lostHorizontal || (kept.tke() > 0 && tkeError() > MOST_TKE_ERROR),
                        Warning.HIGH_INTENSITY,
                        Math.sqrt(kept.uu()) > HIGH_INTENSITY * wind.speed())
                .forEach((warning, applies) -> {
                    if (applies) {
                        warnings.add(warning);
                    }
                });
        return warnings;
    }

    /** The share of uu that the model supplies. */
    double modelledShare() {
        return geometry().modelledShare(Quantity.UU);
    }

    /**
     * The standard error of tke, as a share of the tke that the model expects from the beams' mean variance. A share of
     * the result itself would single out the results that are low by chance.
     */
    double tkeError() {
        Stresses proportions = proportions();
        double scale =
                Series.mean(each(beam -> beam.variance.total())) / geometry().meanVariance(proportions);
        return geometry().error(Quantity.TKE, each(this::error)) / (scale * proportions.tke());
    }

    private double verticalError() {
        return vertical().map(this::error).orElseGet(() -> geometry().error(Quantity.WW, each(this::error)));
    }

    /** The standard error of a beam's corrected variance, m²/s². */
    double error(Corrected beam) {
        return Math.hypot(beam.series.moments().varianceError(), lossError(beam.variance));
    }

    /** The standard error of the probe's loss, which goes with ε^⅔; zero without one. */
    double lossError(RadialVariance variance) {
        double ofLogEpsilon = Math.log(epsilon.high() / epsilon.low()) / (2 * Distributions.Z_90);
        return model == null ? 0 : variance.probeLoss() * ofLogEpsilon * 2 / 3;
    }

    /** The variance of the vertical beam, or else the mean of all. */
    RadialVariance radial() {
        return vertical()
                .map(Corrected::variance)
                .orElseGet(() -> new RadialVariance(
                        Series.mean(each(beam -> beam.variance.raw())),
                        Series.mean(each(beam -> beam.variance.noise())),
                        Series.mean(each(beam -> beam.variance.probeLoss()))));
    }

    Optional<Corrected> vertical() {
        return beams.stream().filter(beam -> beam.series.isVertical()).findFirst();
    }

    private BeamGeometry geometry() {
        if (geometry == null) {
            double downwind = model == null ? 0 : wind.direction() + 180;
            geometry = new BeamGeometry(beams.stream()
                    .map(beam -> new BeamGeometry.Direction(beam.series.azimuth() - downwind, beam.series.elevation()))
                    .toList());
        }
        return geometry;
    }

    private Stresses proportions() {
        return model == null ? ISOTROPIC : model.proportions();
    }

    private double[] each(ToDoubleFunction<Corrected> value) {
        return beams.stream().mapToDouble(value).toArray();
    }
}
