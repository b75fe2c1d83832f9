package io.eddystream.ingest.table;

import static io.eddystream.ingest.table.Toa5Text.HEADER;
import static io.eddystream.ingest.table.Toa5Text.START;
import static io.eddystream.ingest.table.Toa5Text.row;
import static io.eddystream.ingest.table.Toa5Text.rows;
import static io.eddystream.ingest.table.Toa5Text.time;
import static io.eddystream.ingest.table.Toa5Text.u;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.ingest.formats.Formats;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.source.BulkInputStream;
import io.eddystream.ingest.source.Source;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.SonicBlock;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeOrderTest {
    private static final String CSAT = "model: csat3";

    private static String stamped(int from, int to, IntFunction<Instant> time) {
        return IntStream.range(from, to).mapToObj(i -> row(i, time.apply(i))).collect(Collectors.joining());
    }

    private static String precise(int count, IntFunction<Instant> time) {
        return IntStream.range(0, count)
                .mapToObj(i -> time.apply(i) + "," + u(i) + ",0,0,9\n")
                .collect(Collectors.joining("", "time,u,v,w,ts\n", ""));
    }

    @ParameterizedTest
    @CsvSource({
        "0, 2090-01-01T00:00:00Z",
        "1, 2090-01-01T00:00:00Z",
        "300, 2090-01-01T00:00:00Z",
        "699, 2090-01-01T00:00:00Z",
        "0, 1990-01-01T00:00:00Z",
        "300, 1990-06-01T00:00:00Z",
        "699, 2001-01-01T00:00:00Z",
        "300, 2024-06-20T23:59:58Z",
        "300, 2024-06-20T23:59:01Z",
        "300, 9999-01-01T00:00:00Z"
    })
    void oneWildStampCostsOneRow(int place, Instant wild) {
        Outcome read = Outcome.of(CSAT, HEADER + rows(0, place) + row(place, wild) + rows(place + 1, 700));

        assertThat(read.blocks).isEqualTo(Outcome.of(CSAT, HEADER + rows(0, place) + rows(place + 1, 700)).blocks);
        assertThat(read.report.records()).isEqualTo(699);
        assertThat(read.problem()).startsWith("line " + (place + 5) + ": the time " + wild);
        assertThat(read.status()).isEqualTo("damaged");
    }

    @Test
    void aRunOfWildStampsStaysApart() {
        Instant wild = Instant.parse("2090-01-01T00:00:00Z");
        Outcome read = Outcome.of(
                CSAT, HEADER + rows(0, 100) + stamped(100, 110, i -> wild.plusMillis(100L * i)) + rows(110, 200));

        assertThat(read.blocks.keySet()).extracting(BlockId::getPart).containsExactly(0, 0, 1);
        assertThat(read.times()).hasSize(200).contains(time(99), time(110));
        assertThat(read.problem()).startsWith("line 115: the time steps back from 2090");
    }

    @Test
    void aClockThatStepsBackNeverMixesTwoStretchesOfAir() {
        Outcome read = Outcome.of(CSAT, HEADER + rows(0, 700) + stamped(700, 1000, i -> time(i - 200)));

        assertThat(read.times())
                .isEqualTo(IntStream.range(0, 800).mapToObj(Toa5Text::time).toList());
        assertThat(read.sonic(SonicBlock::getU)).containsSequence(u(699), u(900));
        assertThat(read.status()).isEqualTo("damaged");
        assertThat(read.problem()).startsWith("line 705: the clock steps back").contains("200 rows");
    }

    @Test
    void rowsThatWereCollectedTwiceCountOnce() {
        Outcome read = Outcome.of(CSAT, HEADER + rows(0, 650) + rows(400, 700));

        assertThat(read.blocks).isEqualTo(Outcome.of(CSAT, Toa5Text.of(700)).blocks);
        assertThat(read.status()).isEqualTo("ok");
        assertThat(read.problem()).contains("a second copy of 250 rows");
    }

    @Test
    void filesJoinedInTheWrongOrderLoseNothing() {
        Outcome read = Outcome.of(CSAT, HEADER + rows(900, 1500) + rows(0, 900) + rows(1500, 1600));

        assertThat(read.status()).isEqualTo("ok");
        assertThat(read.times().stream().sorted().toList())
                .isEqualTo(IntStream.range(0, 1600).mapToObj(Toa5Text::time).toList());
    }

    @Test
    void aMinuteTooLargeForARecordComesInParts() {
        Outcome read = Outcome.of(CSAT, precise(40_000, START::plusMillis));

        assertThat(read.blocks.keySet()).extracting(BlockId::getPart).containsExactly(0, 1);
        assertThat(read.sonic()).allMatch(block -> Records.encode(block).length < 800_000 && block.getRate() == 1000);
        assertThat(read.report.records()).isEqualTo(40_000);
    }

    @Test
    void findsTheRateUnderJitterAndLostSamples() {
        Random random = new Random(1);
        List<Instant> times = IntStream.range(0, 3000)
                .filter(i -> random.nextInt(5) > 0)
                .mapToObj(i -> START.plusMillis(50L * i + random.nextInt(12)))
                .toList();

        assertThat(Outcome.of(CSAT, precise(times.size(), times::get)).sonic())
                .extracting(SonicBlock::getRate)
                .containsExactly(20.0, 20.0, 20.0);
    }

    @Test
    void followsAChangeOfRate() {
        Outcome read = Outcome.of(
                CSAT, precise(2400, i -> i < 1200 ? time(i) : time(1200).plusMillis(50L * (i - 1200))));

        assertThat(read.sonic()).extracting(SonicBlock::getRate).containsExactly(10.0, 10.0, 20.0);
    }

    @Test
    void aNamedZoneGoesThroughItsRepeatedHourInOrder() {
        Instant local = Instant.parse("2024-10-27T01:59:58Z");
        String text = HEADER + stamped(0, 7204, i -> local.plusSeconds(i < 3602 ? i : i - 3600));
        Outcome read = Outcome.of(CSAT + ", clock: Europe/Berlin", text);

        assertThat(read.problem()).isEmpty();
        assertThat(read.times())
                .isEqualTo(IntStream.range(0, 7204)
                        .mapToObj(i -> local.plusSeconds(i - 7200))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"2024-03-31T02:30:00Z, does not exist in", "2024-10-27T02:30:00Z, comes twice in"})
    void anHourThatAZoneCannotPlaceIsNotGuessed(Instant local, String cause) {
        Outcome read = Outcome.of(CSAT + ", clock: Europe/Berlin", HEADER + stamped(0, 9, local::plusSeconds));

        assertThat(read.blocks).isEmpty();
        assertThat(read.problem()).contains(cause + " Europe/Berlin", "fixed offset");
    }

    @Test
    void eachMinuteHasTheSetupOfItsTime() {
        String keys = CSAT + ", height: 2, changes: [{from: 2024-06-21, height: 4, model: metek-usa1}]";
        Outcome read = Outcome.of(keys, Toa5Text.of(700));

        assertThat(read.sonic()).extracting(SonicBlock::getHeight).containsExactly(2.0, 4.0);
        assertThat(read.sonic(SonicBlock::getV)).startsWith(-1.25f).endsWith(1.25f);
    }

    @Test
    void aGrowingFileIsUpToDateAfterEachFlushAndEndsAsAWholeOneDoes() {
        Outcome live = new Outcome();
        Reading reading = new Reading("a.dat", Outcome.instrument(CSAT), live);
        byte[] head = Toa5Text.of(50).getBytes(UTF_8);
        Iterator<byte[]> pieces = List.of(
                        head, rows(50, 599).getBytes(UTF_8), rows(599, 700).getBytes(UTF_8))
                .iterator();
        List<Integer> seen = new ArrayList<>();
        BulkInputStream growing = new BulkInputStream() {
            @Override
            protected int fill(byte[] into, int offset, int length) throws IOException {
                reading.flush();
                seen.add(live.times().size());
                byte[] piece = pieces.hasNext() ? pieces.next() : new byte[0];
                System.arraycopy(piece, 0, into, offset, piece.length);
                return piece.length > 0 ? piece.length : -1;
            }
        };

        assertThat(Formats.read(Source.growing("a.dat", Path.of("a.dat"), head, growing), reading)
                        .records())
                .isEqualTo(700);
        assertThat(seen).containsExactly(0, 50, 599, 700);
        assertThat(live.blocks).isEqualTo(Outcome.of(CSAT, Toa5Text.of(700)).blocks);
    }
}
