package io.eddystream.turbulence.sonic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Sonic;
import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SonicEpsilonTest {

    private static final Mount TOWER = Mount.at(100, 0.115);
    private static final Air AIR = Air.of(1e-2, 200, 8);
    private static final List<Function<SonicWindow, Estimate>> METHODS = List.of(
            SonicStructure.DEFAULT::estimate, TwoSeparations.DEFAULT::estimate, SonicSpectrum.DEFAULT::estimate);

    @ParameterizedTest
    @ValueSource(doubles = {1e-5, 1e-4, 1e-3, 1e-2, 1e-1})
    void everyMethodRecoversKnownEpsilon(double epsilon) {
        Air air = Air.of(epsilon, 200, 10).from(40);
        SonicWindow window =
                Simulated.window(Simulated.series(Sonic.csat3(20), air, 3600, (long) (1 / epsilon)), TOWER);
        for (Function<SonicWindow, Estimate> method : METHODS) {
            assertThat(method.apply(window).epsilon()).isCloseTo(epsilon, withinPercentage(15));
            assertThat(method.apply(window).warnings()).isEmpty();
        }
    }

    @Test
    void aRampGivesTheStructureFunctionWorkedByHand() {
        float[] u = new float[1200];
        for (int i = 0; i < u.length; i++) {
            u[i] = 4 + i / 1024f;
        }
        SonicSeries ramp = new SonicSeries(10, u, new float[1200], new float[1200], new float[1200]);
        // D = (10 τ / 1024)², and the geometric mean of the lags 0.1 … 2 s is 20!^(1/20) / 10.
        double level = Math.pow(10.0 / 1024, 2) * Math.pow(0.830436120, 4.0 / 3);
        Estimate estimate = SonicStructure.DEFAULT.estimate(Simulated.window(ramp, TOWER));
        assertThat(estimate.epsilon())
                .isCloseTo(Math.pow(0.52 * level, 1.5) / (4 + 599.5 / 1024), withinPercentage(1e-4));
        assertThat(estimate.warnings()).containsExactly(Warning.SLOPE);
    }

    @ParameterizedTest
    @EnumSource
    void isotropicTurbulenceGivesOneEpsilonFromEachComponent(SonicSpectrum.Component component) {
        SonicSpectrum method = new SonicSpectrum(Set.of(component), 0.52, 0.04, 20, 10, 0.2, 0.33, 1.5);
        SonicSeries series = Simulated.series(Sonic.csat3(20).withTilt(8, -5), AIR.from(200), 3600, 1);
        assertThat(method.estimate(Simulated.window(series, TOWER)).epsilon()).isCloseTo(1e-2, withinPercentage(10));
    }

    @Test
    void scatteredAndLongGapsLeaveEpsilonAsItWas() {
        SonicSeries whole = Simulated.series(Sonic.csat3(20), AIR, 3600, 2);
        SonicSeries holed = whole.copy(0, whole.size());
        new Random(2).ints(whole.size() / 10, 0, whole.size()).forEach(i -> Simulated.drop(holed, i, i + 1));
        new Random(3).ints(60, 0, whole.size() - 50).forEach(i -> Simulated.drop(holed, i, i + 50));
        Simulated.drop(holed, 7000, 15_000);
        for (Function<SonicWindow, Estimate> method : METHODS) {
            assertThat(method.apply(Simulated.window(holed, TOWER)).epsilon())
                    .isCloseTo(method.apply(Simulated.window(whole, TOWER)).epsilon(), withinPercentage(6));
        }
    }

    @Test
    void noiseCancelsBetweenTwoSeparationsAndBendsTheOthersSlopes() {
        Air weak = Air.of(1e-4, 200, 8);
        SonicWindow noisy = Simulated.window(Simulated.series(Sonic.csat3(20).withNoise(0.12), weak, 3600, 3), TOWER);
        assertThat(TwoSeparations.DEFAULT.estimate(noisy).epsilon()).isCloseTo(1e-4, withinPercentage(20));
        assertThat(SonicStructure.DEFAULT.estimate(noisy).warnings()).contains(Warning.SLOPE);
        assertThat(SonicSpectrum.DEFAULT.estimate(noisy).warnings()).contains(Warning.SLOPE);
    }

    @Test
    void pureNoiseGivesNoValue() {
        Air still = Air.of(1e-12, 200, 8);
        assertExcluded(Simulated.series(Sonic.csat3(20).withNoise(0.1), still, 600, 3), Reason.NOISE);
    }

    @Test
    void brokenAssumptionsAreWarnedOf() {
        SonicSeries series = Simulated.series(Sonic.csat3(10), AIR, 600, 4);
        for (Function<SonicWindow, Estimate> method : METHODS) {
            assertThat(method.apply(Simulated.window(series, Mount.at(3, 0.115)))
                            .warnings())
                    .contains(Warning.OUTER_SCALE);
        }
        for (int i = 0; i < series.size(); i++) {
            series.w()[i] /= 2;
        }
        assertThat(SonicSpectrum.DEFAULT
                        .estimate(Simulated.window(series, TOWER))
                        .warnings())
                .contains(Warning.ANISOTROPY);
        SonicSeries smallEddies = Simulated.series(Sonic.csat3(10), Air.of(1e-2, 20, 8), 600, 4);
        assertThat(TwoSeparations.DEFAULT
                        .estimate(Simulated.window(smallEddies, TOWER))
                        .warnings())
                .contains(Warning.OUTER_SCALE);
        SonicSeries light = Simulated.series(Sonic.csat3(10), Air.of(1e-2, 20, 0.6), 600, 4);
        assertThat(SonicStructure.DEFAULT
                        .estimate(Simulated.window(light, TOWER))
                        .warnings())
                .contains(Warning.HIGH_INTENSITY, Warning.PROBE_AVERAGING);
    }

    @Test
    void degenerateWindowsAreExcludedWithTheirReason() {
        SonicSeries sparse = Simulated.series(Sonic.csat3(20), AIR, 600, 5);
        Simulated.drop(sparse, 0, 3601);
        assertExcluded(sparse, Reason.TOO_FEW_SAMPLES);
        assertExcluded(steady(20, 0, 5), Reason.TOO_FEW_SAMPLES);
        assertExcluded(steady(20, 12_000, Float.NaN), Reason.TOO_FEW_SAMPLES);
        assertExcluded(steady(20, 5, 5), Reason.TOO_FEW_SAMPLES);
        assertExcluded(steady(0.1, 60, 5), Reason.TOO_FEW_SAMPLES);
        assertExcluded(steady(20, 12_000, 0), Reason.CALM);
        assertExcluded(steady(20, 12_000, 0.49f), Reason.CALM);
        assertExcluded(steady(20, 12_000, 5), Reason.NOISE);
    }

    @ParameterizedTest
    @ValueSource(doubles = {290, 305, 0.169, 15, 30})
    void theWakeIsJudgedByTheMeanDirectionAcrossNorth(double direction) {
        SonicSeries series = Simulated.series(
                Sonic.point(10).withHeading(334), Air.of(1e-4, 20, 8).from(direction), 120, 6);
        SonicWindow window = Simulated.window(series, new Mount(100, 154, 299, 20, 0, null));
        assertThat(window.direction()).isCloseTo(direction, within(0.5));
        assertThat(window.excluded().contains(Reason.TOWER_WAKE)).isEqualTo(direction > 299 || direction < 20);
    }

    @Test
    void aLevelIsTheMeanOfItsBoomsThatHaveAValue() {
        Estimate first = Estimate.of(2, 1, 3, 10, Set.of(Warning.SLOPE));
        Estimate waked = Estimate.without(10, Reason.TOWER_WAKE);
        assertThat(Booms.mean(List.of(first, waked))).isEqualTo(first);
        assertThat(Booms.mean(List.of(first, Estimate.of(4, 3, 7, 10, Set.of()))))
                .isEqualTo(Estimate.of(3, 2, 5, 20, Set.of(Warning.SLOPE)));
        assertThat(Booms.mean(List.of(waked, Estimate.without(0, Reason.TOO_FEW_SAMPLES)))
                        .excluded())
                .containsExactlyInAnyOrder(Reason.TOWER_WAKE, Reason.TOO_FEW_SAMPLES);
    }

    private static void assertExcluded(SonicSeries series, Reason reason) {
        for (Function<SonicWindow, Estimate> method : METHODS) {
            assertThat(method.apply(Simulated.window(series, TOWER)).excluded()).containsExactly(reason);
        }
    }

    private static SonicSeries steady(double rate, int slots, float speed) {
        float[] u = new float[slots];
        Arrays.fill(u, speed);
        return new SonicSeries(rate, u, new float[slots], new float[slots], new float[slots]);
    }
}
