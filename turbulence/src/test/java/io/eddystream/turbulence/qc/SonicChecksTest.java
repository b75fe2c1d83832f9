package io.eddystream.turbulence.qc;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Sonic;
import io.eddystream.turbulence.sonic.Simulated;
import io.eddystream.turbulence.sonic.SonicSeries;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SonicChecksTest {

    private static final float[] NO_WORDS = {};

    @ParameterizedTest
    @CsvSource({"1e-1, 15, 0.001", "1e-3, 5, 0.01", "1e-5, 0.6, 0.01", "1e-3, 3, 0.1"})
    void cleanTurbulenceIsLeftAloneAtAnyResolution(double epsilon, double speed, float resolution) {
        SonicSeries hour = Simulated.series(Sonic.csat3(10).withNoise(0.005), Air.of(epsilon, 20, speed), 3600, 1);
        for (float[] values : new float[][] {hour.u(), hour.v(), hour.w()}) {
            for (int i = 0; i < values.length; i++) {
                values[i] = resolution * Math.round(values[i] / resolution);
            }
        }
        for (int start = 0; start < hour.size(); start += 600) {
            assertThat(SonicChecks.DEFAULT.apply(hour.copy(start, start + 600), NO_WORDS))
                    .containsOnly(0);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "0, 3", "600, 1", "600, 2", "600, 6", "1197, 3", "1199, 1"})
    void runsOfSpikesAreFoundUpToTheEdges(int start, int length) {
        SonicSeries minute = minute();
        for (int i = start; i < start + length; i++) {
            minute.v()[i] += 4;
        }
        assertThat(slots(SonicChecks.DEFAULT.apply(minute, NO_WORDS), Fault.SPIKE))
                .containsExactly(IntStream.range(start, start + length).toArray());
        assertThat(minute.u()[start]).isNaN();
    }

    @Test
    void inDataSoCoarseThatMostStepsAreZeroOnlyTheSpikeIsDropped() {
        SonicSeries minute = minute();
        for (int i = 0; i < minute.size(); i++) {
            minute.w()[i] = i / 7 % 2 * 0.1f;
        }
        minute.w()[600] = 2;
        assertThat(slots(SonicChecks.DEFAULT.apply(minute, NO_WORDS), Fault.SPIKE))
                .containsExactly(600);
    }

    @Test
    void aGustFrontIsNoSpike() {
        SonicSeries minute = minute();
        for (int i = 500; i < minute.size(); i++) {
            minute.u()[i] += 5;
        }
        assertThat(SonicChecks.DEFAULT.apply(minute, NO_WORDS)).containsOnly(0);
    }

    @Test
    void eachFaultIsNamedAndABadTemperatureSparesTheWind() {
        SonicSeries minute = minute();
        minute.w()[10] = Float.NaN;
        minute.u()[20] = Float.POSITIVE_INFINITY;
        minute.w()[21] = -16;
        minute.temperature()[30] = 20;
        minute.temperature()[31] += 8;
        for (float[] values : new float[][] {minute.u(), minute.v(), minute.w(), minute.temperature()}) {
            Arrays.fill(values, 100, 140, values[100]);
        }
        byte[] faults = SonicChecks.DEFAULT.apply(minute, NO_WORDS);
        assertThat(slots(faults, Fault.MISSING)).containsExactly(10);
        assertThat(slots(faults, Fault.LIMITS)).containsExactly(20, 21);
        assertThat(slots(faults, Fault.TEMPERATURE)).containsExactly(30, 31);
        assertThat(slots(faults, Fault.FROZEN))
                .containsExactly(IntStream.range(100, 140).toArray());
        assertThat(minute.u()[30]).isFinite();
    }

    @Test
    void oneStuckComponentDropsTheWindAcrossAGap() {
        SonicSeries minute = minute();
        Arrays.fill(minute.w(), 0, 700, 0);
        minute.w()[350] = Float.NaN;
        assertThat(slots(SonicChecks.DEFAULT.apply(minute, NO_WORDS), Fault.FROZEN))
                .hasSize(699);
    }

    @Test
    void aGillsCyclingAddressIsToldFromItsStatus() {
        SonicChecks gill =
                new SonicChecks(DiagnosticWord.GILL, SonicChecks.Limits.DEFAULT, SonicChecks.Frozen.DEFAULT, null, 2);
        float[] words = new float[1200];
        words[7] = 4;
        assertThat(slots(gill.apply(minute(), words), Fault.DIAGNOSTIC)).containsExactly(7);
        for (int i = 0; i < words.length; i++) {
            words[i] = i == 9 ? 0 : 1 + i % 6;
        }
        assertThat(slots(gill.apply(minute(), words), Fault.DIAGNOSTIC)).containsExactly(9);
    }

    @Test
    void threeSigmaClipsTheTailsOfNormalData() {
        SonicSeries noise = Simulated.series(Sonic.point(20).withNoise(0.1), Air.of(0, 20, 5), 1800, 2);
        new SigmaClip(noise, 3).apply(noise, 0, noise.size());
        long dropped = IntStream.range(0, noise.size())
                .filter(i -> Float.isNaN(noise.w()[i]))
                .count();
        assertThat(dropped / (3 * 0.0027 * noise.size())).isBetween(0.8, 1.2);
    }

    private static SonicSeries minute() {
        return Simulated.series(Sonic.csat3(20).withNoise(0.005), Air.of(1e-2, 30, 6), 60, 3);
    }

    private static int[] slots(byte[] faults, Fault fault) {
        return IntStream.range(0, faults.length)
                .filter(i -> faults[i] == fault.code())
                .toArray();
    }
}
