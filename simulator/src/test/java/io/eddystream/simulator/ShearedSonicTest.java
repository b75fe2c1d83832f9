package io.eddystream.simulator;

import static io.eddystream.simulator.Moments.covariance;
import static io.eddystream.simulator.Moments.meanSquare;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ShearedSonicTest {
    private static double[][] components(SonicRecord record) {
        return new double[][] {record.u(), record.v(), record.w()};
    }

    @Test
    void hasTheStressesAndIncrementsOfTheTensor() {
        Air air = Air.of(0.005, 10, 8).withShear(3.9).withFluxes(0.1, 0);
        ShearedTheory theory = new ShearedTheory(air);
        SonicRecord record = Sonic.point(1).measure(air, 300_000, 1);
        double[][] v = components(record);
        for (int c = 0; c < 3; c++) {
            assertThat(covariance(v[c], v[c])).isCloseTo(theory.stress(c, c), withinPercentage(2));
            assertThat(meanSquare(v[c], 1)).isCloseTo(theory.increment(c, 1), withinPercentage(2));
        }
        assertThat(covariance(v[0], v[2])).isCloseTo(theory.stress(0, 2), withinPercentage(3));
    }

    @Test
    void keepsItsHeatFlux() {
        Air air = Air.of(0.005, 10, 2).withShear(3).withFluxes(0, 0.05);
        SonicRecord record = Sonic.point(2).measure(air, 300_000, 8);
        // One such record scatters by 2.5 %.
        assertThat(covariance(record.w(), record.temperature())).isCloseTo(0.05, withinPercentage(7.5));
    }

    @Test
    void inertialRangeKeepsItsLevelUnderShear() {
        Air air = Air.of(0.005, 100, 4).withShear(3.9);
        SonicRecord record = Sonic.point(20).measure(air, 5000, 2);
        double longitudinal = 2 * Math.pow(0.005 * 0.2, 2.0 / 3);
        assertThat(meanSquare(record.u(), 1)).isCloseTo(longitudinal, withinPercentage(2));
        assertThat(meanSquare(record.w(), 1)).isCloseTo(longitudinal * 4 / 3, withinPercentage(2));
    }

    @Test
    void pathsAverageAlikeWithAndWithoutShear() {
        Air air = Air.of(0.005, 100, 2).from(200);
        double[][] plain = components(Sonic.csat3(20).measure(air, 20_000, 3));
        double[][] sheared = components(Sonic.csat3(20).measure(air.withShear(0.01), 20_000, 4));
        for (int c = 0; c < 3; c++) {
            assertThat(meanSquare(sheared[c], 1)).isCloseTo(meanSquare(plain[c], 1), withinPercentage(2));
        }
    }

    @Test
    void lightWindHasTheInertialRangeOfRandomSweeping() {
        Air air = Air.of(0.02, 30, 0.7).unfrozen();
        ShearedTheory theory = new ShearedTheory(air);
        double[][] v = components(Sonic.point(5).measure(air, 25_000, 5));
        for (int c = 0; c < 3; c++) {
            assertThat(meanSquare(v[c], 2)).isCloseTo(theory.increment(c, 0.4), withinPercentage(5));
        }
    }

    @Test
    void smallEddiesPassWithTheVelocityThatIsRecorded() {
        Air air = Air.of(0.005, 200, 1).unfrozen(1, 0);
        double[][] v = components(Sonic.point(5).measure(air, 10_000, 6));
        double[] measured = new double[2];
        double[] expected = new double[2];
        for (int i = 1; i < v[0].length; i++) {
            double speed = Math.sqrt(v[0][i] * v[0][i] + v[1][i] * v[1][i] + v[2][i] * v[2][i]);
            int fast = speed > 2 ? 1 : 0;
            expected[fast] += 2 * (1 + 8.0 / 3) * Math.pow(0.005 * speed / 5, 2.0 / 3);
            for (double[] component : v) {
                measured[fast] += Math.pow(component[i] - component[i - 1], 2);
            }
        }
        assertThat(measured[0]).as("in lulls").isCloseTo(expected[0], withinPercentage(5));
        assertThat(measured[1]).as("in gusts").isCloseTo(expected[1], withinPercentage(5));
    }

    @Test
    void intermittencyKeepsTheMeanOfTheLocalEpsilon() {
        Air air = Air.of(0.005, 50, 5).withIntermittency(1);
        double[] u = Sonic.point(50).measure(air, 10_000, 7).u();
        double[] local = new double[u.length / 100];
        Arrays.setAll(
                local, i -> Math.pow(meanSquare(Arrays.copyOfRange(u, 100 * i, 100 * i + 100), 1) / 2, 1.5) / 0.1);
        assertThat(Moments.mean(local)).isCloseTo(0.005, withinPercentage(10));
        double[] log = Arrays.stream(local).map(Math::log).toArray();
        assertThat(Math.sqrt(covariance(log, log))).isCloseTo(1, withinPercentage(10));
    }
}
