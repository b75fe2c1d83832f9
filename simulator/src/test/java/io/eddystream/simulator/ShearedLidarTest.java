package io.eddystream.simulator;

import static io.eddystream.simulator.Moments.covariance;
import static io.eddystream.simulator.Moments.mean;
import static io.eddystream.simulator.Moments.meanSquare;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShearedLidarTest {
    private static final Air SHEARED = Air.of(0.005, 25, 8).withShear(3.9);
    private static final ShearedTheory THEORY = new ShearedTheory(SHEARED);
    private static final Lidar CLEAN = Lidar.halo().withNoise(0).withGates(105, 30, 2);
    private static final double[] UP = {0, 0, 1};

    @Test
    void standardAirHasTheDeviationsOfMannsTensor() {
        assertThat(SHEARED.sigmaV() / SHEARED.sigmaU()).isCloseTo(0.71, within(0.015));
        assertThat(SHEARED.sigmaW() / SHEARED.sigmaU()).isCloseTo(0.52, within(0.015));
        assertThat(Math.pow(SHEARED.sigmaU(), 2)).isCloseTo(THEORY.stress(0, 0), withinPercentage(1));
        assertThat(Math.pow(SHEARED.frictionVelocity(), 2)).isCloseTo(-THEORY.stress(0, 2), withinPercentage(1));
        assertThat(Math.pow(SHEARED.withShear(0).sigmaW(), 2)).isCloseTo(SHEARED.variance(), withinPercentage(0.2));
    }

    @Test
    void meanWindFollowsTheShearAndStaysPositive() {
        Air air = SHEARED.withShear(3.3);
        double gradient = air.meanWind(100.5).speed() - air.meanWind(99.5).speed();
        assertThat(gradient).isCloseTo(air.sigmaU() * 0.7468 / 25, withinPercentage(0.1));
        assertThat(air.withShear(-3.3).windGradient()).isEqualTo(-air.windGradient());
        assertThat(air.withShear(0).meanWind(500)).isEqualTo(air.wind());
        Air set = air.withWindGradient(-0.05, 200);
        assertThat(set.meanWind(200)).isEqualTo(air.wind());
        assertThat(set.meanWind(210).speed()).isCloseTo(7.5, within(0.01));
        assertThat(set.meanWind(5000).speed()).isCloseTo(1.6, within(0.01));
    }

    @Test
    void lidarSeesTheMeanProfile() {
        Air air = Air.of(0, 25, 8).withWindGradient(0.04, 100);
        double[][] v = Lidar.windcube()
                .withNoise(0)
                .withGates(60, 80, 2)
                .measure(air, Scan.stare(90, 60, 1, 1), 3, 1)
                .velocity();
        assertThat(v[0][0]).isCloseTo(air.meanWind(60).speed() / 2, within(1e-4));
        assertThat(v[1][0]).isCloseTo(air.meanWind(140).speed() / 2, within(1e-4));
    }

    @Test
    void pointProbeHasTheVarianceOfTheLongestEddiesToo() {
        Lidar point = CLEAN.withProbe(0, 0).withGates(100, 5000, 4);
        double[][] u = point.measure(SHEARED.withWindGradient(0, 0), Scan.stare(0, 0, 0, 20), 50_000, 1)
                .velocity();
        double[][] w =
                point.measure(SHEARED, Scan.stare(0, 90, 0, 20), 50_000, 2).velocity();
        assertThat(mean(Arrays.stream(u).mapToDouble(x -> covariance(x, x)).toArray()))
                .isCloseTo(THEORY.stress(1, 1), withinPercentage(3));
        assertThat(mean(Arrays.stream(w).mapToDouble(x -> covariance(x, x)).toArray()))
                .isCloseTo(THEORY.stress(2, 2), withinPercentage(3));
    }

    @Test
    void beamsWithAndAgainstTheWindSeeTheTensorThroughTheProbe() {
        for (int sign : new int[] {1, -1}) {
            double[] beam = {sign * 0.5, 0, Math.sqrt(0.75)};
            double[] v = CLEAN.measure(SHEARED, Scan.stare(180 - 90 * sign, 60, 1, 2), 40_000, 3)
                    .velocity()[0];
            for (int lag : new int[] {1, 5}) {
                assertThat(meanSquare(v, lag))
                        .isCloseTo(THEORY.increment(CLEAN.optics(), beam, 1, 0, 2 * lag), withinPercentage(3));
            }
        }
    }

    @Test
    void shearTiltsTheEddiesSoThatTheUpperGateLeads() {
        double[][] w =
                CLEAN.measure(SHEARED, Scan.stare(0, 90, 1, 2), 60_000, 4).velocity();
        double upperLater = meanSquare(w[0], w[1], 1, 0, 1);
        double upperEarlier = meanSquare(w[1], w[0], 1, 0, 1);
        assertThat(upperLater).isCloseTo(THEORY.increment(CLEAN.optics(), UP, 1, 30, 2), withinPercentage(3));
        assertThat(upperEarlier).isCloseTo(THEORY.increment(CLEAN.optics(), UP, 1, 30, -2), withinPercentage(3));
        assertThat(upperEarlier).isLessThan(0.9 * upperLater);
        double[][] falling = CLEAN.measure(SHEARED.withShear(-3.9), Scan.stare(0, 90, 1, 2), 60_000, 5)
                .velocity();
        assertThat(meanSquare(falling[0], falling[1], 1, 0, 1)).isCloseTo(upperEarlier, withinPercentage(4));
    }

    @Test
    void lightWindIsSweptAndDecays() {
        Air air = Air.of(0.005, 60, 0.6).withShear(1).unfrozen();
        ShearedTheory theory = new ShearedTheory(air);
        double[][] w = CLEAN.measure(air, Scan.stare(0, 90, 0, 4), 150_000, 6).velocity();
        for (int lag : new int[] {1, 6}) {
            assertThat(meanSquare(w[0], lag))
                    .isCloseTo(theory.increment(CLEAN.optics(), UP, 0, 0, 4 * lag), withinPercentage(3));
        }
        assertThat(meanSquare(w[0], w[1], 0, 0, 1))
                .isCloseTo(theory.increment(CLEAN.optics(), UP, 0, 30, 0), withinPercentage(4));
    }

    @Test
    void recordsInLightWindScatterAsAGaussianProcessDoes() {
        Air air = Air.of(0.005, 150, 0.5).unfrozen();
        int records = 100;
        int lags = 40;
        double[] power = new double[records];
        double[] covariance = new double[lags];
        for (int r = 0; r < records; r++) {
            double[] w = CLEAN.withGates(105, 30, 1)
                    .measure(air, Scan.stare(1), 302, r)
                    .velocity()[0];
            double[] curve = IntStream.range(0, 300)
                    .mapToDouble(i -> w[i] - 2 * w[i + 1] + w[i + 2])
                    .toArray();
            power[r] = covariance(curve, curve);
            for (int lag = 0; lag < lags; lag++) {
                covariance[lag] +=
                        covariance(Arrays.copyOf(curve, 300 - lag), Arrays.copyOfRange(curve, lag, 300)) / records;
            }
        }
        double squares = 2 * Arrays.stream(covariance).map(c -> c * c).sum() - covariance[0] * covariance[0];
        assertThat(Math.sqrt(covariance(power, power))).isCloseTo(Math.sqrt(2 * squares / 300), withinPercentage(15));
    }

    @Test
    void intermittencyGivesHeavyTailsAndKeepsTheMeanEpsilon() {
        Air air = Air.of(0.005, 200, 8);
        Lidar point = CLEAN.withProbe(0, 0).withGates(100, 2000, 16);
        double[][] w = point.measure(air.withIntermittency(1.2), Scan.stare(0, 90, 0, 0.25), 8000, 7)
                .velocity();
        double second = mean(Arrays.stream(w).mapToDouble(x -> meanSquare(x, 1)).toArray());
        assertThat(second).isCloseTo(Theory.structure(air, 2, 2) * Math.exp(-1.44 / 9), withinPercentage(6));
        double flatness =
                mean(Arrays.stream(w).mapToDouble(Moments::incrementFlatness).toArray());
        assertThat(flatness).isCloseTo(3 * Math.exp(4 * 1.44 / 9), withinPercentage(20));
    }

    @Test
    void changingWindIsSummedRayByRay() {
        Air air = SHEARED.changingTo(8.001, 270);
        double sum = 0;
        for (int seed = 0; seed < 12; seed++) {
            double[][] w = CLEAN.withGates(105, 300, 8)
                    .measure(air, Scan.stare(0, 90, 1, 2), 100, seed)
                    .velocity();
            sum += mean(Arrays.stream(w).mapToDouble(x -> meanSquare(x, 1)).toArray()) / 12;
        }
        assertThat(sum).isCloseTo(THEORY.increment(CLEAN.optics(), UP, 1, 0, 2), withinPercentage(7));
    }
}
