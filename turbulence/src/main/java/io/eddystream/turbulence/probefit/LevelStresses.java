package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.moments.BeamGeometry;
import io.eddystream.turbulence.moments.BeamGeometry.Quantity;
import io.eddystream.turbulence.moments.Stresses;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.probefit.LevelVariances.Corrected;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The stresses at one level, from the corrected variances of its beams, and how far they can be trusted. */
final class LevelStresses {
    private static final Stresses ISOTROPIC = Stresses.of(1, 1, 1, 0, 0);

    private final BeamGeometry geometry;
    private final double[] variances;
    private final double[] errors;
    private final Stresses proportions;

    /** The index of the vertical beam; -1 without one. */
    private final int vertical;

    private final boolean givesTensor;
    private final Stresses solved;

    /**
     * @param givesTensor see {@link LevelSamples}
     * @param model null if there is none
     * @param downwind the azimuth that the wind blows to; NaN leaves out all that depends on it
     */
    LevelStresses(List<Corrected> beams, boolean givesTensor, @Nullable FittedModel model, double downwind) {
        double origin = Double.isNaN(downwind) ? 0 : downwind;
        geometry = new BeamGeometry(beams.stream()
                .map(beam -> new BeamGeometry.Direction(
                        beam.series().azimuth() - origin, beam.series().elevation()))
                .toList());
        variances = beams.stream().mapToDouble(beam -> beam.variance().total()).toArray();
        errors = beams.stream().mapToDouble(Corrected::error).toArray();
        proportions = model == null ? ISOTROPIC : model.proportions();
        vertical = IntStream.range(0, beams.size())
                .filter(i -> beams.get(i).series().isVertical())
                .findFirst()
                .orElse(-1);
        this.givesTensor = givesTensor;
        Stresses all = givesTensor ? geometry.solve(variances, proportions) : Stresses.UNKNOWN;
        // Slanted beams add little to what a vertical one says of w, and are elsewhere.
        all = new Stresses(
                all.uu(), all.vv(), vertical < 0 ? all.ww() : variances[vertical], all.uw(), all.vw(), all.tke());
        solved = Double.isNaN(downwind) ? all.withoutDirection() : all;
    }

    /** Without the variances that sampling error has made negative. tke goes with the sum of the horizontal ones. */
    Stresses plausible() {
        return new Stresses(
                horizontal(solved.uu()),
                horizontal(solved.vv()),
                positive(solved.ww()),
                solved.uw(),
                solved.vw(),
                horizontal(solved.tke()));
    }

    /** Whether a variance is left out for being negative. */
    boolean hasNegative() {
        return lacksHorizontal()
                || DoubleStream.of(solved.uu(), solved.vv(), solved.ww(), solved.tke())
                        .anyMatch(value -> value <= 0);
    }

    /** The share of uu that the model supplies. */
    double modelledShare() {
        return geometry.modelledShare(Quantity.UU);
    }

    /**
     * The standard error of tke, as a share of the tke that the model expects from the beams' mean variance. A share of
     * the result itself would single out the results that are low by chance.
     */
    double tkeError() {
        return errorOverTke(Quantity.TKE);
    }

    /** The larger standard error of the two fluxes of momentum, as a share of the same. */
    double fluxError() {
        return Math.max(errorOverTke(Quantity.UW), errorOverTke(Quantity.VW));
    }

    private double errorOverTke(Quantity quantity) {
        double scale = Series.mean(variances) / geometry.meanVariance(proportions);
        return geometry.error(quantity, errors) / (scale * proportions.tke());
    }

    /** The standard error of ww, m²/s²; NaN without ww. */
    double verticalError() {
        if (!(solved.ww() > 0)) {
            return Double.NaN;
        }
        return vertical < 0 ? geometry.error(Quantity.WW, errors) : errors[vertical];
    }

    /** By beam, the variance that the solution gives it; empty without a solution. */
    double[] fitted() {
        return givesTensor ? geometry.fitted(variances) : new double[0];
    }

    private boolean lacksHorizontal() {
        return 2 * solved.tke() <= solved.ww();
    }

    private double horizontal(double variance) {
        return lacksHorizontal() ? Double.NaN : positive(variance);
    }

    private static double positive(double variance) {
        return variance > 0 ? variance : Double.NaN;
    }
}
