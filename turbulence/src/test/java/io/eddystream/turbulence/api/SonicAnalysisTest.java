package io.eddystream.turbulence.api;

import static io.eddystream.turbulence.api.Recordings.EPSILON;
import static io.eddystream.turbulence.api.Recordings.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.simulator.SonicRecord;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Recorded;
import io.eddystream.turbulence.probefit.SonicFit;
import io.eddystream.turbulence.sonic.Mount;
import io.eddystream.turbulence.sonic.SonicSeries;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class SonicAnalysisTest {
    private static final SonicAnalysis ANALYSIS = SonicAnalysis.of(80, 0.115);

    @Test
    void aDiagnosticWordDropsItsSample() {
        SonicSeries series = Recorded.series(Recordings.sonicRecord());
        float[] words = new float[series.size()];
        Arrays.fill(words, 100, 150, 1);

        assertThat(ANALYSIS.epsilon(SonicRecording.of(START, series, words), SonicMethod.spectrum()))
                .extracting(result -> result.estimate().samples())
                .containsExactly(5950, 6000, 6000);
    }

    @Test
    void spikesAreDroppedAndTheCallersArraysStayAsTheyAre() {
        SonicRecord record = Recordings.sonicRecord();
        for (int i = 100; i < record.size(); i += 500) {
            record.w()[i] = 12;
        }
        SonicRecording recording = Recordings.of(record);

        List<EpsilonResult> results = ANALYSIS.epsilon(recording, SonicMethod.spectrum());

        assertThat(results).hasSize(3).allSatisfy(result -> {
            assertThat(result.epsilon()).isCloseTo(EPSILON, withinPercentage(20));
            assertThat(result.estimate().samples()).isEqualTo(6000 - 12);
        });
        assertThat(record.w()[100]).isEqualTo(12);
        assertThat(ANALYSIS.epsilon(recording, SonicMethod.spectrum())).isEqualTo(results);
    }

    @Test
    void windowsAreAlignedWithTheClockAndOneThatIsCutShortSaysSo() {
        SonicRecord record = Recordings.sonicRecord();
        SonicRecording late = SonicRecording.of(START.plusSeconds(480), 10, record.u(), record.v(), record.w());

        List<EpsilonResult> results = ANALYSIS.epsilon(late, SonicMethod.probeFit());

        assertThat(results).extracting(result -> result.estimate().hasValue()).containsExactly(false, true, true, true);
        assertThat(results.get(0)).hasToString("2024-06-10T12:00:00Z 80.0 m: excluded [too-few-samples]");
        assertThat(results.get(3).end()).isEqualTo(START.plusSeconds(2400));
    }

    @Test
    void rainClearsEveryWindowThatItTouches() {
        SonicRecording recording =
                Recordings.of(Recordings.sonicRecord()).excluding(Recordings.minutes(9, 11), Reason.PRECIPITATION);

        List<EpsilonResult> results = ANALYSIS.epsilon(recording, SonicMethod.probeFit());

        assertThat(results.subList(0, 2)).allSatisfy(result -> {
            assertThat(result.estimate().excluded()).containsExactly(Reason.PRECIPITATION);
            assertThat(result.windSpeed()).isNaN();
        });
        assertThat(results.get(2).epsilon()).isCloseTo(EPSILON, withinPercentage(10));
    }

    @Test
    void aBearingGivesTheDirectionAndTheWake() {
        SonicRecording recording = Recordings.of(Recordings.sonicRecord());
        double direction = SonicAnalysis.of(new Mount(80, 0, Double.NaN, Double.NaN, 0.115, null))
                .epsilon(recording, SonicMethod.spectrum())
                .get(0)
                .windDirection();

        SonicAnalysis waked = SonicAnalysis.of(new Mount(80, 0, direction - 30, direction + 30, 0.115, null));

        assertThat(waked.epsilon(recording, SonicMethod.spectrum()))
                .allSatisfy(result -> assertThat(result.estimate().excluded()).containsExactly(Reason.TOWER_WAKE));
    }

    @Test
    void wrongArgumentsAreRefusedWithTheValueAndTheCause() {
        double[] three = new double[3];
        float[] celsius = {20, 21, 20};
        assertThatThrownBy(() -> SonicRecording.of(START, 20, three, new double[2], three))
                .hasMessage("v has 2 values, but u has 3");
        assertThatThrownBy(() -> SonicRecording.of(START, 0, three, three, three))
                .hasMessage("rate is 0.0, but must be from 0.01 to 1000.0 Hz");
        assertThatThrownBy(() -> SonicRecording.of(START, 20, new double[0], new double[0], new double[0]))
                .hasMessage("the recording has no samples");
        assertThatThrownBy(() ->
                        SonicRecording.of(START, new SonicSeries(20, celsius, celsius, celsius, celsius), new float[0]))
                .hasMessage("the median temperature is 20.0, but must be in kelvin");
        assertThatThrownBy(() -> SonicRecording.of(Instant.MAX, 20, three, three, three))
                .hasMessageContaining("must be from 1900 to 2200");
        double[] centimetres = {400, 500, 600};
        assertThatThrownBy(() -> SonicRecording.of(START, 20, centimetres, three, three))
                .hasMessage("the median wind is 500.0, but must be in m/s");
        assertThatThrownBy(() -> SonicMethod.probeFit(new SonicFit.Settings(0.05, 20)))
                .hasMessageStartingWith("longestWave is 0.05");
        assertThatThrownBy(() -> SonicMethod.probeFit().withWindow(700, 700)).hasMessageContaining("divide a day");
        assertThatThrownBy(() -> SonicAnalysis.of(-2, 0.115)).hasMessage("height is -2.0, but must be above 0 m");
        assertThatThrownBy(() -> SonicAnalysis.of(2, 11.5)).hasMessageStartingWith("pathLength is 11.5");
        assertThatThrownBy(() -> SonicMethod.probeFit().withWindow(600, 0)).hasMessageStartingWith("step is 0");
    }
}
