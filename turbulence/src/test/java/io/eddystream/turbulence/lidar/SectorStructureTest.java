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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SectorStructureTest {

    private static final Lidar LIDAR = Lidar.halo().withGates(800, 150, 5).withWildFraction(0);

    private static Scans sectors(Lidar lidar, Air air) {
        return Recorded.scans(lidar, air, Scan.sector(4, 320, 1, 90, 1).backAndForth(), 900);
    }

    private static List<SweepLevel> levels(Scans scans, boolean fitNoise) {
        return new SectorStructure(new SectorStructure.Settings(SweepRules.DEFAULT, fitNoise, 20, 20))
                .estimate(scans.sweeps(ScanType.SECTOR, 0, 900).get(0));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-5, 1e-3, 1e-1})
    void recoversEpsilonSigmaAndScaleWhereTheScanOutrunsTheWind(double epsilon) {
        Air air = Air.of(epsilon, 80, 2);
        Scans scans = sectors(LIDAR, air);
        for (boolean fitNoise : new boolean[] {true, false}) {
            List<SweepLevel> levels = levels(scans, fitNoise);
            assertThat(Simulated.median(levels, level -> level.estimate().epsilon()) / epsilon)
                    .isBetween(0.75, 1.3);
            assertThat(Simulated.median(levels, SweepLevel::sigma))
                    .isCloseTo(Math.sqrt(air.variance()), withinPercentage(15));
            assertThat(Simulated.median(levels, SweepLevel::integralScale)).isCloseTo(80, withinPercentage(40));
            assertThat(levels)
                    .allSatisfy(level -> assertThat(level.estimate().warnings()).doesNotContain(Warning.SLOW_SCAN));
        }
    }

    @Test
    void aFewSweepsAreKnownToLackTheLargeEddies() {
        Scans scans = sectors(LIDAR, Air.of(3e-3, 80, 2));
        assertThat(levels(scans, true)).noneMatch(SweepLevel::lacksLargeEddies);
        assertThat(new SectorStructure(SectorStructure.Settings.DEFAULT)
                        .estimate(scans.sweeps(ScanType.SECTOR, 0, 360).get(0)))
                .anyMatch(SweepLevel::lacksLargeEddies);
    }

    @Test
    void warnsWhereTheWindKeepsUpWithTheScan() {
        assertThat(levels(sectors(LIDAR.withGates(300, 30, 1), Air.of(3e-3, 80, 6)), true)
                        .get(0)
                        .estimate()
                        .warnings())
                .contains(Warning.SLOW_SCAN);
    }

    @Test
    void aFollowingWindSpoilsSweepsInOneDirectionOnly() {
        // The gates move east at 14 and 17 m/s.
        Lidar lidar = LIDAR.withGates(800, 150, 2);
        Air air = Air.of(3e-3, 80, 7.5).from(270);
        Scan oneWay = Scan.sector(4, 330, 1, 60, 1);
        List<SweepLevel> following = levels(Recorded.scans(lidar, air, oneWay, 900), true);
        assertThat(Simulated.median(following, level -> level.estimate().epsilon()) / 3e-3)
                .isLessThan(0.65);
        assertThat(following).allMatch(level -> level.estimate().warnings().contains(Warning.SLOW_SCAN));
        for (Scans sound : List.of(
                Recorded.scans(lidar, air, oneWay.backAndForth(), 900),
                Recorded.scans(lidar, air.from(180), oneWay, 900))) {
            List<SweepLevel> levels = levels(sound, true);
            assertThat(Simulated.median(levels, level -> level.estimate().epsilon()) / 3e-3)
                    .isBetween(0.7, 1.4);
            assertThat(levels).noneMatch(level -> level.estimate().warnings().contains(Warning.SLOW_SCAN));
        }
    }

    @Test
    void fittingTheNoiseCopesWithMoreThanTheSnrImplies() {
        List<SweepLevel> levels = levels(sectors(LIDAR.withNoise(0.25), Air.of(1e-3, 80, 2)), true);
        assertThat(Simulated.median(levels, SweepLevel::noiseVariance)).isCloseTo(0.0625, withinPercentage(20));
        assertThat(Simulated.median(levels, level -> level.estimate().epsilon()) / 1e-3)
                .isBetween(0.65, 1.4);
    }

    @Test
    void noiseRarelyGivesAValueAndSteadyFlowNever() {
        List<SweepLevel> noise = levels(sectors(LIDAR.withGates(300, 30, 40).withNoise(0.3), Air.of(0, 80, 2)), true);
        assertThat(noise.stream().filter(level -> level.estimate().hasValue()).count())
                .isLessThanOrEqualTo(4);
        Scans steady = Schedule.scans(new Schedule().sweep(0, 1, 90, 4).rays(Schedule.uniform(3, 4, 0), 300));
        assertThat(levels(steady, true).get(0).estimate().excluded()).containsExactly(Reason.NOISE);
    }
}
