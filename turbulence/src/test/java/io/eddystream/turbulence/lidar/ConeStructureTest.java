package io.eddystream.turbulence.lidar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.Scan;
import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Recorded;
import io.eddystream.turbulence.Warning;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConeStructureTest {

    /** Metres; the method needs it well above its longer lag, which is 40 to 50 m here. */
    private static final double SCALE = 300;

    private static final Lidar LIDAR = Lidar.halo()
            .withProbe(170, 18)
            .withGates(300, 50, 3)
            .withNoise(0.03)
            .withWildFraction(0);

    private static List<SweepLevel> levels(Scans scans, boolean stable) {
        return new ConeStructure(ConeStructure.Settings.DEFAULT)
                .estimate(scans.sweeps(ScanType.CONE, 0, 1e4).get(0), stable);
    }

    private static Scans cones(Lidar lidar, Air air, double elevation, double seconds) {
        return Recorded.scans(lidar, air, Scan.cone(elevation, 3, 0.5).backAndForth(), seconds);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-5, 1e-3, 1e-1})
    void recoversEpsilonEnergyAndScale(double epsilon) {
        Air air = Air.of(epsilon, SCALE, 5);
        List<SweepLevel> levels = levels(cones(LIDAR, air, 35.3, 1800), false);
        assertThat(Simulated.median(levels, level -> level.estimate().epsilon()) / epsilon)
                .isBetween(0.75, 1.2);
        assertThat(Simulated.median(levels, SweepLevel::tke)).isCloseTo(1.5 * air.variance(), withinPercentage(20));
        assertThat(Simulated.median(levels, SweepLevel::integralScale)).isCloseTo(SCALE, withinPercentage(30));
        assertThat(Simulated.median(levels, SweepLevel::misfit)).isLessThan(0.2);
        assertThat(levels)
                .allSatisfy(level -> assertThat(
                                level.estimate().high() / level.estimate().low())
                        .isBetween(1.1, 1.8));
    }

    @Test
    void aShortBurstOfConesIsKnownToLackTheLargeEddies() {
        Air air = Air.of(1e-3, SCALE, 3);
        assertThat(levels(cones(LIDAR, air, 35.3, 420), false)).allMatch(SweepLevel::lacksLargeEddies);
        assertThat(levels(cones(LIDAR, air, 35.3, 900), false)).noneMatch(SweepLevel::lacksLargeEddies);
    }

    @Test
    void measuresTheNoiseAndSurvivesWildValues() {
        Air air = Air.of(1e-3, SCALE, 5);
        List<SweepLevel> noisy = levels(cones(LIDAR.withNoise(0.3), air, 35.3, 1800), false);
        assertThat(Simulated.median(noisy, SweepLevel::noiseVariance)).isCloseTo(0.09, withinPercentage(10));
        List<SweepLevel> wild = levels(cones(LIDAR.withWildFraction(0.03), air, 35.3, 1800), false);
        assertThat(Simulated.median(wild, level -> level.estimate().epsilon()) / 1e-3)
                .isBetween(0.75, 1.2);
        assertThat(wild.get(0).estimate().warnings()).contains(Warning.OUTLIERS);
    }

    @Test
    void warnsOfTheLowBiasWhereItsLagsNearTheIntegralScale() {
        Estimate estimate = levels(cones(LIDAR.withGates(600, 18, 1), Air.of(1e-3, 100, 5), 35.3, 1800), false)
                .get(0)
                .estimate();
        assertThat(estimate.epsilon() / 1e-3).isBetween(0.5, 0.8);
        assertThat(estimate.warnings()).contains(Warning.OUTER_SCALE);
    }

    @Test
    void otherElevationsGiveEpsilonAlone() {
        SweepLevel level =
                levels(cones(LIDAR, Air.of(1e-3, SCALE, 3), 55, 1800), true).get(2);
        assertThat(level.estimate().epsilon() / 1e-3).isBetween(0.7, 1.3);
        assertThat(List.of(level.tke(), level.integralScale(), level.uw(), level.vw()))
                .containsOnly(Double.NaN);
        assertThat(level.estimate().warnings()).contains(Warning.STABLE_AIR).doesNotContain(Warning.SLOW_SCAN);
    }

    @Test
    void aFewScansUseTheSineFitAndAStrongWindIsWarnedOf() {
        List<SweepLevel> levels = levels(cones(LIDAR, Air.of(1e-3, SCALE, 12), 35.3, 180), false);
        assertThat(Simulated.median(levels, level -> level.estimate().epsilon()) / 1e-3)
                .isBetween(0.5, 1.6);
        // The gates move at 26, 30 and 34 m/s.
        assertThat(levels).noneMatch(level -> level.estimate().warnings().contains(Warning.SLOW_SCAN));
        List<SweepLevel> inGale = levels(cones(LIDAR, Air.of(1e-3, SCALE, 21), 35.3, 180), false);
        assertThat(inGale)
                .extracting(level -> level.estimate().warnings().contains(Warning.SLOW_SCAN))
                .containsExactly(true, true, false);
    }

    /** One mode, whose components toward north, west and up are -1 : 0.5 : 1, on a wind toward north. */
    @Test
    void fluxesAreAlongAndToTheLeftOfTheWind() {
        Schedule.Field mean = Schedule.uniform(0, 5, 0);
        Schedule.Field eddy = Schedule.uniform(-0.5, -1, 1);
        Rays rays = new Schedule()
                .sweep(0, 3, 120 * 30, 35.3)
                .rays(
                        (t, az, el, r) -> mean.at(t, az, el, r)
                                + 0.4 * Math.sin(2 * Math.PI * t * 7 / 150) * eddy.at(t, az, el, r),
                        300);
        SweepLevel level = levels(Schedule.scans(rays), false).get(0);
        assertThat(level.uw()).isCloseTo(-0.08, withinPercentage(5));
        assertThat(level.vw()).isCloseTo(0.04, withinPercentage(5));
    }

    @Test
    void noiseAndSteadyFlowGiveNoValue() {
        Scans steady = Schedule.scans(new Schedule().sweep(0, 3, 240, 35.3).rays(Schedule.uniform(3, 4, 0), 300));
        for (Scans scans : List.of(cones(LIDAR.withNoise(0.3), Air.of(0, SCALE, 5), 35.3, 1800), steady)) {
            assertThat(levels(scans, false))
                    .allSatisfy(level -> assertThat(level.estimate().excluded()).containsExactly(Reason.NOISE));
        }
    }

    @Test
    void theStubOfAConeIsTooLittle() {
        Sweeps stub = new Schedule()
                .sweep(0, 3, 120, 35.3)
                .scans()
                .sweeps(ScanType.CONE, 0, 40)
                .get(0);
        assertThat(new ConeStructure(ConeStructure.Settings.DEFAULT)
                        .estimate(stub, false)
                        .get(0)
                        .estimate()
                        .excluded())
                .containsExactly(Reason.TOO_FEW_SAMPLES);
    }
}
