package io.eddystream.turbulence.sonic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Sonic;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.sonic.Fluxes.Stability;
import java.util.Arrays;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FluxesTest {

    private static final Mount MAST = Mount.at(10, 0);
    private static final Fluxes.Options OPTIONS = Fluxes.Options.DEFAULT;

    @Test
    void aSquareWaveGivesTheFluxesWorkedByHand() {
        Fluxes fluxes = Fluxes.of(Simulated.window(squareWave(5), MAST), Double.NaN, OPTIONS);
        assertThat(fluxes.frictionVelocity()).isCloseTo(Math.sqrt(0.3125), within(1e-6));
        assertThat(fluxes.kineticEnergy()).isCloseTo((1 + 0.5625 + 0.0625) / 2, within(1e-6));
        assertThat(fluxes.heatFlux()).isCloseTo(0.125, within(1e-6));
        assertThat(fluxes.obukhovLength()).isCloseTo(-106.846, within(1e-3));
    }

    @Test
    void pressureScalesTheHeatFluxAndCancelsInTheObukhovLength() {
        Fluxes fluxes = Fluxes.of(Simulated.window(squareWave(5), MAST), 80_000, OPTIONS);
        assertThat(fluxes.heatFlux()).isCloseTo(0.125 * 1.065899, within(1e-6));
        assertThat(fluxes.obukhovLength()).isCloseTo(-106.846, within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({"-0.03, STABLE", "0.1, UNSTABLE"})
    void aTiltedSonicRecoversKnownFluxes(double heatFlux, Stability stability) {
        Air air = Air.of(2e-2, 10, 6).from(130).withFluxes(0.3, heatFlux);
        SonicSeries series = Simulated.series(Sonic.point(10).withTilt(6, -4), air, 7200, 1);
        Fluxes fluxes = Fluxes.of(Simulated.window(series, MAST), Double.NaN, OPTIONS);
        assertThat(fluxes.frictionVelocity()).isCloseTo(0.3, withinPercentage(8));
        assertThat(fluxes.obukhovLength()).isCloseTo(air.obukhovLength(), withinPercentage(20));
        assertThat(fluxes.stability(OPTIONS)).isEqualTo(stability);
    }

    @ParameterizedTest
    @CsvSource({"500, STABLE", "500.1, NEUTRAL", "0, UNSTABLE", "-499.9, UNSTABLE", "-500, NEUTRAL", "NaN, NEUTRAL"})
    void classesEndWhereThePaperEndsThem(double length, Stability stability) {
        assertThat(new Fluxes(0.3, 0, 1, 290, length, Set.of()).stability(OPTIONS))
                .isEqualTo(stability);
    }

    @Test
    void momentumFluxOutlivesCalmAndALostTemperature() {
        SonicSeries series = squareWave(0.01f);
        Arrays.fill(series.temperature(), 0, 50, Float.NaN);
        SonicWindow calm = SonicWindow.screen(series, MAST, new SonicWindow.Limits(0.7, 2, 0.5), Set.of());
        Fluxes fluxes = Fluxes.of(calm, Double.NaN, OPTIONS);
        assertThat(calm.excluded()).containsExactly(Reason.CALM);
        assertThat(fluxes.frictionVelocity()).isCloseTo(Math.sqrt(0.3125), within(1e-6));
        assertThat(fluxes.stability(OPTIONS)).isEqualTo(Stability.UNKNOWN);
    }

    @Test
    void aPlanarFitFindsTheTiltAndLevelsEveryRun() {
        Sonic tilted = Sonic.point(1).withTilt(3, 0);
        MeanWind[] runs = new MeanWind[12];
        Arrays.setAll(
                runs,
                i -> MeanWind.of(Simulated.series(tilted, Air.of(0, 10, 2 + i).from(30 * i), 10, i)));
        PlanarFit plane = PlanarFit.fit(
                        Arrays.stream(runs).mapToDouble(MeanWind::u).toArray(),
                        Arrays.stream(runs).mapToDouble(MeanWind::v).toArray(),
                        Arrays.stream(runs).mapToDouble(run -> run.w() + 0.05).toArray())
                .orElseThrow()
                .plane();
        assertThat(plane.tilt()).isCloseTo(3, within(1e-4));
        assertThat(plane.offset()).isCloseTo(0.05, within(1e-5));

        SonicSeries series = Simulated.series(tilted, Air.of(0, 10, 7).from(50), 10, 0);
        Arrays.fill(series.w(), series.w()[0] + 0.05f);
        MeanWind level =
                MeanWind.of(Rotation.planarFit(plane, MeanWind.of(series)).apply(series));
        assertThat(new double[] {level.u(), level.v(), level.w()})
                .containsExactly(new double[] {7, 0, 0}, within(1e-4));
    }

    @Test
    void windsAlongOneLineFixNoPlane() {
        double[] u = {1, 2, 3, 4, 5, 6, 7};
        assertThat(PlanarFit.fit(u, u, u)).isEmpty();
    }

    @Test
    void theBulkRichardsonNumberUsesPotentialTemperature() {
        BulkRichardson.Level lower = new BulkRichardson.Level(10, 290);
        BulkRichardson.Level adiabatic = new BulkRichardson.Level(100, 290 - 90 * 9.81 / 1005);
        assertThat(BulkRichardson.of(lower, adiabatic, 100, 5, 9.81)).isCloseTo(0, within(1e-9));
        assertThat(BulkRichardson.of(lower, new BulkRichardson.Level(100, 291), 100, 5, 9.81))
                .isCloseTo(0.2814, within(1e-4));
        assertThat(BulkRichardson.of(lower, lower, 100, 5, 9.81)).isNaN();
    }

    /** u' = ∓1, v' = ±0.75, w' = ±0.25 and T' = ±0.5 about 300 K. */
    private static SonicSeries squareWave(float speed) {
        SonicSeries series = new SonicSeries(1, new float[100], new float[100], new float[100], new float[100]);
        for (int i = 0; i < series.size(); i++) {
            int sign = i % 2 == 0 ? 1 : -1;
            series.u()[i] = speed - sign;
            series.v()[i] = 0.75f * sign;
            series.w()[i] = 0.25f * sign;
            series.temperature()[i] = 300 + 0.5f * sign;
        }
        return series;
    }
}
