package io.eddystream.ingest.campbell;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.ingest.table.Outcome;
import io.eddystream.ingest.table.Toa5Text;
import io.eddystream.schemas.SonicBlock;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinaryTablesTest {
    private static final String CSAT = "model: csat3";
    private static final int STAMP = 51_234;
    private static final int RECORD = 22;
    private static final int FRAME = 16 + 4 * RECORD;
    private static final String TOB1 = """
            "TOB1","Mast","CR3000","7","CR3000.Std.32","CPU:flux.CR3","1","fast"\r
            "SECONDS","NANOSECONDS","Ux","Uy","note","Uz","Ts","diag_csat"\r
            "SECONDS","NANOSECONDS","m/s","m/s","","m/s","C",""\r
            "","","Smp","Smp","Smp","Smp","Smp","Smp"\r
            "ULONG","ULONG","IEEE4","FP2","ASCII(2)","IEEE4B","IEEE8B","UINT2"\r
            """;
    private static final String TOB3 = """
            "TOB3","Mast","CR3000","7","CR3000.Std.32","CPU:flux.CR3","1","2024-06-20 23:59:00"\r
            "fast","100 MSEC","104","9999","51234","Sec100Usec","0","0","0"\r
            "Ux","Uy","note","Uz","Ts","diag_csat"\r
            "m/s","m/s","","m/s","C",""\r
            "Smp","Smp","Smp","Smp","Smp","Smp"\r
            "IEEE4","FP2","ASCII(2)","IEEE4B","IEEE8B","UINT2"      \r
            """;

    private final ByteBuffer file = ByteBuffer.allocate(1 << 16).order(LITTLE_ENDIAN);

    private void text(String header) {
        file.put(header.getBytes(ISO_8859_1));
    }

    private void time(int row, int unitsInATenth) {
        file.putInt((int) Duration.between(Instant.parse("1990-01-01T00:00:00Z"), Toa5Text.time(row))
                .toSeconds());
        file.putInt(row % 10 * unitsInATenth);
    }

    /** The values of that row of {@link Toa5Text}. */
    private void values(int row) {
        file.putFloat(Toa5Text.u(row))
                .order(BIG_ENDIAN)
                .putShort((short) (0x8000 | 2 << 13 | 125))
                .putShort((short) 0);
        file.putFloat(row % 7 * 0.25f - 0.75f)
                .putDouble(20.5)
                .putShort((short) (10 + row % 50))
                .order(LITTLE_ENDIAN);
    }

    private void records(int from, int to) {
        for (int row = from; row < to; row++) {
            time(row, 100_000_000);
            values(row);
        }
    }

    private void frame(int from, int rows, int footer) {
        time(from, 1000);
        file.putInt(from);
        for (int row = from; row < from + rows; row++) {
            values(row);
        }
        file.putInt(footer);
    }

    private Outcome read() {
        return Outcome.of(CSAT, "a.dat", Arrays.copyOf(file.array(), file.position()));
    }

    @ParameterizedTest
    @CsvSource({
        "IEEE4, 0000c0bf, -1.5",
        "IEEE4B, bfc00000, -1.5",
        "IEEE8, 000000000000f8bf, -1.5",
        "IEEE8B, bff8000000000000, -1.5",
        "ULONG, feffffff, 4294967294",
        "LONG, feffffff, -2",
        "UINT2, fffe, 65534",
        "UINT4, fffffffe, 4294967294",
        "INT4, fffffffe, -2",
        "FP2, 1f3f, 7999",
        "FP2, e001, -0.001",
        "FP2, 207b, 12.3",
        "FP2, 9ffe, NaN",
        "FP2, 1fff, NaN",
        "BOOL, 01, -1",
        "BOOL4, 00000000, 0"
    })
    void decodesEachType(FieldType type, String hex, double value) {
        assertThat(hex).hasSize(2 * type.bytes);
        assertThat(Double.valueOf(type.read(ByteBuffer.wrap(HexFormat.of().parseHex(hex)), 0)))
                .isEqualTo(Double.valueOf(value));
    }

    @Test
    void tob1EqualsItsToa5TwinAlsoWhereFilesWereJoined() {
        text(TOB1);
        records(0, 300);
        text(TOB1);
        records(300, 700);

        assertThat(read().problem()).isEmpty();
        assertThat(read().blocks).hasSize(2).isEqualTo(Outcome.of(CSAT, Toa5Text.of(700)).blocks);
    }

    @Test
    void tob1BlocksOfZerosAndACutEndHarmNothingElse() {
        text(TOB1);
        records(0, 5);
        file.put(new byte[3 * (8 + RECORD)]);
        records(5, 11);
        file.position(file.position() - 1);

        assertThat(read().blocks).isEqualTo(Outcome.of(CSAT, Toa5Text.of(10)).blocks);
        assertThat(read().problem()).startsWith("byte " + (TOB1.length() + 150) + ": the time 1990-01-01");
        assertThat(read().problem()).endsWith("the last record is cut short");
    }

    @Test
    void tob1CarriesRecordsThatAreAllNaN() {
        text(TOB1);
        records(0, 2);
        time(2, 100_000_000);
        file.put(HexFormat.of().parseHex("ff".repeat(4) + "9ffe0000" + "ff".repeat(12) + "0000"));

        assertThat(read().sonic(SonicBlock::getV)).containsExactly(-1.25f, -1.25f, Float.NaN);
        assertThat(read().sonic(SonicBlock::getTemperature)[2]).isNaN();
    }

    @Test
    void tob1WithoutRecordsIsANote() {
        text(TOB1);

        assertThat(read().status()).isEqualTo("skipped");
        assertThat(read().problem()).isEqualTo("the file has no records");
    }

    @Test
    void tob3EqualsItsToa5TwinThroughPartFilledAndLeftoverFrames() {
        text(TOB3);
        frame(0, 4, STAMP << 16);
        int start = file.position();
        frame(4, 1, STAMP << 16 | 0x8000 | 16 + RECORD);
        frame(5, 2, STAMP << 16 | 0x8000 | 16 + 2 * RECORD);
        int unused = start + FRAME - file.position();
        file.position(start + FRAME - 4).putInt(STAMP << 16 | 0xC000 | unused);
        frame(7, 4, STAMP << 16 | 0x2000);
        frame(500, 4, 77 << 16);

        assertThat(read().problem()).isEmpty();
        assertThat(read().blocks).isEqualTo(Outcome.of(CSAT, Toa5Text.of(11)).blocks);
    }

    @Test
    void tob3ReportsRecordsLostInBadFrames() {
        text(TOB3);
        frame(0, 4, STAMP << 16);
        frame(4, 4, 0);
        frame(8, 4, STAMP << 16);
        frame(12, 4, STAMP << 16 | 0xC000 | 9);
        frame(16, 2, 0);

        assertThat(read().report.records()).isEqualTo(8);
        assertThat(read().problem())
                .contains("byte " + (TOB3.length() + FRAME) + ": 4 records are lost", "do not add up", "cut short");
    }

    @Test
    void tob3OfARingThatHasWrappedIsKeptWhole() {
        text(TOB3);
        frame(8, 4, STAMP << 16);
        frame(0, 4, STAMP << 16);
        frame(4, 4, STAMP << 16);

        assertThat(read().status()).isEqualTo("ok");
        assertThat(read().report.records()).isEqualTo(12);
    }

    @Test
    void refusesHeadersThatCannotBeTrusted() {
        assertThat(Outcome.of(CSAT, TOB1.replace("FP2", "FP9")).problem()).contains("line 5", "'FP9'");
        assertThat(Outcome.of(CSAT, TOB1.replace("\r", "")).problem()).contains("text mode");
        assertThat(Outcome.of(CSAT, TOB1.substring(0, 99)).problem()).contains("line 2", "cut short");
        assertThat(Outcome.of(CSAT, TOB3.replace("104", "999999999")).problem()).contains("line 2", "1048576");
        assertThat(Outcome.of(CSAT, TOB3.replace("TOB3", "TOB2")).problem()).contains("convert it");
    }
}
