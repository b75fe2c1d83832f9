package io.eddystream.turbulence.lidar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.Scan;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Recorded;
import io.eddystream.turbulence.Warning;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AutocovarianceTest {

    private static final Air AIR = Air.of(5e-3, 150, 8);
    private static final Lidar HALO = Lidar.halo().withGates(105, 600, 16).withWildFraction(0);

    private static List<Autocovariance.Level> levels(Scans scans, boolean stable) {
        return new Autocovariance(Autocovariance.Settings.DEFAULT)
                .estimate(scans, Simulated.wind(8), stable, 0, 1800)
                .orElseThrow()
                .levels();
    }

    private static Scans stare(Lidar lidar, Air air) {
        return Recorded.scans(lidar, air, Scan.stare(1), 1800);
    }

    @Test
    void takesTheNoiseOutOfTheVariance() {
        List<Autocovariance.Level> levels = levels(stare(HALO.withNoise(0.8), AIR), false);
        assertThat(Simulated.median(levels, Autocovariance.Level::raw)).isGreaterThan(1.35 * AIR.variance());
        double clean =
                Simulated.median(levels(stare(HALO.withNoise(0.01), AIR), false), Autocovariance.Level::variance);
        assertThat(Simulated.median(levels, Autocovariance.Level::variance)).isCloseTo(clean, withinPercentage(6));
        // The transverse integral scale is half of L; the integral to the first zero is somewhat longer.
        assertThat(Simulated.median(levels, Autocovariance.Level::integralTime)).isBetween(0.9 * 75 / 8, 1.4 * 75 / 8);
    }

    @Test
    void aNegativeNoiseRestoresWhatTheProbeAveragedAway() {
        List<Autocovariance.Level> levels = levels(stare(HALO.withNoise(0.01), AIR), false);
        assertThat(levels).allSatisfy(level -> assertThat(level.noise()).isNegative());
        assertThat(Simulated.median(levels, Autocovariance.Level::variance))
                .isCloseTo(AIR.variance(), withinPercentage(12));
    }

    @Test
    void stableAirKeepsTheRawVarianceUnlessTheSignalIsWeak() {
        Autocovariance.Level strong = levels(stare(HALO, AIR), true).get(0);
        Autocovariance.Level weak = levels(stare(HALO.withSnr(-20), AIR), true).get(0);
        assertThat(strong.variance()).isEqualTo(strong.raw()).isNotEqualTo(strong.corrected());
        assertThat(weak.variance()).isEqualTo(weak.corrected()).isNotEqualTo(weak.raw());
    }

    @Test
    void gapsDoNotLowerTheVariance() {
        Rays rays = stare(HALO, AIR).all().get(0).rays().get(0);
        double whole = Simulated.median(levels(Schedule.scans(rays), false), Autocovariance.Level::corrected);
        Random random = new Random(2);
        Rays gappy = rays.select(
                IntStream.range(0, 1800).filter(i -> random.nextDouble() < 0.75).toArray());
        assertThat(Simulated.median(levels(Schedule.scans(gappy), false), Autocovariance.Level::corrected))
                .isCloseTo(whole, withinPercentage(5));
    }

    @Test
    void aStareWithLongPausesGivesAValueWithAWarning() {
        Rays rays = stare(HALO, AIR).beamSets(0, 1800).get(0).beams().get(0).rays();
        Rays paused = rays.select(IntStream.range(0, rays.size())
                .filter(ray -> rays.times()[ray] % 600 < 200)
                .toArray());
        List<Autocovariance.Level> levels = levels(Schedule.scans(paused), false);
        assertThat(Simulated.median(levels, Autocovariance.Level::variance) / AIR.variance())
                .isBetween(0.7, 1.3);
        assertThat(levels).allSatisfy(level -> assertThat(level.warnings()).contains(Warning.PARTIAL_WINDOW));
    }

    @Test
    void noiseConstantsAndShortRecordsGiveNoValue() {
        Scans constant = Schedule.scans(new Schedule().stare(0, 90, 1800).rays((t, az, el, r) -> 0.3, 100));
        for (Scans scans : List.of(stare(HALO.withNoise(1.3), AIR), stare(HALO, Air.of(0, 100, 8)), constant)) {
            assertThat(levels(scans, false))
                    .allSatisfy(level -> assertThat(level.excluded()).containsExactly(Reason.NOISE));
        }
        assertThat(levels(new Schedule().stare(0, 90, 800).scans(), false)
                        .get(0)
                        .excluded())
                .containsExactly(Reason.TOO_FEW_SAMPLES);
    }
}
