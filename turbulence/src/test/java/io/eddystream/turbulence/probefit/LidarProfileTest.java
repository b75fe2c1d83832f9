package io.eddystream.turbulence.probefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.Scan;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Recorded;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.lidar.Scans;
import io.eddystream.turbulence.sonic.Fluxes.Stability;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Whole profiles in air that is sheared and not frozen. */
class LidarProfileTest {
    private static final Air NEUTRAL = sheared(4e-3, 42, 3.1, 10.5);
    private static final Air STABLE = sheared(6e-4, 16, 2.6, 7.5);
    private static final Air LIGHT = sheared(1e-3, 100, 0, 1.3);

    private static final Lidar HALO = Lidar.halo().withGates(105, 30, 5).withSnr(-13);
    private static final Lidar WINDCUBE = Lidar.windcube().withGates(120, 20, 5);
    private static final Scan STARE = Scan.stare(1);
    private static final Scan PROFILER = Scan.profiler(62, 0.67, 0.8);

    /** m, the height in the middle of both lidars' gates. */
    private static final double MIDDLE = 165;

    private static final int WINDOWS = 12;

    static List<Air> airs() {
        return List.of(NEUTRAL, STABLE, LIGHT);
    }

    @ParameterizedTest
    @MethodSource("airs")
    void staresAndProfilersAreUnbiasedAndTheirIntervalsHold(Air air) {
        for (Score score : List.of(beams(HALO, STARE, air), beams(WINDCUBE, PROFILER, air))) {
            assertThat(score.filled()).isGreaterThan(0.9);
            assertThat(score.bias()).isBetween(-0.2, 0.2);
            assertThat(score.coverage()).isGreaterThan(0.85);
            assertThat(score.median(
                            fit -> fit.estimate().high() / fit.estimate().low()))
                    .isLessThan(air == NEUTRAL ? 3 : 5);
        }
    }

    @ParameterizedTest
    @MethodSource("airs")
    void conesAreUnbiased(Air air) {
        Score score = sweeps(HALO.withGates(225, 30, 5), Scan.cone(35.3, 3, 0.5), air);
        assertThat(score.bias()).isBetween(-0.15, 0.15);
        assertThat(score.coverage()).isGreaterThan(0.8);
    }

    @Test
    void aSectorThatTurnsWithTheWindHoldsItsIntervalAndIsWarnedOf() {
        Air air = NEUTRAL.from(155).withWindGradient(NEUTRAL.windGradient(), 55);
        Score score = sweeps(HALO.withGates(600, 30, 5), Scan.sector(5, 200, 1, 90, 1), air);
        assertThat(score.coverage()).isGreaterThan(0.8);
        assertThat(score.warned(Warning.SLOW_SCAN)).isEqualTo(1);
        Score withModel = sweeps(HALO.withGates(600, 30, 5), Scan.sector(5, 200, 1, 90, 1), air.from(335));
        assertThat(withModel.bias()).isBetween(-0.15, 0.15);
        assertThat(withModel.warned(Warning.SLOW_SCAN)).isZero();
    }

    @Test
    void aBeamAlongTheWindIsUnbiased() {
        Air air = NEUTRAL.withWindGradient(NEUTRAL.windGradient(), 110);
        assertThat(beams(HALO.withGates(600, 30, 5), Scan.stare(250, 10, 1, 1), air)
                        .bias())
                .isBetween(-0.12, 0.12);
    }

    @Test
    void theEddiesShowTheirShearAndItsSignWithoutAWindProfile() {
        for (double gamma : new double[] {-3, 0, 3}) {
            Air air = NEUTRAL.withShear(gamma).withWindGradient(0, MIDDLE);
            assertThat(beams(WINDCUBE, PROFILER, air).median(ProbeFit::anisotropy))
                    .isBetween(gamma - 1, gamma + 1);
        }
    }

    @Test
    void aLoneGateInSmallEddiesRestsOnThePriorAndACloseProfileInLargeOnesDoesNot() {
        Score lone = beams(HALO.withGates(MIDDLE, 30, 1), STARE, STABLE);
        assertThat(lone.warned(Warning.PRIOR)).isGreaterThan(0.5);
        assertThat(beams(WINDCUBE, PROFILER, NEUTRAL).warned(Warning.PRIOR)).isLessThan(0.1);
    }

    @Test
    void theStabilityMovesAValueThatRestsOnThePrior() {
        Scans scans = Recorded.scans(HALO.withGates(MIDDLE, 30, 1), STABLE, STARE, Simulated.WINDOW);
        List<ProbeFit> fits = new ArrayList<>();
        for (Stability stability : List.of(Stability.UNSTABLE, Stability.STABLE)) {
            fits.addAll(Simulated.fits(Simulated.profile(STABLE::at, 0, Simulated.WINDOW, stability)
                    .addBeams(scans)
                    .levels()));
        }
        assertThat(fits.get(1).anisotropy()).isGreaterThan(fits.get(0).anisotropy() + 0.3);
        assertThat(fits.get(1).estimate().epsilon())
                .isGreaterThan(fits.get(0).estimate().epsilon());
    }

    @Test
    void turbulenceUnderTheNoiseGetsAnUpperLimitThatHolds() {
        Air lowSnr = sheared(3e-6, 20, 2.5, 6);
        List<ProbeFit> hidden = beams(HALO.withNoise(0.3), STARE, lowSnr).fits().stream()
                .filter(fit -> fit.estimate().excluded().contains(Reason.NOISE))
                .toList();
        assertThat(hidden).hasSizeGreaterThan(50);
        assertThat(hidden).allSatisfy(fit -> assertThat(fit.upperLimit()).isBetween(lowSnr.epsilon(), 0.05));
        assertThat(beams(HALO, STARE, NEUTRAL).fits())
                .allSatisfy(fit -> assertThat(fit.upperLimit()).isNaN());
    }

    @Test
    void aWakeKeepsItsOwnRateAndDoesNotSpoilTheLevelsAroundIt() {
        DoubleFunction<Air> air = height -> Math.abs(height - MIDDLE) < 45
                ? sheared(3e-2, 14, 0, 7).withWindGradient(0, height)
                : NEUTRAL.withWindGradient(0, height);
        Lidar lidar = HALO.withGates(45, 30, 9);
        Scans scans = Recorded.scans(lidar.measureProfile(air, STARE, 6 * Simulated.WINDOW, 1), lidar, STARE);
        List<LidarProfile.Level> levels = Simulated.beams(scans, 6, air);
        for (double height : new double[] {45, MIDDLE, 285}) {
            List<ProbeFit> fits = Simulated.fits(
                    levels.stream().filter(level -> level.height() == height).toList());
            assertThat(new Score(fits, air.apply(height).epsilon()).coverage())
                    .as("at %s m", height)
                    .isGreaterThan(0.8);
        }
        assertThat(levels)
                .filteredOn(level -> level.fit().estimate().warnings().contains(Warning.UNEVEN))
                .extracting(LidarProfile.Level::height)
                .contains(105.0, 225.0)
                .doesNotContain(45.0, 285.0);
    }

    @Test
    void refusesAWindowThatEndsBeforeItStarts() {
        assertThatThrownBy(() -> Simulated.profile(NEUTRAL::at, 600, -600, Stability.UNKNOWN))
                .hasMessageContaining("600.0 to 0.0 s");
    }

    private static Air sheared(double epsilon, double integralScale, double gamma, double speed) {
        Air air =
                Air.of(epsilon, integralScale, speed).from(250).withShear(gamma).unfrozen();
        return air.withWindGradient(air.windGradient(), MIDDLE);
    }

    private static Scans scans(Lidar lidar, Scan scan, Air air, double seconds) {
        return Recorded.scans(lidar.measureProfile(air::at, scan, seconds, 1), lidar, scan);
    }

    private static Score beams(Lidar lidar, Scan scan, Air air) {
        Scans scans = scans(lidar, scan, air, WINDOWS * Simulated.WINDOW);
        return new Score(Simulated.fits(Simulated.beams(scans, WINDOWS, air::at)), air.epsilon());
    }

    private static Score sweeps(Lidar lidar, Scan scan, Air air) {
        Scans scans = scans(lidar, scan, air, 4 * Simulated.SCAN_WINDOW);
        return new Score(Simulated.fits(Simulated.sweeps(scans, 4, air::at)), air.epsilon());
    }
}
