package io.eddystream.ingest.eddymeas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.eddystream.ingest.table.Outcome;
import io.eddystream.schemas.SonicBlock;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

public class SltTest {
    private static final String GILL = "model: gill-r3, rate: 10";

    /** A file from this minute past noon on 10 June 2024, with one analogue channel. */
    public static byte[] file(int minute, int records) {
        ByteBuffer bytes = ByteBuffer.allocate(10 * (records + 1)).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put(new byte[] {10, 37, 10, 6, 20, 24, 12, (byte) minute, 1, 1});
        for (int record = 0; record < records; record++) {
            for (int value : new int[] {325, -150, record % 7, 17_000, -4000}) {
                bytes.putShort((short) value);
            }
        }
        return bytes.array();
    }

    @Test
    void recordsFollowTheHeadersTimeAtTheGivenRate() {
        Outcome outcome = Outcome.of(GILL + ", clock: '+01:00'", "a.slt", file(30, 18_000));
        assertThat(outcome.problem()).isEmpty();
        assertThat(outcome.times())
                .hasSize(18_000)
                .startsWith(Instant.parse("2024-06-10T11:30:00Z"))
                .endsWith(Instant.parse("2024-06-10T11:59:59.900Z"));
        assertThat(outcome.sonic(SonicBlock::getU)).containsOnly(3.25f);
        assertThat(outcome.sonic(SonicBlock::getV)).containsOnly(-1.5f);
        assertThat(outcome.sonic(SonicBlock::getW)).startsWith(0, 0.01f, 0.02f);
        assertThat(outcome.sonic(SonicBlock::getTemperature)[0]).isCloseTo(340 * 340 / 403f, within(0.01f));
    }

    @Test
    void aRateThatIsMissingOrDoubtfulIsNamed() {
        assertThat(Outcome.of("model: gill-r3", "a.slt", file(0, 100)).problem())
                .contains("set 'rate'");
        assertThat(Outcome.of(GILL, "a.slt", file(0, 36_000)).problem()).contains("cover 60.0 min");
    }

    @Test
    void joinedFilesKeepTheirOwnTimesAndACutRecordIsReported() {
        byte[] joined =
                ByteBuffer.allocate(2020).put(file(0, 100)).put(file(30, 100)).array();
        Outcome outcome = Outcome.of(GILL, "a.slt", Arrays.copyOf(joined, 2015));
        assertThat(outcome.times()).hasSize(199).element(100).isEqualTo(Instant.parse("2024-06-10T12:30:00Z"));
        assertThat(outcome.problem()).startsWith("byte 2010: the last record is cut short");
    }
}
