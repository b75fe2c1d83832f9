package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.moments.RadialVariance;
import io.eddystream.turbulence.moments.Stresses;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * The turbulence and the noise that probe-fit found at one level, as far as they correct the beams' variances. Every
 * figure is a mean over the posterior of the shapes. The noise must be that of the same shape as the probe's loss,
 * because small eddies and noise can stand in for each other.
 */
final class FittedModel {
    /** A beam takes the look directions within half a tabulated step of it, and a little more for rounding. */
    private static final double SAME_DIRECTION = Math.cos(Math.toRadians(0.51 * GateMotion.AZIMUTH_STEP));

    /** Shapes of a lower probability are not summed. */
    private static final double NEGLIGIBLE = 1e-4;

    private final List<ProbeAveraging> averaging;
    private final double[] probabilities;
    private final double level;

    /** The fitted noise over that expected from the SNR. */
    private final double noiseRatio;

    /** @param noiseRatios by shape, the fitted noise over that expected from the SNR */
    FittedModel(List<ProbeAveraging> averaging, double[] noiseRatios, ShapePosterior posterior) {
        this.averaging = averaging;
        probabilities = posterior.byShape();
        level = Math.exp(2 * posterior.meanLogEpsilon() / 3);
        noiseRatio = mean(shape -> noiseRatios[shape]);
    }

    /** A beam's variance with its corrections; empty if the fit had no spectrum from its direction. */
    Optional<RadialVariance> correct(RadialSeries series) {
        float[] loss = new float[Shapes.COUNT];
        double noise = 0;
        List<ProbeAveraging> looks = looks(series);
        double samples = looks.stream().mapToDouble(ProbeAveraging::samples).sum();
        for (ProbeAveraging look : looks) {
            RowSums.add(look.loss(), look.samples() / samples, loss);
            noise += look.samples() / samples * look.usualNoise();
        }
        return looks.isEmpty()
                ? Optional.empty()
                : Optional.of(new RadialVariance(series.variance(), noiseRatio * noise, scaled(shape -> loss[shape])));
    }

    /** The fit's look directions that lie along a beam. */
    private List<ProbeAveraging> looks(RadialSeries series) {
        Vec axis = Vec.toward(series.azimuth(), series.elevation());
        return averaging.stream()
                .filter(look -> look.motion().axis().dot(axis) > SAME_DIRECTION)
                .toList();
    }

    /**
     * A variance that is given by shape for ε = 1 m²/s³, at the fitted ε. The mean is geometric, since the posterior of ε
     * has a long upper tail.
     */
    private double scaled(IntToDoubleFunction byShape) {
        return level * Math.exp(mean(shape -> Math.log(Math.max(Float.MIN_NORMAL, byShape.applyAsDouble(shape)))));
    }

    /** The proportions of the model's stresses. */
    Stresses proportions() {
        return Stresses.of(stress(Stresses::uu), stress(Stresses::vv), stress(Stresses::ww), stress(Stresses::uw), 0);
    }

    private double stress(ToDoubleFunction<Stresses> component) {
        return mean(shape -> component.applyAsDouble(MannTensor.proportions(shape % Shapes.SHEARS)));
    }

    private double mean(IntToDoubleFunction byShape) {
        double sum = 0;
        double weights = 0;
        for (int shape = 0; shape < Shapes.COUNT; shape++) {
            if (probabilities[shape] > NEGLIGIBLE) {
                sum += probabilities[shape] * byShape.applyAsDouble(shape);
                weights += probabilities[shape];
            }
        }
        return sum / weights;
    }
}
