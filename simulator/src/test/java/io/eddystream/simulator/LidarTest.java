package io.eddystream.simulator;

import static io.eddystream.simulator.Moments.covariance;
import static io.eddystream.simulator.Moments.mean;
import static io.eddystream.simulator.Moments.meanSquare;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LidarTest {
    private static final Air AIR = Air.of(0.005, 40, 6).from(250);
    private static final Lidar CLEAN = Lidar.halo().withNoise(0);

    @Test
    void pointProbeHasTheVarianceAndStructureFunctionsOfTheModel() {
        Lidar point = CLEAN.withProbe(0, 0).withGates(100, 20, 2);
        double[][] w = point.measure(AIR, Scan.stare(0, 90, 0, 4), 200_000, 1).velocity();
        assertThat(covariance(w[0], w[0])).isCloseTo(AIR.variance(), withinPercentage(2));
        assertThat(meanSquare(w[0], 1)).as("transverse").isCloseTo(Theory.structure(AIR, 2, 24), withinPercentage(2));
        assertThat(meanSquare(w[0], w[1], 0, 0, 1))
                .as("longitudinal")
                .isCloseTo(Theory.structure(AIR, 0, 20), withinPercentage(2));
    }

    @Test
    void stareIsAveragedOverPulseGateAndDwell() {
        for (Scan scan : new Scan[] {Scan.stare(1), Scan.stare(40, 30, 1, 2)}) {
            Lidar lidar = CLEAN.withGates(105, 300, 8);
            double[][] v = lidar.measure(AIR, scan, 20_000, 2).velocity();
            for (int lag : new int[] {1, 4}) {
                double measured = mean(
                        Arrays.stream(v).mapToDouble(x -> meanSquare(x, lag)).toArray());
                assertThat(measured).isCloseTo(expected(lidar, AIR, scan, 0, 0, lag), withinPercentage(2));
            }
        }
    }

    @Test
    void profilerBeamsLookIntoOneField() {
        Lidar lidar = Lidar.windcube().withNoise(0).withGates(40, 20, 1);
        Scan scan = Scan.profiler(62, 0.8, 1);
        double[] v = withoutMeans(lidar.measure(AIR, scan, 100_000, 3), scan)[0];
        for (int[] pair : new int[][] {{0, 5}, {4, 2}, {3, 3}, {1, 2}}) {
            assertThat(meanSquare(v, v, pair[1], pair[0], 5))
                    .isCloseTo(expected(lidar, AIR, scan, 0, pair[0], pair[1]), withinPercentage(3));
        }
    }

    @Test
    void coneIsAveragedOverItsSweepInTheMovingAir() {
        Lidar lidar = CLEAN.withProbe(170, 18).withGates(150, 150, 2);
        Scan scan = Scan.sector(35.3, 340, 4, 4, 1).every(20);
        double[][] v = withoutMeans(lidar.measure(AIR, scan, 400_000, 4), scan);
        for (int gate = 0; gate < 2; gate++) {
            for (int lag : new int[] {1, 3}) {
                assertThat(meanSquare(v[gate], v[gate], lag, 0, 4))
                        .as("gate %d, lag %d", gate, lag)
                        .isCloseTo(expected(lidar, AIR, scan, gate, 0, lag), withinPercentage(3));
            }
        }
    }

    @Test
    void fullConeHasTheStructureFunctionOfItsGeometry() {
        Lidar lidar = CLEAN.withGates(200, 100, 1);
        Scan scan = Scan.cone(35.3, -6, 1);
        double measured = 0;
        for (int seed = 0; seed < 4; seed++) {
            double[] v = withoutMeans(lidar.measure(AIR, scan, 7200, seed), scan)[0];
            measured += meanSquare(v, 1) / 4;
        }
        double expected = 0;
        for (int ray = 0; ray < 60; ray += 5) {
            expected += expected(lidar, AIR, scan, 0, ray, 1) / 12;
        }
        assertThat(measured).isCloseTo(expected, withinPercentage(3));
    }

    @Test
    void windowsScatterAsAGaussianProcessDoes() {
        int rays = 120;
        int windows = 600;
        double[] statistic = new double[windows];
        double[] correlation = new double[12];
        for (int seed = 0; seed < windows; seed++) {
            double[] v = CLEAN.measure(AIR, Scan.stare(1), rays + 1, seed).velocity()[0];
            statistic[seed] = meanSquare(v, 1);
            for (int lag = 0; lag < correlation.length; lag++) {
                for (int i = 0; i + lag < rays; i++) {
                    correlation[lag] += (v[i + 1] - v[i]) * (v[i + lag + 1] - v[i + lag]) / (rays - lag) / windows;
                }
            }
        }
        // Isserlis: the variance of a Gaussian series' mean square follows from its autocovariance.
        double gaussian = 2 * (2 * Arrays.stream(correlation).map(c -> c * c).sum() - Math.pow(correlation[0], 2));
        assertThat(Math.sqrt(covariance(statistic, statistic)))
                .isCloseTo(Math.sqrt(gaussian / rays), withinPercentage(8));
    }

    @Test
    void summingEachRayAgreesWithTheTransform() {
        Scan scan = Scan.cone(35.3, 12, 1);
        Lidar lidar = CLEAN.withGates(100, 30, 2);
        double[] steady = lidar.measure(AIR, scan, 90, 5).velocity()[1];
        assertThat(lidar.measure(AIR.changingTo(6 + 1e-11, 250), scan, 90, 5).velocity()[1])
                .containsExactly(steady, within(1e-3));
        assertThat(lidar.measure(AIR, scan, 90, 5).velocity()[1]).isEqualTo(steady);
        assertThat(lidar.measure(AIR, scan, 90, 6).velocity()[1]).isNotEqualTo(steady);
    }

    @Test
    void windBlowingAwayIsPositive() {
        double[] v =
                CLEAN.measure(Air.of(0, 40, 10), Scan.profiler(60, 1, 1), 5, 1).velocity()[0];
        assertThat(v).containsExactly(new double[] {0, 5, 0, -5, 0}, within(1e-5));
    }

    @Test
    void noiseFollowsTheSnrAndIsSharedByOverlappingGates() {
        Air still = Air.of(0, 40, 5);
        assertThat(Lidar.halo().optics().noiseVariance(-20)).isCloseTo(0.033426, withinPercentage(0.01));
        Lidar overlapping = Lidar.halo().withGates(100, 3, 11);
        double[][] v = overlapping.measure(still, Scan.stare(1), 20_000, 7).velocity();
        assertThat(covariance(v[0], v[0])).isCloseTo(0.0006145, withinPercentage(3));
        assertThat(covariance(v[0], v[5])).isCloseTo(0.0006145 / 2, withinPercentage(6));
        assertThat(covariance(v[0], v[10])).isCloseTo(0, within(2e-5));
        double[] lost = Lidar.halo()
                .withSnr(-45)
                .measure(still, Scan.stare(1), 20_000, 8)
                .velocity()[0];
        assertThat(covariance(lost, lost)).isCloseTo(19.4 * 19.4 / 3, withinPercentage(3));
    }

    private static double[][] withoutMeans(LidarRecord record, Scan scan) {
        for (double[] gate : record.velocity()) {
            Arrays.setAll(gate, n -> gate[n] - LidarSynthesis.radial(AIR.wind(), scan.ray(n)));
        }
        return record.velocity();
    }

    /** The mean squared difference of two rays, from the covariance of random points of their probe volumes. */
    private static double expected(Lidar lidar, Air air, Scan scan, int gate, int ray, int lag) {
        SplittableRandom random = new SplittableRandom(0);
        int draws = 100_000;
        double sum = 0;
        for (int i = 0; i < draws; i++) {
            long one = random.nextLong();
            long other = random.nextLong();
            double[][] a = point(lidar, air, scan, gate, ray, one);
            double[][] b = point(lidar, air, scan, gate, ray, other);
            double[][] c = point(lidar, air, scan, gate, ray + lag, one);
            double[][] d = point(lidar, air, scan, gate, ray + lag, other);
            sum += between(air, a, b) + between(air, c, d) - between(air, a, d) - between(air, c, b);
        }
        return sum / draws;
    }

    private static double between(Air air, double[][] a, double[][] b) {
        double[] r = {b[1][0] - a[1][0], b[1][1] - a[1][1], b[1][2] - a[1][2]};
        return Theory.covariance(air, a[0], b[0], r);
    }

    /** The beam's direction and a position in the moving air, toward east, north and up. */
    private static double[][] point(Lidar lidar, Air air, Scan scan, int gate, int n, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Scan.Ray ray = scan.ray(n);
        double moment = random.nextDouble() - 0.5;
        double time = scan.time(n) + moment * ray.dwell();
        double azimuth = Math.toRadians(ray.azimuth() + moment * ray.sweep());
        double up = WaveMath.sin(Math.toRadians(ray.elevation()));
        double level = Math.sqrt(1 - up * up);
        double[] beam = {WaveMath.sin(azimuth) * level, WaveMath.cos(azimuth) * level, up};
        double range = lidar.gates().centre(gate) / (lidar.gates().heights() ? up : 1)
                + (random.nextDouble() - 0.5) * lidar.optics().gateLength()
                + random.nextGaussian() * lidar.optics().pulseWidth() * 0.15 / 2.3548;
        Wind wind = air.wind();
        return new double[][] {
            beam, {range * beam[0] - wind.east() * time, range * beam[1] - wind.north() * time, range * beam[2]}
        };
    }
}
