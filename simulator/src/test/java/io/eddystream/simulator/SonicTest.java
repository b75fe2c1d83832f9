package io.eddystream.simulator;

import static io.eddystream.simulator.Moments.covariance;
import static io.eddystream.simulator.Moments.mean;
import static io.eddystream.simulator.Moments.meanSquare;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class SonicTest {
    private static final Air AIR = Air.of(0.01, 5, 4);

    @Test
    void pointSensorHasTheVarianceAndStructureFunctionsOfTheModel() {
        SonicRecord record = Sonic.point(10).measure(AIR, 40_000, 1);
        double[][] components = {record.u(), record.v(), record.w()};
        for (int c = 0; c < 3; c++) {
            assertThat(covariance(components[c], components[c])).isCloseTo(AIR.variance(), withinPercentage(2));
            for (int lag : new int[] {1, 2, 5, 20}) {
                assertThat(meanSquare(components[c], lag))
                        .as("component %d, lag %d", c, lag)
                        .isCloseTo(Theory.structure(AIR, c, 0.4 * lag), withinPercentage(lag < 5 ? 0.8 : 1.6));
            }
        }
    }

    @Test
    void inertialRangeHasKolmogorovsConstant() {
        SonicRecord record = Sonic.point(20).measure(Air.of(1e-4, 200, 2), 10_000, 2);
        double expected = 2 * Math.pow(1e-4 * 0.1, 2.0 / 3);
        assertThat(meanSquare(record.u(), 1)).isCloseTo(expected, withinPercentage(1));
        assertThat(meanSquare(record.w(), 1)).isCloseTo(expected * 4 / 3, withinPercentage(1));
    }

    @Test
    void tiltedPathsAverageAsQuadratureOverThePathsPredicts() {
        Air air = Air.of(0.01, 5, 2);
        SonicRecord record = Sonic.csat3(20).measure(air, 10_000, 3);
        double[][] components = {record.u(), record.v(), record.w()};
        for (int c = 0; c < 3; c++) {
            double expected = 2 * (pathCovariance(air, c, 0) - pathCovariance(air, c, 0.1));
            assertThat(meanSquare(components[c], 1)).as("component %d", c).isCloseTo(expected, withinPercentage(1.5));
        }
    }

    private static double pathCovariance(Air air, int component, double separation) {
        int points = 200;
        double[][] path = new double[3][];
        Arrays.setAll(path, p ->
                new double[] {Math.cos(p * 2 * Math.PI / 3) / 2, Math.sin(p * 2 * Math.PI / 3) / 2, Math.sqrt(0.75)});
        double norm = component < 2 ? 3.0 / 8 : 9.0 / 4;
        double sum = 0;
        for (double[] a : path) {
            for (double[] b : path) {
                for (int i = 0; i < points; i++) {
                    for (int j = 0; j < points; j++) {
                        double s = 0.115 * ((i + 0.4) / points - 0.5);
                        double t = 0.115 * ((j + 0.6) / points - 0.5);
                        double[] r = {separation + t * b[0] - s * a[0], t * b[1] - s * a[1], t * b[2] - s * a[2]};
                        sum += a[component] * b[component] * Theory.covariance(air, a, b, r);
                    }
                }
            }
        }
        return sum / (norm * norm * points * points);
    }

    @Test
    void carriesTheFluxesItWasGiven() {
        SonicRecord record = Sonic.point(2).measure(AIR.withFluxes(0.2, -0.03), 100_000, 4);
        assertThat(covariance(record.u(), record.w())).isCloseTo(-0.04, withinPercentage(5));
        assertThat(covariance(record.temperature(), record.w())).isCloseTo(-0.03, withinPercentage(4));
        assertThat(mean(record.temperature())).isCloseTo(15, within(0.01));
        assertThat(AIR.withFluxes(0.2, -0.03).obukhovLength()).isCloseTo(19.58, within(0.01));
    }

    @Test
    void reportsInItsOwnTiltedAxesWithNoise() {
        Air north = Air.of(0, 10, 5).from(0);
        assertThat(Sonic.point(1).measure(north, 1, 5).v()[0]).isCloseTo(-5, within(1e-5));
        SonicRecord record =
                Sonic.point(10).withHeading(180).withTilt(3, 0).withNoise(0.1).measure(north, 2000, 5);
        assertThat(mean(record.u())).isCloseTo(4.993, within(0.003));
        assertThat(mean(record.w())).isCloseTo(0.2617, within(0.003));
        assertThat(meanSquare(record.v(), 1)).isCloseTo(0.02, withinPercentage(4));
    }

    @Test
    void anisotropyChangesTheVarianceButNotTheInertialRange() {
        Air air = Air.of(0.01, 30, 4).withAnisotropy(2, 0.3);
        SonicRecord record = Sonic.point(10).measure(air, 20_000, 6);
        assertThat(covariance(record.u(), record.u())).isGreaterThan(1.5 * covariance(record.w(), record.w()));
        assertThat(meanSquare(record.w(), 1)).isCloseTo(Theory.structure(air, 2, 0.4), withinPercentage(1.5));
    }

    @Test
    void risingWindStretchesTheSeparationBetweenSamples() {
        double[] w = Sonic.point(10).measure(AIR.changingTo(12, 270), 8000, 7).w();
        assertThat(meanSquare(Arrays.copyOfRange(w, 0, 20_000), 1))
                .isCloseTo(Theory.structure(AIR, 2, 0.5), withinPercentage(3));
        assertThat(meanSquare(Arrays.copyOfRange(w, 60_000, 80_000), 1))
                .isCloseTo(Theory.structure(AIR, 2, 1.1), withinPercentage(3));
    }

    @Test
    void refusesImpossibleAir() {
        assertThatThrownBy(() -> Air.of(Double.NaN, 10, 5)).hasMessageContaining("epsilon");
        assertThatThrownBy(() -> AIR.withFluxes(1, 0)).hasMessageContaining("friction velocity");
    }
}
