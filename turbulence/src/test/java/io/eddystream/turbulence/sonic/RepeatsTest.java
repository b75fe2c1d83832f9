package io.eddystream.turbulence.sonic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Sonic;
import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.probefit.SonicFit;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RepeatsTest {
    private static final Mount MAST = Mount.at(45, 0.115);
    private static final List<Function<SonicWindow, Estimate>> METHODS = List.of(
            SonicStructure.DEFAULT::estimate,
            SonicSpectrum.DEFAULT::estimate,
            window -> SonicFit.fit(window, SonicFit.Settings.DEFAULT).estimate());

    @ParameterizedTest
    @CsvSource({
        "5, 20, 0, 1e-2",
        "10, 20, 0, 1e-2",
        "4, 50, 0, 1e-2",
        "8, 20, 0, 1e-2",
        "16, 20, 0, 1e-2",
        "18, 20, 0, 1e-2",
        "32, 50, 0, 1e-2",
        "6, 20, 0.4, 1e-2",
        "10, 20, 0.4, 1e-2",
        "5, 20, 0, 1e-4",
        "16, 20, 0, 1e-4"
    })
    void eachMethodGivesTheEpsilonOfTheSonicsOwnSamples(double sonic, double logger, double jitter, double epsilon) {
        SonicSeries measured = LoggerFaults.rounded(measured(sonic, epsilon), 0.01f);
        SonicWindow polled = Simulated.window(LoggerFaults.polled(measured, logger, jitter), MAST);

        assertThat(polled.series().rate()).isCloseTo(sonic, withinPercentage(1.5));
        assertThat(polled.warnings()).isEmpty();
        for (Function<SonicWindow, Estimate> method : METHODS) {
            assertThat(method.apply(polled).epsilon())
                    .isCloseTo(method.apply(Simulated.window(measured, MAST)).epsilon(), withinPercentage(4));
        }
    }

    @Test
    void gapsKeepTheirShareOfTheWindow() {
        SonicSeries rows = LoggerFaults.polled(measured(8, 1e-2), 20, 0);
        Simulated.drop(rows, 1001, 3401);
        SonicWindow window = Simulated.window(rows, MAST);

        assertThat(window.series().rate()).isCloseTo(8, withinPercentage(0.2));
        assertThat(window.wind().samples()).isCloseTo(3840, withinPercentage(0.2));
    }

    @ParameterizedTest
    @CsvSource({"1500", "6000", "9000"})
    void aWindowInWhichTheRepeatsBeginIsWarned(int start) {
        SonicSeries sound = measured(20, 1e-2);
        SonicSeries rows = LoggerFaults.polled(LoggerFaults.polled(sound, 5, 0), 20, 0);
        System.arraycopy(sound.u(), 0, rows.u(), 0, start);
        System.arraycopy(sound.v(), 0, rows.v(), 0, start);
        System.arraycopy(sound.w(), 0, rows.w(), 0, start);

        for (Function<SonicWindow, Estimate> method : METHODS) {
            assertThat(method.apply(Simulated.window(rows, MAST)).warnings()).contains(Warning.REPEATS);
        }
    }

    @ParameterizedTest
    @CsvSource({"1e-6, 0.01", "1e-5, 0.01", "1e-4, 0.1", "1e-3, 0.1", "1e-2, 0.1"})
    void roundingInWeakIntermittentTurbulenceIsNoPolling(double epsilon, float resolution) {
        Air air = Air.of(epsilon, 10, 1).withIntermittency(1.5);
        SonicSeries series = LoggerFaults.rounded(Simulated.series(Sonic.csat3(20), air, 600, 4), resolution);

        assertThat(Repeats.in(series)).isEmpty();
    }

    private static SonicSeries measured(double rate, double epsilon) {
        return Simulated.series(Sonic.csat3(rate).withNoise(0.003), Air.of(epsilon, 50, 5), 600, 7);
    }
}
