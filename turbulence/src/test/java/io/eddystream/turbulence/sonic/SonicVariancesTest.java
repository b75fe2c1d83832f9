package io.eddystream.turbulence.sonic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Sonic;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.moments.Stresses;
import io.eddystream.turbulence.moments.Variances;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class SonicVariancesTest {
    private static final Mount MAST = Mount.at(10, 0);

    @Test
    void aPatternGivesTheMomentsWorkedByHand() {
        Variances found = SonicVariances.of(Simulated.window(pattern(5, 0), MAST));
        Stresses stresses = found.stresses();
        assertThat(new double[] {
                    stresses.uu(), stresses.vv(), stresses.ww(), stresses.uw(), stresses.vw(), stresses.tke()
                })
                .containsExactly(new double[] {1, 0.25, 0.03, -0.1, 0.05, 0.64}, within(1e-6));
        assertThat(found.skewness()).isCloseTo(2 / Math.sqrt(3), within(1e-5));
        assertThat(found.kurtosis()).isCloseTo(7.0 / 3, within(1e-5));
        double fast = Math.hypot(6, 0.5);
        double slow = Math.hypot(4, 0.5);
        assertThat(found.intensity()).isCloseTo((fast - slow) / (fast + slow), within(1e-6));
    }

    @Test
    void aTiltedSonicAgreesWithALevelOneAndWithTheFluxes() {
        Air air = Air.of(2e-2, 10, 6).from(130).withShear(3);
        Stresses level = SonicVariances.of(Simulated.window(Simulated.series(Sonic.point(5), air, 3600, 1), MAST))
                .stresses();
        SonicWindow window = Simulated.window(
                Simulated.series(Sonic.point(5).withHeading(310).withTilt(8, 0), air, 3600, 1), MAST);
        Stresses tilted = SonicVariances.of(window).stresses();
        assertThat(tilted.ww())
                .isCloseTo(level.ww(), withinPercentage(0.1))
                .isCloseTo(air.sigmaW() * air.sigmaW(), withinPercentage(8));
        assertThat(tilted.uw()).isCloseTo(level.uw(), withinPercentage(0.1));
        Fluxes fluxes = Fluxes.of(window, Double.NaN, Fluxes.Options.DEFAULT);
        assertThat(tilted.tke()).isCloseTo(fluxes.kineticEnergy(), withinPercentage(1e-6));
        assertThat(Math.sqrt(Math.hypot(tilted.uw(), tilted.vw())))
                .isCloseTo(fluxes.frictionVelocity(), withinPercentage(1e-6));
    }

    /** Double rotation would pitch these axes by 45°. */
    @Test
    void aCalmKeepsWhatNeedsNoDirectionInTheSonicsOwnAxes() {
        SonicWindow window =
                SonicWindow.screen(pattern(0.1f, 0.1f), MAST, new SonicWindow.Limits(0.7, 2, 0.5), Set.of());
        assertThat(window.excluded()).containsExactly(Reason.CALM);
        Variances found = SonicVariances.of(window);
        assertThat(found.stresses().ww()).isCloseTo(0.03, within(1e-6));
        assertThat(found.stresses().tke()).isCloseTo(0.64, within(1e-6));
        assertThat(List.of(
                        found.intensity(),
                        found.stresses().uu(),
                        found.stresses().uw()))
                .allMatch(value -> value.isNaN());
    }

    @Test
    void windowsThatCannotBeUsedGiveTheirReasons() {
        SonicSeries gappy = pattern(5, 0);
        Simulated.drop(gappy, 0, 200);
        assertThat(SonicVariances.of(Simulated.window(gappy, MAST)).excluded()).containsExactly(Reason.TOO_FEW_SAMPLES);
        SonicWindow wet =
                SonicWindow.screen(pattern(5, 0), MAST, SonicWindow.Limits.DEFAULT, Set.of(Reason.PRECIPITATION));
        assertThat(SonicVariances.of(wet).excluded()).containsExactly(Reason.PRECIPITATION);
        SonicSeries stuck = pattern(5, 0);
        Arrays.fill(stuck.w(), 0);
        assertThat(SonicVariances.of(Simulated.window(stuck, MAST)).excluded()).containsExactly(Reason.NOISE);
    }

    /** Four samples that repeat, about these means of u and w. */
    private static SonicSeries pattern(float meanU, float meanW) {
        int size = 400;
        SonicSeries series = new SonicSeries(1, new float[size], new float[size], new float[size], new float[size]);
        for (int i = 0; i < size; i++) {
            series.u()[i] = meanU + (i % 2 == 0 ? -1 : 1);
            series.v()[i] = i % 4 < 2 ? 0.5f : -0.5f;
            series.w()[i] = meanW + (i % 4 == 0 ? 0.3f : -0.1f);
        }
        return series;
    }
}
