package io.eddystream.ingest.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.eddystream.ingest.formats.Formats;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.source.Source;
import io.eddystream.schemas.MetBlock;
import io.eddystream.schemas.Packed;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RainTotalsTest {
    private static final String MET = "model: met-station";
    private static final LocalDateTime START = LocalDateTime.of(2024, 6, 20, 0, 0);

    @ParameterizedTest
    @CsvSource({
        "Rain, 57.2, 10, 25",
        "Rain, 3.4, 10, 25",
        "Rain, 412, 60, 5",
        "Rain, 0.4, 10, 80",
        "Rain, 8, 60, 30",
        "Rain, 12.6, 1, 20",
        "Rain_total, 0.6, 10, 30",
        "Rain_24h, 0.2, 10, 4",
        "DailyRain, 0.2, 10, 4",
        "precip_accum, 0.2, 10, 4"
    })
    void aTotalIsRainOnlyWhereItRises(String name, double level, int minutes, int rows) {
        Outcome read = Outcome.of(MET, gauge(name, minutes, rows, i -> level + (i == rows - 1 ? 0.2 : 0)));

        assertThat(wetMinutes(read)).containsExactly((rows - 1) * minutes);
        assertThat(sum(read)).isCloseTo(0.2, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"0.2, 10, 30", "1, 10, 25", "0.254, 1, 60", "2, 60, 8", "0.2, 30, 16", "5, 10, 4", "57.2, 10, 1"})
    void steadyRainStaysRainAndTheNoteNamesTheSetting(double depth, int minutes, int rows) {
        Outcome read =
                Outcome.of(MET + ", rate: " + 1.0 / 60 / minutes, gauge("Rain_mm_Tot", minutes, rows, i -> depth));

        assertThat(wetMinutes(read)).hasSize(rows);
        assertThat(read.problem()).contains("counts as rain", "'rain-accumulates: on'");
    }

    @Test
    void hoursOfDrizzleAreRainEvenInAColumnCalledTotal() {
        Outcome read = Outcome.of(MET, gauge("Rain_total", 30, 20, i -> i >= 5 && i < 14 ? 0.1 : 0));

        assertThat(wetMinutes(read)).hasSize(9);
        assertThat(read.problem()).isEmpty();
    }

    @Test
    void aMonthOfShowersInATippingBucketIsReadAsLogged() {
        Random random = new Random(3);
        double[] depths = new double[30 * 144];
        double level = 0;
        double caught = 0;
        for (int i = 0; i < depths.length; i++) {
            level = 0.95 * level + 0.4 * random.nextGaussian();
            caught += Math.max(0, Math.expm1(level - 0.5)) / 2;
            depths[i] = 0.2 * Math.floor(caught / 0.2);
            caught -= depths[i];
        }
        Outcome read = Outcome.of(MET, gauge("Rain", 10, depths.length, i -> depths[i]));

        assertThat(read.problem()).isEmpty();
        assertThat(sum(read)).isGreaterThan(100).isCloseTo(Arrays.stream(depths).sum(), within(0.01));
    }

    @Test
    void theSettingOverrulesNameAndValuesAndTheNoteSaysWhatWasFound() {
        String standing = gauge("Rain", 10, 25, i -> 57.2);

        assertThat(Outcome.of(MET, standing).problem()).contains("'Rain'", "only its rises", "rain-accumulates");
        assertThat(Outcome.of(MET + ", rain-accumulates: on", standing).problem())
                .isEmpty();
        assertThat(wetMinutes(Outcome.of(MET + ", rain-accumulates: off", standing)))
                .hasSize(25);
        assertThat(wetMinutes(Outcome.of(MET + ", rain-accumulates: off", gauge("Rain_cum", 10, 3, i -> 1))))
                .hasSize(3);
    }

    @Test
    void aDailyTotalKeepsItsFirstRainAndTheRainAcrossItsReset() {
        // Rain at 06:00, from 23:50 to 00:00, and on the next day at 21:00.
        IntToDoubleFunction total =
                i -> i < 36 ? 0 : i < 143 ? 1.4 : i == 143 ? 1.6 : i < 270 ? 0.2 : i < 288 ? 0.6 : 0;
        for (String name : List.of("Rain", "Rain_daily")) {
            Outcome read = Outcome.of(MET, gauge(name, 10, 300, total));

            assertThat(wetMinutes(read)).containsExactly(360, 1430, 1440, 2700);
            assertThat(sum(read)).isCloseTo(2.2, within(1e-4));
        }
    }

    @Test
    void aRunThatIsTakenForATotalHidesNoLaterRain() {
        Outcome read = Outcome.of(MET, gauge("Rain", 10, 30, i -> i < 10 ? 6 : i < 20 ? 0 : i % 2 == 0 ? 0.6 : 0.4));

        assertThat(wetMinutes(read)).filteredOn(minute -> minute >= 200).hasSize(10);
    }

    @ParameterizedTest
    @CsvSource({"0.01, 1", "0.03, 10", "0, 10"})
    void aWeighingGaugeThatJittersEvaporatesAndIsEmptiedShowsOnlyItsRain(double jitter, int minutes) {
        Random random = new Random(1);
        IntToDoubleFunction level = i -> {
            double hours = i * minutes / 60.0;
            double rain = 1.5 * Math.min(2, Math.max(0, hours - 20));
            return 240 - 0.03 * hours + rain - (hours > 30 ? 80 : 0) + jitter * random.nextGaussian();
        };
        Outcome read = Outcome.of(MET, gauge("Precip", minutes, 48 * 60 / minutes, level));

        assertThat(wetMinutes(read)).allMatch(minute -> minute > 20 * 60 && minute < 23 * 60);
        assertThat(sum(read)).isCloseTo(3, within(0.4));
    }

    @Test
    void eachGaugeIsJudgedByItselfAndAPeriodsTotalYieldsToAnotherGauge() {
        assertThat(wetMinutes(Outcome.of(MET, table("Rain_1,Rain_2", 10, 25, i -> (i == 3 ? 0.2 : 0) + ",57.2"))))
                .containsExactly(30);
        assertThat(wetMinutes(Outcome.of(MET, table("Rain,Rain_24h", 10, 3, i -> "0," + (9 - 4 * i)))))
                .isEmpty();
        assertThat(wetMinutes(Outcome.of(MET, gauge("Rain_daily", 1440, 3, i -> 3))))
                .hasSize(3);
    }

    @Test
    void saysWhenATotalCannotShowTheRain() {
        Outcome oneRow = Outcome.of(MET + ", rate: 0.1", gauge("Rain_cum", 10, 1, i -> 57.2));
        assertThat(wetMinutes(oneRow)).isEmpty();
        assertThat(oneRow.problem()).contains("cannot show whether it rained");

        Outcome newestFirst = Outcome.of(MET, gauge("Rain_cum", -10, 4, i -> 9 - i));
        assertThat(newestFirst.report.problems().toString()).contains("out of order is unknown");
    }

    @Test
    void aGrowingFileShowsItsRowsAtOnceAndEndsWithTheBlocksOfTheWholeFile() {
        String text = gauge("Rain", 10, 120, i -> i < 60 ? 1.4 : i < 90 ? 1.8 : 0.2);
        byte[] bytes = text.getBytes(UTF_8);
        Outcome growing = new Outcome();
        Reading reading = new Reading("a.dat", Outcome.instrument(MET), growing);
        List<Integer> wetSoFar = new ArrayList<>();
        InputStream stream = new FilterInputStream(new ByteArrayInputStream(bytes)) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                reading.flush();
                wetSoFar.add(wetMinutes(growing).size());
                return super.read(into, offset, Math.min(length, 30));
            }
        };
        Formats.read(Source.growing("a.dat", Path.of("a.dat"), Arrays.copyOf(bytes, 200), stream), reading);

        assertThat(wetSoFar).anyMatch(wet -> wet > 30);
        assertThat(wetMinutes(growing)).containsExactly(600, 900);
        assertThat(growing.blocks).isEqualTo(Outcome.of(MET, text).blocks);
    }

    private static String gauge(String name, int minutes, int rows, IntToDoubleFunction value) {
        return table(name, minutes, rows, i -> String.format(Locale.ROOT, "%.3f", value.applyAsDouble(i)));
    }

    private static String table(String names, int minutes, int rows, IntFunction<String> row) {
        StringBuilder text = new StringBuilder("time," + names + "\n");
        IntStream.range(0, rows)
                .forEach(i -> text.append(START.plusMinutes((long) i * minutes) + ":00," + row.apply(i) + "\n"));
        return text.toString();
    }

    /** The minutes after the start at which a reading has rain. */
    private static List<Integer> wetMinutes(Outcome read) {
        List<Integer> wet = new ArrayList<>();
        read.blocks.forEach((id, block) -> {
            if (sum(Packed.floats(((MetBlock) block).getRain())) > 0) {
                wet.add((int) Duration.between(START.toInstant(ZoneOffset.UTC), id.getMinute())
                        .toMinutes());
            }
        });
        return wet;
    }

    private static double sum(Outcome read) {
        return sum(read.met(MetBlock::getRain));
    }

    private static double sum(float[] depths) {
        return IntStream.range(0, depths.length)
                .mapToDouble(i -> depths[i])
                .filter(Double::isFinite)
                .sum();
    }
}
