package io.eddystream.turbulence.sonic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Sonic;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.trace.Trace;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerticalAxisTest {
    private static final Mount MAST = Mount.at(10, 0.115);
    private static final Sonic SONIC = Sonic.csat3(10).withNoise(0.005);
    private static final Air SHEARED = Air.of(1e-2, 10, 6).withShear(3.5).withFluxes(0, 0.1);

    @ParameterizedTest
    @ValueSource(doubles = {0, 45, 80, 90, 180, 200, 270})
    void swappedColumnsGiveAWarningAndNoStabilityFromAnyDirection(double direction) {
        SonicSeries sound = Simulated.series(SONIC, SHEARED.from(direction), 1800, 5);
        assertThat(fluxes(sound).warnings()).isEmpty();
        assertThat(fluxes(sound).stability(Fluxes.Options.DEFAULT)).isEqualTo(Fluxes.Stability.UNSTABLE);

        for (SonicSeries swapped : new SonicSeries[] {
            new SonicSeries(10, sound.u(), sound.w(), sound.v(), sound.temperature()),
            new SonicSeries(10, sound.w(), sound.v(), sound.u(), sound.temperature()),
            new SonicSeries(10, sound.w(), sound.u(), sound.v(), sound.temperature())
        }) {
            Fluxes fluxes = fluxes(swapped);
            assertThat(fluxes.warnings()).containsExactly(Warning.SUSPECT_W);
            assertThat(fluxes.obukhovLength()).isNaN();
            assertThat(fluxes.stability(Fluxes.Options.DEFAULT)).isEqualTo(Fluxes.Stability.UNKNOWN);
        }
    }

    @Test
    void aSteepFlowWarnsEpsilonUntilTheLimitOrAPlaneAllowsIt() {
        Air air = Air.of(1e-2, 10, 5).withAnisotropy(1.5, 0.7).withFluxes(0.25, 0);
        SonicSeries steep = Simulated.series(SONIC.withTilt(30, 0), air, 1800, 6);
        assertThat(SonicStructure.DEFAULT
                        .estimate(Simulated.window(steep, MAST))
                        .warnings())
                .contains(Warning.SUSPECT_W);

        SonicWindow allowed = SonicWindow.screen(steep, MAST, new SonicWindow.Limits(0.7, 0.5, 0.5, 40), Set.of());
        Fluxes fluxes = Fluxes.of(allowed, Double.NaN, Fluxes.Options.DEFAULT);
        assertThat(fluxes.warnings()).isEmpty();
        assertThat(fluxes.frictionVelocity())
                .isCloseTo(fluxes(Simulated.series(SONIC, air, 1800, 6)).frictionVelocity(), withinPercentage(1));

        PlanarFit plane = new PlanarFit(0, Math.tan(Math.toRadians(30)), 0);
        Mount onSlope = new Mount(10, Double.NaN, Double.NaN, Double.NaN, 0.115, plane);
        assertThat(Simulated.window(steep, onSlope).warnings()).isEmpty();
    }

    @Test
    void stableCalmAndSlopingFlowsAreNotSuspect() {
        Air stable = Air.of(1e-5, 2, 1.5).withAnisotropy(4, 0.2);
        Air calm = Air.of(1e-4, 10, 0.2);

        assertThat(fluxes(Simulated.series(SONIC, stable, 1800, 1)).warnings()).isEmpty();
        assertThat(fluxes(Simulated.series(SONIC, calm, 1800, 2)).warnings()).isEmpty();
        assertThat(fluxes(Simulated.series(SONIC.withTilt(-15, 5), SHEARED, 1800, 3))
                        .warnings())
                .isEmpty();
    }

    @Test
    void aWThatIsSetToZeroWhenSmallIsSuspectButACoarseSonicIsNot() {
        SonicSeries banded = LoggerFaults.withDeadBand(Simulated.series(SONIC, SHEARED, 600, 8));
        SonicSeries coarse = LoggerFaults.rounded(Simulated.series(SONIC, Air.of(1e-5, 3, 1), 600, 8), 0.1f);

        assertThat(Simulated.window(banded, MAST).warnings()).containsExactly(Warning.SUSPECT_W);
        assertThat(Simulated.window(coarse, MAST).warnings()).isEmpty();
    }

    @Test
    void aWThatCopiesAnotherComponentIsSuspect() {
        SonicSeries sound = Simulated.series(SONIC, SHEARED, 600, 8);
        SonicSeries copied = new SonicSeries(10, sound.u(), sound.v(), sound.v(), sound.temperature());

        assertThat(VerticalAxis.isCopy(sound, Trace.OFF)).isFalse();
        assertThat(VerticalAxis.isCopy(copied, Trace.OFF)).isTrue();
        assertThat(Simulated.window(copied, MAST).warnings()).contains(Warning.SUSPECT_W);
    }

    private static Fluxes fluxes(SonicSeries series) {
        return Fluxes.of(Simulated.window(series, MAST), Double.NaN, Fluxes.Options.DEFAULT);
    }
}
