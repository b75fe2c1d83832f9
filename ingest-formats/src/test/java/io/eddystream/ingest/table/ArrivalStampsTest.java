package io.eddystream.ingest.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.ingest.formats.Formats;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.source.BulkInputStream;
import io.eddystream.ingest.source.Source;
import io.eddystream.schemas.SonicBlock;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArrivalStampsTest {
    private static final String CSAT = "model: csat3";
    private static final Instant START = Instant.parse("2024-06-20T12:00:00Z");

    /** A computer that receives samples. Its stamps, in seconds, never go back. */
    private static DoubleUnaryOperator computer(String habit, double size) {
        Random random = new Random(7);
        double[] last = {Double.NEGATIVE_INFINITY};
        DoubleUnaryOperator arrival = switch (habit) {
            case "bursts" -> time -> Math.max(Math.ceil(time / size) * size, last[0] + 0.002);
            case "shared" -> time -> Math.ceil(time / size) * size + 0.013;
            case "delays" -> time -> time - size * Math.log(random.nextDouble());
            case "uniform" -> time -> time + size * random.nextDouble();
            case "normal" -> time -> time + size * (3 + random.nextGaussian());
            case "ticks" -> time -> Math.ceil(time / size) * size;
            case "stalls" ->
                time -> time % 47 > 47 - size ? Math.ceil(time / 47) * 47 : time + 0.001 * random.nextDouble();
            default -> time -> time;
        };
        return time -> last[0] = Math.max(last[0], arrival.applyAsDouble(time));
    }

    /** Each row has its sample's number as u. */
    private static String log(int samples, IntPredicate kept, IntToDoubleFunction stamp) {
        return IntStream.range(0, samples)
                .filter(kept)
                .mapToObj(i -> START.plusMillis(Math.round(1000 * stamp.applyAsDouble(i))) + "," + (i + 0.5) / 100
                        + ",0,0,9\n")
                .collect(Collectors.joining("", "time,u,v,w,ts\n", ""));
    }

    private static String log(double rate, int seconds, IntPredicate kept, DoubleUnaryOperator computer) {
        return log((int) (rate * seconds), kept, i -> computer.applyAsDouble(i / rate));
    }

    /** For each pair of rows, the step between their times less the true one, in samples. */
    private static double[] stepErrors(Outcome read, double rate) {
        List<Instant> times = read.times();
        float[] u = read.sonic(SonicBlock::getU);
        return IntStream.range(1, u.length)
                .mapToDouble(i -> ChronoUnit.MICROS.between(times.get(i - 1), times.get(i)) * rate / 1e6
                        - Math.rint(100.0 * (u[i] - u[i - 1])))
                .toArray();
    }

    private static long wrongSteps(Outcome read, double rate) {
        return Arrays.stream(stepErrors(read, rate))
                .filter(error -> Math.abs(error) > 0.1)
                .count();
    }

    @ParameterizedTest
    @CsvSource({
        "20, bursts, 0.2",
        "10, bursts, 1",
        "39.7, bursts, 0.25",
        "50, bursts, 2",
        "20, bursts, 0.1",
        "32, bursts, 5",
        "20, shared, 0.5",
        "12.5, shared, 1",
        "20, delays, 0.05",
        "39.7, delays, 0.05",
        "10, delays, 0.2",
        "20, delays, 0.2",
        "100, delays, 0.03",
        "20.4, uniform, 0.1",
        "10, uniform, 0.3",
        "20, normal, 0.015",
        "4, normal, 0.1",
        "50, ticks, 0.015625",
        "40, ticks, 0.015625",
        "40, ticks, 0.01",
        "32, ticks, 0.1",
        "20, stalls, 3",
        "10, stalls, 0.6"
    })
    void restoresAnEvenClock(double rate, String habit, double size) {
        Outcome read = Outcome.of(CSAT, log(rate, 400, i -> true, computer(habit, size)));

        assertThat(read.status()).isEqualTo("ok");
        assertThat(read.problem()).contains("on arrival", "time-stamps");
        assertThat(read.report.records()).isEqualTo((int) (rate * 400));
        assertThat(read.sonic())
                .allSatisfy(block -> assertThat(block.getRate()).isCloseTo(rate, withinPercentage(0.3)));
        assertThat(wrongSteps(read, rate)).isLessThanOrEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"20, bursts, 0.2", "39.7, delays, 0.02", "20, delays, 0.05", "10, uniform, 0.1", "20, shared, 0.5"})
    void keepsRealGapsAtTheirLength(double rate, String habit, double size) {
        IntPredicate kept = i -> !(i >= 300 && i < 340) && !(i >= 1500 && i < 1510) && !(i >= 2000 && i < 2700);
        Outcome read = Outcome.of(CSAT, log(rate, 400, kept, computer(habit, size)));

        double[] errors = stepErrors(read, rate);
        assertThat(read.status()).isEqualTo("ok");
        // A gap can be placed a few rows from where it was, which makes two steps wrong.
        assertThat(wrongSteps(read, rate)).isLessThanOrEqualTo(6);
        assertThat(Math.abs(Arrays.stream(errors).sum())).isLessThan(1);
    }

    @Test
    void findsSingleLostSamplesUnderJitter() {
        Outcome read = Outcome.of(CSAT, log(20, 400, i -> i % 97 != 50, computer("uniform", 0.025)));

        assertThat(read.problem()).contains("on arrival");
        assertThat(read.sonic()).extracting(SonicBlock::getRate).containsOnly(20.0);
        assertThat(wrongSteps(read, 20)).isZero();
    }

    @Test
    void followsADriftingSonic() {
        DoubleUnaryOperator computer = computer("delays", 0.05);
        IntToDoubleFunction measured = i -> i / 20.0 * (1 + 0.002 * i / 36_000);
        Outcome read = Outcome.of(CSAT, log(36_000, i -> true, i -> computer.applyAsDouble(measured.applyAsDouble(i))));

        List<Instant> times = read.times();
        assertThat(wrongSteps(read, 20)).isZero();
        assertThat(IntStream.range(0, 36_000)
                        .mapToDouble(i -> Math.abs(
                                ChronoUnit.MICROS.between(START, times.get(i)) / 1e6 - measured.applyAsDouble(i)))
                        .max()
                        .orElseThrow())
                .isLessThan(0.05);
    }

    @ParameterizedTest
    @CsvSource({"10, 20", "20, 10"})
    void fitsAnewAfterAChangeOfRate(double before, double after) {
        DoubleUnaryOperator computer = computer("bursts", 0.5);
        int change = (int) (180 * before);
        Outcome read = Outcome.of(
                CSAT,
                log(
                        change + (int) (300 * after),
                        i -> true,
                        i -> computer.applyAsDouble(i < change ? i / before : 180 + (i - change) / after)));

        List<Instant> times = read.times();
        assertThat(read.sonic().get(1).getRate()).isEqualTo(before);
        assertThat(read.sonic().get(read.sonic().size() - 2).getRate()).isEqualTo(after);
        assertThat(ChronoUnit.MILLIS.between(times.get(times.size() - 1001), times.get(times.size() - 1)) / 1000.0)
                .isCloseTo(1000 / after, withinPercentage(0.2));
    }

    @Test
    void leavesExactStampsWhateverIsMissing() {
        Random random = new Random(3);
        for (IntPredicate kept : List.<IntPredicate>of(i -> random.nextInt(5) < 3, i -> i % 200 < 60, i -> i % 3 > 0)) {
            Outcome read = Outcome.of(CSAT, log(20, 300, kept, computer("exact", 0)));

            assertThat(read.problem()).isEmpty();
            assertThat(wrongSteps(read, 20)).isZero();
        }
    }

    @Test
    void theUserCanDecide() {
        String bursts = log(20, 100, i -> true, computer("bursts", 0.2));
        String slight = log(20, 100, i -> true, computer("uniform", 0.01));

        assertThat(Outcome.of(CSAT + ", time-stamps: exact", bursts).times()).contains(START.plusMillis(202));
        assertThat(wrongSteps(Outcome.of(CSAT, slight), 20)).isPositive();
        assertThat(wrongSteps(Outcome.of(CSAT + ", time-stamps: arrival", slight), 20))
                .isZero();
    }

    @ParameterizedTest
    @CsvSource({"39.7, delays, 0.05", "20, bursts, 1", "20, stalls, 2", "12.5, ticks, 1", "20, ticks, 60"})
    void aGrowingFileEndsAsAWholeOneDoes(double rate, String habit, double size) {
        byte[] whole = log(rate, 400, i -> true, computer(habit, size)).getBytes(UTF_8);
        Outcome live = new Outcome();
        Reading reading = new Reading("a.dat", Outcome.instrument(CSAT), live);
        BulkInputStream growing = new BulkInputStream() {
            private int at;

            @Override
            protected int fill(byte[] into, int offset, int length) throws IOException {
                reading.flush();
                int count = Math.min(Math.min(length, 700), whole.length - at);
                System.arraycopy(whole, at, into, offset, count);
                at += count;
                return count > 0 ? count : -1;
            }
        };
        Formats.read(Source.growing("a.dat", Path.of("a.dat"), Arrays.copyOf(whole, 700), growing), reading);

        assertThat(live.blocks).isNotEmpty().isEqualTo(Outcome.of(CSAT, "a.dat", whole).blocks);
    }

    @ParameterizedTest
    @CsvSource({"20, ''", "20, ', rate: 20'", "50, ''", "12.5, ''"})
    void spreadsRowsWhoseStampsWereCutToMinutes(double rate, String keys) {
        int first = (int) (40 * rate);
        Outcome read =
                Outcome.of(CSAT + keys, log((int) (250 * rate), i -> i >= first, i -> 60 * Math.floor(i / rate / 60)));

        assertThat(read.status()).isEqualTo("ok");
        assertThat(read.sonic()).extracting(SonicBlock::getRate).containsOnly(rate);
        assertThat(read.times()).startsWith(START.plusSeconds(40)).hasSize((int) (210 * rate));
        assertThat(wrongSteps(read, rate)).isZero();
    }

    @Test
    void aMinuteThatLacksRowsIsNotStretched() {
        Outcome read = Outcome.of(CSAT, log(6000, i -> i < 2600 || i >= 2800, i -> 60 * (i / 1200)));

        assertThat(read.times()).containsSequence(START.plusMillis(169_950), START.plusSeconds(180));
        assertThat(read.report.problems().toString()).contains("1000 rows have the stamp", "not 1200");
    }

    @Test
    void tooFewMinutesNeedTheRate() {
        String text = log(1500, i -> true, i -> 60 * (i / 1200));

        assertThat(Outcome.of(CSAT, text).problem()).contains("set 'rate'");
        assertThat(Outcome.of(CSAT + ", rate: 20", text).times()).endsWith(START.plusMillis(50 * 1499));
        assertThat(Outcome.of(CSAT + ", rate: 20", log(900, i -> true, i -> 0)).times())
                .endsWith(START.plusMillis(50 * 899));
    }
}
