package io.eddystream.ingest.text;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.ingest.table.Outcome;
import io.eddystream.schemas.SonicBlock;
import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MixedArrayTest {
    private static final String SONIC = "model: csat3, columns: {u: 6, v: 7, w: 8, temperature: 9}";
    private static final Instant START = Instant.parse("2019-07-30T23:56:00Z");

    /** Eight minutes over midnight: array 101 at 10 Hz, and array 7 at the end of every fourth minute. */
    private static String arrays(boolean seconds) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < 4800; i++) {
            int minute = 56 + i / 600;
            String time = minute < 60 ? "211," + (2300 + minute) : minute == 60 ? "211,2400" : "212," + (minute - 60);
            text.append("101,2019," + time + (seconds ? "," + i % 600 / 10.0 : "") + "," + (i * 7 % 10 + 0.5)
                    + ",-.5,.25,20\n");
            if (i > 0 && i % 2100 == 0) {
                text.append("7,2019," + time + "," + (2 - i / 2100) + ",12.6\n");
            }
        }
        return text.toString();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void readsTheFastArrayWithOrWithoutSeconds(boolean seconds) {
        Outcome read = Outcome.of(
                seconds ? SONIC : "model: csat3, columns: {u: 5, v: 6, w: 7, temperature: 8}", arrays(seconds));

        assertThat(read.status()).as(read.problem()).isEqualTo("ok");
        assertThat(read.times())
                .isEqualTo(IntStream.range(0, 4800)
                        .mapToObj(i -> START.plusMillis(100L * i))
                        .toList());
        assertThat(read.sonic(SonicBlock::getV)).containsOnly(-0.5f);
    }

    @Test
    void aStationReadsItsOwnArrayHoweverLateThatStarts() {
        String station = "model: met-station, columns: {rain: 5}";
        Outcome read = Outcome.of(station + ", array-id: 7", arrays(true));

        assertThat(read.problem()).isEmpty();
        assertThat(read.times()).containsExactly(START.plusSeconds(180), START.plusSeconds(420));
        assertThat(Outcome.of(station, arrays(true)).problem()).contains("set 'array-id'");
        assertThat(Outcome.of(station + ", array-id: 8", arrays(true)).problem())
                .contains("no row has the 'array-id' 8");
    }

    @Test
    void readsArraysAsASpreadsheetSavesThem() {
        String saved =
                "Mast 2\n\n" + arrays(true).replace(',', ';').replace('.', ',').replaceAll("[^;\n]+", "\"$0\"");

        assertThat(Outcome.of(SONIC, saved).blocks).isNotEmpty().isEqualTo(Outcome.of(SONIC, arrays(true)).blocks);
    }

    @Test
    void aTableWithMonthAndDayIsNoArray() {
        assertThat(Outcome.of(null, "1,2019,7,30,11,30,0.1,1.5,2,0.1\n".repeat(9))
                        .report
                        .format())
                .isEqualTo("delimited");
    }

    @Test
    void saysWhatIsMissingOrDamaged() {
        assertThat(Outcome.of("model: csat3", arrays(true)).problem()).contains("name them under 'columns'");
        assertThat(Outcome.of(SONIC, arrays(true).replaceFirst("2356,0.3,.*", "2356,0.3,1"))
                        .problem())
                .startsWith("line 4: the row has 6 fields and not 9");
    }
}
