package io.eddystream.ingest.text;

import static io.eddystream.ingest.table.Toa5Text.HEADER;
import static io.eddystream.ingest.table.Toa5Text.START;
import static io.eddystream.ingest.table.Toa5Text.row;
import static io.eddystream.ingest.table.Toa5Text.rows;
import static io.eddystream.ingest.table.Toa5Text.time;
import static io.eddystream.ingest.table.Toa5Text.u;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.eddystream.ingest.table.Outcome;
import io.eddystream.ingest.table.Toa5Text;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.SonicBlock;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class Toa5Test {
    private static final String CSAT = "model: csat3";
    private static final String CLEAN = Toa5Text.of(700);

    @Test
    void givesBlocksOfUtcMinutesInSiUnits() {
        Outcome read = Outcome.of(CSAT + ", clock: '-07:00', height: 3, azimuth: 200", CLEAN);

        assertThat(read.report.format()).isEqualTo("toa5");
        assertThat(read.report.records()).isEqualTo(700);
        assertThat(read.report.problems()).isEmpty();
        assertThat(read.sonic()).extracting(block -> Packed.count(block.getU())).containsExactly(600, 100);
        assertThat(read.times().get(601)).isEqualTo("2024-06-21T07:00:00.100Z");
        SonicBlock second = read.sonic().get(1);
        assertThat(second.getRate()).isEqualTo(10);
        assertThat(second.getHeight()).isEqualTo(3);
        assertThat(second.getBearing()).isEqualTo(200);
        assertThat(Packed.floats(second.getU())).startsWith(2.6f, 2.601f);
        assertThat(Packed.floats(second.getV())).containsOnly(-1.25f);
        assertThat(Packed.floats(second.getW())).startsWith(0.5f, 0.75f, -0.75f);
        assertThat(Packed.floats(second.getTemperature())).containsOnly(293.65f);
        assertThat(Packed.floats(second.getDiagnostic())).startsWith(10, 11);
    }

    static Stream<Arguments> savedForms() {
        String semicolons = CLEAN.replace(',', ';');
        String bare = CLEAN.replace("flux, v2", "flux").replace("\"", "");
        return Stream.of(
                        arguments("CRLF", CLEAN.replace("\n", "\r\n")),
                        arguments("CR", CLEAN.replace("\n", "\r")),
                        arguments("CR CR LF", CLEAN.replace("\n", "\r\r\n")),
                        arguments("no last line end", CLEAN.stripTrailing()),
                        arguments("byte-order mark", "\uFEFF" + CLEAN),
                        arguments("UTF-16", CLEAN.getBytes(UTF_16)),
                        arguments("UTF-16 with tabs", bare.replace(',', '\t').getBytes(UTF_16LE)),
                        arguments("Latin-1", CLEAN.getBytes(ISO_8859_1)),
                        arguments("semicolons", semicolons),
                        arguments("decimal commas", semicolons.replace('.', ',')),
                        arguments("no quotes", bare),
                        arguments("blanks after commas", CLEAN.replace(",", ", ")),
                        arguments("a trailing comma", CLEAN.replace("\n", ",\n")),
                        arguments("lower case", CLEAN.toLowerCase(Locale.ROOT)),
                        arguments("upper case", CLEAN.toUpperCase(Locale.ROOT)),
                        arguments("a title", "Mast 2, June\n\n" + CLEAN),
                        arguments("empty rows", HEADER + rows(0, 9) + "\n,,,,,,\n" + rows(9, 700) + ",,,,,,\n\n"),
                        arguments("a repeated header", HEADER + rows(0, 9) + HEADER + rows(9, 700)),
                        arguments("NUL padding", CLEAN + "\0".repeat(500)),
                        arguments("typeset minus", CLEAN.replace(",-", ",\u2212")),
                        arguments("24:00", CLEAN.replace("2024-06-21 00:00:00\"", "2024-06-20 24:00:00\"")),
                        arguments("T", CLEAN.replaceAll("(-2.) ", "$1T")),
                        arguments("dotted dates", CLEAN.replaceAll("2024-06-(..)", "$1.06.2024")),
                        arguments("day first", CLEAN.replaceAll("2024-06-(..)", "$1/06/2024")),
                        arguments("month first", CLEAN.replaceAll("2024-06-(..)", "6/$1/2024")),
                        arguments("month's name", CLEAN.replaceAll("2024-06-(..)", "$1 Jun 2024")),
                        arguments("without its first line", CLEAN.substring(CLEAN.indexOf('\n') + 1)))
                .map(form -> arguments(
                        form.get()[0], form.get()[1] instanceof String s ? s.getBytes(UTF_8) : form.get()[1]));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("savedForms")
    void givesTheCleanResultHoweverItWasSaved(String form, byte[] content) {
        Outcome read = Outcome.of(CSAT, "a.dat", content);

        assertThat(read.problem()).isEmpty();
        assertThat(read.blocks).hasSize(2).isEqualTo(Outcome.of(CSAT, CLEAN).blocks);
    }

    @Test
    void asksForTheOrderOfAnAmbiguousDate() {
        String text = Toa5Text.of(50).replace("2024-06-20", "02/06/2024");

        assertThat(Outcome.of(CSAT, text).problem()).contains("'02/06/2024 23:59:00'", "date-order");
        assertThat(Outcome.of(CSAT + ", date-order: month-first", text).times().get(0))
                .isEqualTo("2024-02-06T23:59:00Z");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"NAN\"", "NAN", "nan", "-9999", "-9999.0", "-99999", "7999", "\"-INF\"", "", "1e999"})
    void carriesAMissingValueAsNaN(String marker) {
        Outcome read = Outcome.of(CSAT, Toa5Text.of(5).replace("2.002", marker));

        assertThat(read.sonic(SonicBlock::getU)).containsExactly(u(0), u(1), Float.NaN, u(3), u(4));
    }

    @Test
    void keepsTheRowsAroundDamageAndNamesEachLine() {
        String text = HEADER
                + rows(0, 3)
                + row(3).substring(0, 30) + "\n"
                + row(4).substring(0, 30) + row(5)
                + row(6).replace("2.006", "2.0x6")
                + row(7).replace(",2.007", ",2.0" + "\0".repeat(99) + "7")
                + row(8).replace("23:59", "23:61")
                + rows(9, 11)
                + row(11).substring(0, 33);
        Outcome read = Outcome.of(CSAT, text);

        assertThat(read.status()).isEqualTo("damaged");
        assertThat(read.sonic(SonicBlock::getU)).containsExactly(u(0), u(1), u(2), Float.NaN, u(9), u(10));
        assertThat(read.report.problems())
                .extracting(problem -> problem.place())
                .containsExactly("line 8", "line 9", "line 10", "line 11", "line 12", "line 15");
        assertThat(read.problem()).contains("'2.0x6' in 'Ux' is not a number", "NUL", "the last line is cut short");
    }

    @Test
    void dropsALastLineThatIsCutWithinItsLastValue() {
        String text = Toa5Text.of(5);
        Outcome read = Outcome.of(CSAT, text.substring(0, text.length() - 2));

        assertThat(read.report.records()).isEqualTo(4);
        assertThat(read.problem()).isEqualTo("line 9: the last line is cut short");
    }

    @Test
    void keepsWhatACutGzipFileHoldsAndNamesTheLine(@TempDir Path folder) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(CLEAN.getBytes(UTF_8));
        }
        Outcome read = Outcome.of(
                CSAT, Files.write(folder.resolve("a.gz"), Arrays.copyOf(packed.toByteArray(), packed.size() / 2)));

        assertThat(read.report.records()).isBetween(200L, 500L);
        assertThat(read.problem()).startsWith("line " + (read.report.records() + 5) + ": the gzip data end early");
    }

    @Test
    void boundsTheNumberOfProblems() {
        Outcome read = Outcome.of(CSAT, Toa5Text.of(5) + "noise\n".repeat(5000));

        assertThat(read.report.problems()).hasSize(11);
        assertThat(read.problem()).endsWith("and 4990 more faults");
    }

    @Test
    void followsTheColumnsOfAnotherLoggerInMidFile() {
        String swapped = """
                "TOA5","Mast","CR6","8","CR6.Std.10","CPU:new.CR6","2","fast"
                "TIMESTAMP","Ts","Uz","Uy","Ux"
                "TS","K","cm/s","cm/s","cm/s"
                "","Smp","Smp","Smp","Smp"
                "2024-06-20 23:59:00.3",290,10,20,450
                """;
        Outcome read = Outcome.of(CSAT, Toa5Text.of(3) + swapped);

        assertThat(read.problem()).isEmpty();
        assertThat(read.sonic(SonicBlock::getU)).containsExactly(u(0), u(1), u(2), 4.5f);
        assertThat(read.sonic(SonicBlock::getTemperature)).endsWith(293.65f, 290);
    }

    @Test
    void readsToaci1() {
        String header =
                "\"TOACI1\",\"Mast\",\"fast\"\n\"TMSTAMP\",\"RECNBR\",\"Ux\",\"Uy\",\"Uz\",\"Ts\",\"diag_csat\"\n";

        assertThat(Outcome.of(CSAT, header + rows(0, 700)).blocks).isEqualTo(Outcome.of(CSAT, CLEAN).blocks);
    }

    @Test
    void aHeaderAloneLosesNothing() {
        Outcome read = Outcome.of(CSAT, HEADER);

        assertThat(read.status()).isEqualTo("skipped");
        assertThat(read.problem()).isEqualTo("the file has no records");
    }

    @Test
    void givesTheSameSamplesHoweverTheRowsAreSplitAmongFiles() {
        Outcome first = Outcome.of(CSAT, HEADER + rows(0, 601));
        Outcome second = Outcome.of(CSAT, HEADER + rows(601, 700));

        assertThat(first.times()).startsWith(START).endsWith(time(600));
        assertThat(second.times()).startsWith(time(601)).hasSize(99);
        assertThat(first.sonic()).extracting(SonicBlock::getRate).containsExactly(10.0, 10.0);
    }

    @Test
    void refusesTablesThatCannotBeASonics() {
        assertThat(Outcome.of(CSAT, CLEAN.replace("Uy", "co2")).problem()).contains("no sonic's u, v and w", "'co2'");
        assertThat(Outcome.of(CSAT + ", columns: {u: Uq}", CLEAN).problem()).contains("no column is named 'Uq'");
        assertThat(Outcome.of(CSAT + ", rate: 20", CLEAN).problem()).contains("'rate' is 20 Hz", "give 10 Hz");
        assertThat(Outcome.of(CSAT, CLEAN.replace("m/s", "mV")).problem()).contains("'Ux' is a voltage");
        assertThat(Outcome.of(CSAT, CLEAN.replaceAll(":\\d\\d(\\.\\d)?\",", "\","))
                        .problem())
                .contains("seconds lost");
        assertThat(Outcome.of("model: windcube-v2", CLEAN).problem()).contains("is a lidar");
    }

    @Test
    void aWrongTemperatureUnitCostsOnlyTheTemperature() {
        String kelvin = CLEAN.replace(",20.5,", ",340.2,");
        Outcome read = Outcome.of(CSAT, kelvin);

        assertThat(read.status()).isEqualTo("damaged");
        assertThat(read.sonic(SonicBlock::getU)).hasSize(700);
        assertThat(read.sonic(SonicBlock::getTemperature)).containsOnly(Float.NaN);
        assertThat(read.problem()).contains("about 340", "temperature-unit");
        assertThat(Outcome.of(CSAT + ", temperature-unit: m/s", kelvin).sonic(SonicBlock::getTemperature))
                .containsOnly((float) (340.2 * 340.2 / 403));
    }

    @Test
    void refusesInputPastTheLimits() {
        String wide = "\"TOA5\"\n" + "c,".repeat(5000) + "\n";

        assertThat(Outcome.of(CSAT, wide).problem()).contains("more than 4096 columns");
        Outcome longLine = Outcome.of(CSAT, CLEAN + "1".repeat(3 << 20));
        assertThat(longLine.problem()).contains("line 705", "1 MiB");
        assertThat(longLine.report.records()).isEqualTo(700);
    }
}
