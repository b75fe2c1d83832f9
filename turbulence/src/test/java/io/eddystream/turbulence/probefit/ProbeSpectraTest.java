package io.eddystream.turbulence.probefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.turbulence.lidar.Wind;
import io.eddystream.turbulence.moments.Stresses;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Mann's tensor against its published figures, and the tables against a plain integral of the tensor. */
class ProbeSpectraTest {
    private static final int LENGTH_INDEX = 4;
    private static final double LENGTH = Shapes.length(LENGTH_INDEX);
    private static final ProbeSpectra.Gate GATE = new ProbeSpectra.Gate(30, 13.5, 30);
    private static final Vec[] AXES = {new Vec(1, 0, 0), new Vec(0, 1, 0), new Vec(0, 0, 1)};

    @Test
    void standardShearGivesTheStandardRatiosOfTheDeviations() {
        double u = integral(AXES[0], 3.9, q -> 1);
        assertThat(Math.sqrt(integral(AXES[1], 3.9, q -> 1) / u)).isCloseTo(0.71, within(0.02));
        assertThat(Math.sqrt(integral(AXES[2], 3.9, q -> 1) / u)).isCloseTo(0.52, within(0.02));
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "2, 5", "5, 5"})
    void theMeanVarianceIsThatOfTheTensor(double shear, double percent) {
        double mean = 0;
        for (Vec axis : AXES) {
            mean += integral(axis, shear, q -> 1) / 3;
        }
        assertThat(MannTensor.meanVariance(LENGTH, shear)).isCloseTo(mean, withinPercentage(percent));
    }

    /** The wind blows toward the east, which is the tensor's x. The third beam looks along it. */
    @ParameterizedTest
    @CsvSource({"90, 90, 0", "90, 90, 3", "90, 5, 3", "270, 62.5, 3", "270, 62.5, -3", "0, 35, 4"})
    void tablesHoldTheVarianceAndTheCovarianceOfTwoGates(double azimuth, double elevation, int shear) {
        ProbeSpectra table = ProbeSpectra.of(
                GATE, GateMotion.of(azimuth, elevation, 0, new Wind(8, 0), 0.8).geometry());
        int shape = Shapes.of(LENGTH_INDEX, Shapes.shearIndex(shear));
        Vec axis = Vec.toward(azimuth, elevation);
        double variance = integral(axis, shear, GATE::filter);
        double covariance = integral(axis, shear, q -> GATE.filter(q) * Math.cos(q * GATE.separation()));
        assertThat((double) table.total(ProbeSpectra.AUTO)[shape]).isCloseTo(variance, withinPercentage(4));
        assertThat((double) table.total(ProbeSpectra.CO)[shape]).isCloseTo(covariance, within(0.04 * variance));
    }

    @ParameterizedTest
    @CsvSource({"90, 90, 0", "270, 62.5, 3", "0, 35, -4"})
    void theRangeLossIsWhatTheGateFiltersOut(double azimuth, double elevation, int shear) {
        float[] loss = RangeLoss.of(
                GATE,
                GateMotion.of(azimuth, elevation, 0, new Wind(8, 0), 0.8)
                        .geometry()
                        .beam());
        assertThat((double) loss[Shapes.of(LENGTH_INDEX, Shapes.shearIndex(shear))])
                .isCloseTo(
                        integral(Vec.toward(azimuth, elevation), shear, q -> 1 - GATE.filter(q)), withinPercentage(3));
    }

    /** A beam at 45° toward the east has the variance (uu + ww) / 2 + uw. */
    @ParameterizedTest
    @ValueSource(ints = {-3, 1, 2, 4, 5})
    void theTabulatedProportionsAreThoseOfTheTensor(int shear) {
        Stresses stresses = MannTensor.proportions(Shapes.shearIndex(shear));
        double unit = integral(AXES[0], shear, q -> 1) / stresses.uu();
        assertThat(integral(AXES[1], shear, q -> 1) / unit).isCloseTo(stresses.vv(), within(0.02));
        assertThat(integral(AXES[2], shear, q -> 1) / unit).isCloseTo(stresses.ww(), within(0.02));
        assertThat(integral(Vec.toward(90, 45), shear, q -> 1) / unit)
                .isCloseTo((stresses.uu() + stresses.ww()) / 2 + stresses.uw(), within(0.02));
    }

    /** The variance along an axis at ε = 1, with each wave weighted by its wavenumber along that axis. */
    private static double integral(Vec axis, double shear, DoubleUnaryOperator weight) {
        int steps = 60;
        double logStep = 0.25;
        double sum = 0;
        for (double kl = 1e-3; kl < 1e5; kl *= Math.exp(logStep)) {
            double beta = shear * MannTensor.lifetime(kl);
            double k = kl / LENGTH;
            // Sheared energy gathers at small x, so the steps are finest there. The other half sphere is its mirror.
            for (int i = 0; i < steps; i++) {
                double t = (i + 0.5) / steps;
                double x = t * t * t;
                double solidAngle = 2 * (3 * t * t / steps) * Math.PI / steps;
                for (int j = 0; j < 2 * steps; j++) {
                    double angle = Math.PI * (j + 0.5) / steps;
                    double across = Math.sqrt(1 - x * x);
                    Vec wave = new Vec(x, across * Math.cos(angle), across * Math.sin(angle));
                    sum += MannTensor.density(wave, kl, beta, axis)
                            * weight.applyAsDouble(k * wave.dot(axis))
                            * Math.pow(k, -2.0 / 3)
                            * solidAngle
                            * logStep;
                }
            }
        }
        return sum;
    }
}
