package io.eddystream.turbulence.probefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.LidarRecord;
import io.eddystream.simulator.Scan;
import io.eddystream.turbulence.Recorded;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SweepFitTest {
    private static final Air AIR = Air.of(4e-3, 100, 5);
    private static final Lidar HALO = Lidar.halo().withGates(200, 100, 8).withSnr(-14);
    private static final Scan CONE = Scan.cone(35.3, -3, 0.5);
    private static final int WINDOWS = 3;

    @Test
    void conesGiveRateAndScaleEvenWithGapsWildValuesAndTerrain() {
        LidarRecord record = HALO.measure(AIR, CONE, WINDOWS * Simulated.SCAN_WINDOW, 1);
        Score clean = score(record, AIR, CONE);
        assertThat(clean.medianError()).isLessThan(0.1);
        assertThat(clean.coverage()).isGreaterThan(0.75);
        assertThat(clean.median(ProbeFit::integralScale)).isCloseTo(100, withinPercentage(20));

        SplittableRandom random = new SplittableRandom(1);
        for (double[] gate : record.velocity()) {
            for (int ray = 0; ray < gate.length; ray++) {
                double azimuth = record.azimuth()[ray];
                double probability = random.nextDouble();
                gate[ray] += Math.sin(Math.toRadians(11 * azimuth));
                if (probability < 0.05 || (azimuth > 40 && azimuth < 80)) {
                    gate[ray] = Double.NaN;
                } else if (probability < 0.07) {
                    gate[ray] = random.nextDouble(-19, 19);
                }
            }
        }
        assertThat(score(record, AIR, CONE).bias()).isBetween(-0.1, 0.1);
    }

    @Test
    void aSectorNeedNotOutrunTheWindInEitherDirection() {
        Scan scan = Scan.sector(5, 150, 1, 60, 1).backAndForth();
        Score score = score(HALO.measure(AIR, scan, WINDOWS * Simulated.SCAN_WINDOW, 1), AIR, scan);
        assertThat(score.filled()).isEqualTo(1);
        assertThat(score.medianError()).isLessThan(0.15);
        assertThat(score.bias()).isBetween(-0.1, 0.1);
    }

    @Test
    void pureNoiseHasNoValue() {
        Air still = Air.of(0, 100, 5);
        LidarRecord record = HALO.measure(still, CONE, WINDOWS * Simulated.SCAN_WINDOW, 1);
        assertThat(score(record, still, CONE).filled()).isLessThan(0.1);
    }

    private static Score score(LidarRecord record, Air air, Scan scan) {
        return new Score(
                Simulated.fits(Simulated.sweeps(Recorded.scans(record, HALO, scan), WINDOWS, air::at)), air.epsilon());
    }
}
