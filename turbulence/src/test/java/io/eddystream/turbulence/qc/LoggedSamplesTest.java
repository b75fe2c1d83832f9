package io.eddystream.turbulence.qc;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Sonic;
import io.eddystream.turbulence.sonic.LoggerFaults;
import io.eddystream.turbulence.sonic.Simulated;
import io.eddystream.turbulence.sonic.SonicSeries;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tests of a sonic's samples, on what loggers make of them. */
class LoggedSamplesTest {
    private static final float[] NO_WORDS = {};
    private static final float ZERO_CELSIUS = 273.15f;
    private static final Air WINDY = Air.of(5e-2, 30, 6).withFluxes(0.3, 0.1);

    @ParameterizedTest
    @CsvSource({"5, 20", "8, 20", "2, 40"})
    void ofRepeatedRowsOnlyTheCopiesOfASpikeAreDropped(double sonic, double logger) {
        SonicSeries measured = minute(sonic, WINDY);
        measured.v()[50] += 12;
        SonicSeries rows = LoggerFaults.polled(measured, logger, 0);
        int[] copies = IntStream.range(0, rows.size())
                .filter(i -> rows.v()[i] == measured.v()[50])
                .toArray();

        assertThat(dropped(rows)).containsExactly(copies);
    }

    @Test
    void aChannelThatIsMostlyZeroOrSlowerMakesNoSpikes() {
        SonicSeries banded = LoggerFaults.withDeadBand(minute(20, Air.of(2e-2, 5, 6)));
        banded.w()[600] = 14;
        assertThat(dropped(banded)).containsExactly(600);

        SonicSeries slow = minute(20, WINDY);
        for (int i = 0; i < slow.size(); i++) {
            slow.w()[i] = slow.w()[i - i % 4];
        }
        assertThat(dropped(slow)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"0, 25, true", "300, 1, false", "300, 30, true", "300, 30, false", "1170, 30, false", "20, 900, true"})
    void dropoutsWrittenAsZerosAreMissing(int start, int length, boolean withTemperature) {
        SonicSeries minute = minute(20, WINDY);
        zero(minute, start, start + length, withTemperature);
        byte[] faults = SonicChecks.DEFAULT.apply(minute, NO_WORDS);

        assertThat(Arrays.copyOfRange(faults, start, start + length)).containsOnly(Fault.MISSING.code());
        assertThat(faults(faults)).hasSize(length);
    }

    @Test
    void inCalmAirOnlyTheZerosThatTakeTheTemperatureWithThemAreDropouts() {
        SonicSeries calm = LoggerFaults.rounded(minute(20, Air.of(1e-4, 1, 0.05)), 0.1f);
        zero(calm, 100, 160, false);
        assertThat(dropped(calm.copy(0, calm.size()))).isEmpty();

        zero(calm, 500, 520, true);
        assertThat(dropped(calm)).containsExactly(IntStream.range(500, 520).toArray());
    }

    @Test
    void aTemperatureThatDropsToZeroIsDroppedButOneThatPassesZeroIsKept() {
        SonicSeries warm = minute(20, WINDY);
        Arrays.fill(warm.temperature(), 200, 300, ZERO_CELSIUS);
        assertThat(dropped(warm)).containsExactly(IntStream.range(200, 300).toArray());
        assertThat(warm.u()[250]).isFinite();

        SonicSeries freezing = minute(20, WINDY);
        for (int i = 0; i < freezing.size(); i++) {
            freezing.temperature()[i] = ZERO_CELSIUS + (i / 30 % 3 - 1) * 0.1f;
        }
        assertThat(dropped(freezing)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"2, 0, 0.003", "2, 0, 0.3", "2, 0.01, 0", "1, 0, 0.01", "0, 0, 0.01"})
    void aComponentThatIsNoiseOrInAnotherUnitDropsTheMinute(int component, float gain, float noise) {
        SonicSeries minute = minute(20, WINDY);
        float[] values = new float[][] {minute.u(), minute.v(), minute.w()}[component];
        Random random = new Random(1);
        for (int i = 0; i < values.length; i++) {
            values[i] = gain * values[i] + noise * (float) random.nextGaussian();
        }
        SonicChecks usual = SonicChecks.DEFAULT;
        SonicChecks off = new SonicChecks(usual.word(), usual.limits(), usual.frozen(), usual.spikes(), 2, false);

        assertThat(off.apply(minute, NO_WORDS)).containsOnly(0);
        assertThat(usual.apply(minute, NO_WORDS)).containsOnly(Fault.FROZEN.code());
    }

    @Test
    void theWeakWOfVeryStableAirIsNotDead() {
        Air air = Air.of(1e-6, 1, 0.8).withAnisotropy(5, 0.2);
        SonicSeries hour =
                LoggerFaults.rounded(Simulated.series(Sonic.csat3(10).withNoise(0.005), air, 3600, 1), 0.01f);
        for (int start = 0; start < hour.size(); start += 600) {
            assertThat(dropped(hour.copy(start, start + 600))).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 1, 1", "4032, 1, 1", "0, 3, 1", "0, 1, 4", "0, 5, 2"})
    void aCsat3sRawWordIsHealthyWhileItCounts(int rangeBits, int step, int rows) {
        assertThat(faulty(DiagnosticWord.CAMPBELL, 1200, i -> (i == 70 ? 4096 : 0) + rangeBits + i * step / rows % 64))
                .containsExactly(70);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 8, 15, 32, 63})
    void faultBitsAloneAndAnEc100sFlagsAreFaults(int flag) {
        assertThat(faulty(DiagnosticWord.CAMPBELL, 1200, i -> i == 7 || i == 8 ? flag : 0))
                .containsExactly(7, 8);
        assertThat(faulty(DiagnosticWord.CAMPBELL, 1200, i -> flag)).hasSize(1200);
        assertThat(faulty(DiagnosticWord.CAMPBELL, 1200, i -> i % 2 * flag)).hasSize(600);
    }

    @Test
    void flagsThatFlickerInRainAreNoCounterButTheEndOfAFileIs() {
        Random random = new Random(2);
        assertThat(faulty(DiagnosticWord.CAMPBELL, 1200, i -> 1 + random.nextInt(15)))
                .hasSize(1200);
        assertThat(faulty(DiagnosticWord.CAMPBELL, 1, i -> 17)).isEmpty();
        assertThat(faulty(DiagnosticWord.CAMPBELL, 3, i -> 17 + i)).isEmpty();
    }

    @Test
    void aGillsAddressIsKnownInRepeatedRowsAndItsGoodStatusCodesAreNoAddress() {
        assertThat(faulty(DiagnosticWord.GILL, 1200, i -> 1 + i / 4 % 6)).isEmpty();
        assertThat(faulty(DiagnosticWord.GILL, 1200, i -> i == 5 ? 4 : 10 + i % 2))
                .containsExactly(5);
    }

    private static int[] faulty(DiagnosticWord rule, int count, IntUnaryOperator word) {
        float[] words = new float[count];
        for (int i = 0; i < count; i++) {
            words[i] = word.applyAsInt(i);
        }
        DiagnosticWord resolved = rule.resolve(words);
        return IntStream.range(0, count).filter(i -> resolved.isFault(words[i])).toArray();
    }

    private static void zero(SonicSeries series, int from, int to, boolean withTemperature) {
        for (float[] values : new float[][] {series.u(), series.v(), series.w()}) {
            Arrays.fill(values, from, to, 0);
        }
        if (withTemperature) {
            Arrays.fill(series.temperature(), from, to, ZERO_CELSIUS);
        }
    }

    private static SonicSeries minute(double rate, Air air) {
        return Simulated.series(Sonic.csat3(rate).withNoise(0.03), air, 60, 3);
    }

    private static int[] dropped(SonicSeries series) {
        return faults(SonicChecks.DEFAULT.apply(series, NO_WORDS));
    }

    private static int[] faults(byte[] faults) {
        return IntStream.range(0, faults.length).filter(i -> faults[i] != 0).toArray();
    }
}
