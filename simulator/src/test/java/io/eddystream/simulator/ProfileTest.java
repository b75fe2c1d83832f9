package io.eddystream.simulator;

import static io.eddystream.simulator.Moments.mean;
import static io.eddystream.simulator.Moments.meanSquare;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

class ProfileTest {
    private static final Lidar CLEAN = Lidar.halo().withNoise(0);
    private static final double[] UP = {0, 0, 1};

    /** A jet with its nose at 195 m. */
    private static Air jet(double height) {
        double x = (height - 195) / 120;
        double shear = -x * Math.exp(0.5 - x * x) * Math.sqrt(2);
        return Air.of(0.001 + 0.004 * shear * shear, 30, 6 + 7 * Math.exp(-x * x))
                .withShear(3 * shear)
                .unfrozen();
    }

    /** A wake 90 m deep about 165 m. */
    private static Air wake(double height) {
        double inside = Math.exp(-Math.pow((height - 165) / 45, 4));
        return Air.of(0.002 * (1 + 19 * inside), 60 - 45 * inside, 10 - 4 * inside)
                .withShear(2);
    }

    @Test
    void eachGateOfAJetHasItsOwnAirAndNeighboursStayCoherent() {
        Lidar lidar = CLEAN.withGates(75, 30, 9);
        double[][] w = lidar.measureProfile(ProfileTest::jet, Scan.stare(0, 90, 0, 2), 30_000, 1)
                .velocity();
        for (int gate : new int[] {0, 4}) {
            double expected = new ShearedTheory(jet(lidar.gates().centre(gate))).increment(lidar.optics(), UP, 0, 0, 2);
            assertThat(meanSquare(w[gate], 1)).isCloseTo(expected, withinPercentage(6));
        }
        for (int gate : new int[] {1, 6}) {
            ShearedTheory between = new ShearedTheory(jet(lidar.gates().centre(gate) + 15));
            assertThat(meanSquare(w[gate], w[gate + 1], 1, 0, 1))
                    .isCloseTo(between.increment(lidar.optics(), UP, 0, 30, 2), withinPercentage(6));
            assertThat(meanSquare(w[gate + 1], w[gate], 1, 0, 1))
                    .isCloseTo(between.increment(lidar.optics(), UP, 0, 30, -2), withinPercentage(6));
        }
    }

    @Test
    void slantedBeamSeesAWakeWithItsDeficit() {
        Lidar lidar = Lidar.windcube().withNoise(0).withGates(65, 20, 10);
        double[][] v = lidar.measureProfile(ProfileTest::wake, Scan.stare(90, 60, 1, 2), 30_000, 2)
                .velocity();
        double[] beam = {0.5, 0, Math.sqrt(0.75)};
        for (int gate : new int[] {0, 5}) {
            Air air = wake(lidar.gates().centre(gate));
            assertThat(mean(v[gate])).isCloseTo(air.wind().speed() / 2, within(0.05));
            assertThat(meanSquare(v[gate], 1))
                    .isCloseTo(new ShearedTheory(air).increment(lidar.optics(), beam, 1, 0, 2), withinPercentage(6));
        }
    }

    @Test
    void eachGateOfASweepSeesWhatItWouldInUniformAirOfItsHeight() {
        DoubleFunction<Air> veering =
                z -> Air.of(0.5 / z, 30, 4 + z / 25).from(200 + z / 5).withShear(2.5);
        Lidar lidar = CLEAN.withProbe(150, 18).withGates(100, 60, 6);
        Scan scan = Scan.sector(35.3, 0, 3, 10, 0.5).every(6);
        double[][] v = lidar.measureProfile(veering, scan, 9000, 3).velocity();
        for (int gate : new int[] {1, 4}) {
            Air air = veering.apply(lidar.gates().height(gate, 35.3));
            double[] alone = lidar.withGates(lidar.gates().centre(gate), 1, 1)
                    .measure(air, scan, 9000, 4)
                    .velocity()[0];
            assertThat(steps(v[gate])).isCloseTo(steps(alone), withinPercentage(8));
        }
    }

    @Test
    void endlessRecordKeepsGatesCoherentThoughTheirWindsDiffer() {
        Air air = Air.of(0.005, 30, 8).withShear(3);
        Lidar lidar = CLEAN.withGates(85, 30, 2);
        LidarSpells spells = new LidarSpells(lidar, Scan.stare(0, 90, 1, 2), Weather.steady(air), 5, 1);
        double between = 0;
        for (int i = 0; i < 12; i++) {
            double[][] w = spells.during(new Spell(i)).velocity();
            between += meanSquare(w[0], w[1], 0, 0, 1) / 12;
        }
        assertThat(air.meanWind(115).speed() / air.meanWind(85).speed()).isGreaterThan(1.05);
        assertThat(between)
                .isCloseTo(new ShearedTheory(air).increment(lidar.optics(), UP, 1, 30, 0), withinPercentage(6));
    }

    /** The variance of the step from ray to ray within sweeps of ten rays. */
    private static double steps(double[] v) {
        double sum = 0;
        for (int ray = 0; ray < 9; ray++) {
            int first = ray;
            double[] step = new double[v.length / 10];
            Arrays.setAll(step, sweep -> v[10 * sweep + first + 1] - v[10 * sweep + first]);
            sum += Moments.covariance(step, step) / 9;
        }
        return sum;
    }
}
