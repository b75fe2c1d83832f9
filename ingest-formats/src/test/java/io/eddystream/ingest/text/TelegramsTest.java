package io.eddystream.ingest.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.eddystream.ingest.table.Outcome;
import io.eddystream.schemas.SonicBlock;
import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TelegramsTest {
    private static final Instant START = Instant.parse("2019-07-30T11:30:00Z");
    private static final String NAMED = ", rate: 1, file-time: yyyyMMddHHmm";
    private static final String WINDMASTER = "Q,+001.50,-002.00,+000.25,M,+343.70,+020.00,0B,";
    private static final String METEK = "M:x =   150 y =   200 z =    25 t =  2000";
    private static final String TRISONICA = "S 02.50 D 323 U 01.50 V -02.00 W 00.25 T 20.00 H 40.10";

    private static String gill(String body) {
        return "\u0002" + body + "\u0003" + "%02X".formatted(body.chars().reduce(0, (sum, c) -> sum ^ c));
    }

    private static Outcome read(String model, String... lines) {
        return Outcome.of("model: " + model, "201907301130.log", (String.join("\r\n", lines) + "\r\n").getBytes(UTF_8));
    }

    /** Six lines, with the second's digit in place of {@code #} in the prefix. */
    private static Outcome repeated(String model, String prefix, String telegram) {
        return read(
                model,
                IntStream.range(0, 6)
                        .mapToObj(i -> prefix.replace("#", String.valueOf(i)) + telegram)
                        .toArray(String[]::new));
    }

    private static void assertSamples(Outcome read) {
        assertThat(read.status()).as(read.problem()).isEqualTo("ok");
        assertThat(read.times()).hasSize(6).startsWith(START).endsWith(START.plusSeconds(5));
        assertThat(read.sonic(SonicBlock::getU)).containsOnly(new float[] {1.5f}, within(0.004f));
        assertThat(read.sonic(SonicBlock::getV)).containsOnly(new float[] {-2}, within(0.004f));
        assertThat(read.sonic(SonicBlock::getW)).containsOnly(new float[] {0.25f}, within(0.004f));
        assertThat(read.sonic(SonicBlock::getTemperature)).containsOnly(new float[] {293.15f}, within(0.02f));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "2019-07-30 11:30:0#.000 ",
                "2019-07-30T11:30:0#Z,",
                "[2019-07-30 11:30:0#,000] ",
                "156448620#.000\t",
                "11:30:0#.0: ",
                "2019-07-30,11:30:0#,",
                "\"2019-07-30 11:30:0#\",1#,",
                "2019-07-30 13:30:0# CEST ",
                "2019 07 30 11:30:0#.0000 COM3 ",
                "7/30/2019 11:30:0# AM;",
                "1# "
            })
    void readsEachTelegramAfterEachPrefix(String prefix) {
        assertSamples(repeated("gill-windmaster" + NAMED, prefix, gill(WINDMASTER)));
        assertSamples(repeated("metek-usa1" + NAMED, prefix, METEK));
        assertSamples(repeated("trisonica" + NAMED, prefix, TRISONICA));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Q,+002.92,-003.89,+000.49,N,+343.70,+020.00,00,",
                "A,+003.36,-004.47,+000.56,P,+020.00,00,",
                "Q,+005.400,-007.200,+000.900,K,+343.71,00,+2.4181,+2.4187,",
                "Q,+0295.3,-0393.7,+0049.2,F,+343.70,+020.00,0A,"
            })
    void convertsGillsUnits(String body) {
        assertSamples(repeated("gill-windmaster" + NAMED, "", gill(body)));
    }

    @Test
    void readsGillTelegramsAsProgramsSaveThem() {
        String keys = "gill-windmaster" + NAMED;
        String stamp = "2019-07-30 11:30:0#,";
        String framed = gill(WINDMASTER);

        assertSamples(repeated(keys, stamp, framed.replaceAll("\\p{Cntrl}", "")));
        assertSamples(repeated(keys, stamp, framed.replace("\u0002", "<STX>").replace("\u0003", "<ETX>")));
        assertSamples(repeated(keys, stamp, framed.replaceAll("[^,]+", "\"$0\"")));
        assertSamples(repeated(keys, stamp, framed.replace(",", ", ")));
        assertSamples(repeated(keys, stamp.replace(',', ';'), "Q;1,5;-2;0,25;M;343,7;20;0B;57"));
        assertSamples(repeated(keys, stamp, '"' + framed + '"'));
        assertSamples(repeated(keys, stamp, "Q,1.5,-2,0.25,M,343.7,20,0,57"));
        assertSamples(repeated(keys, stamp, "Q,5.4,-7.2,0.9,K,20.00,00"));
        assertSamples(repeated(keys + ", wind-unit: cm/s", stamp, gill("Q,+150.00,-200.00,+025.00,N,+020.00,00,")));
        assertSamples(
                repeated("gill-r3, temperature-unit: m/s" + NAMED, stamp, gill("01,0A,+01.50,-02.00,+00.25,343.71,")));
    }

    @Test
    void aHeaderNamesTheFieldsOfAGillTelegram() {
        String row = gill("Q,+002.92,-003.89,+000.49,N,+020.00,00,");
        String[] lines = IntStream.range(-1, 6)
                .mapToObj(i -> i < 0 ? "time,node,Ux,Uy,Uz,unit,air,code,sum" : "2019-07-30 11:30:0" + i + "," + row)
                .toArray(String[]::new);

        assertSamples(read("gill-windmaster, columns: {u: Ux, temperature: air}", lines));
    }

    @Test
    void aDamagedGillTelegramCostsOneSampleAndAStatusIsHexadecimal() {
        String good = gill(WINDMASTER);
        Outcome read = read(
                "gill-windmaster" + NAMED,
                good,
                good.replace("+001.50", "+007.50"),
                good.substring(0, 20),
                gill("Q,,,,M,,,07,"),
                gill("Q,+999.99,+999.99,+999.99,M,+999.99,+999.99,10,"),
                good,
                good);

        assertThat(read.times()).startsWith(START, START.plusSeconds(3));
        assertThat(read.sonic(SonicBlock::getU)).containsExactly(1.5f, Float.NaN, Float.NaN, 1.5f, 1.5f);
        assertThat(read.sonic(SonicBlock::getDiagnostic)).containsExactly(11, 7, 16, 11, 11);
        assertThat(read.problem()).startsWith("line 2: the telegram's checksum is wrong");
    }

    @Test
    void refusesGillTelegramsWithoutThreeComponents() {
        assertThat(repeated("gill-windmaster" + NAMED, "", gill("Q,229,002.74,+000.25,M,+343.70,+020.00,00,"))
                        .problem())
                .contains("direction and speed");
        assertThat(repeated("gill-windmaster" + NAMED, "", gill("Q,229,002.74,M,00,"))
                        .problem())
                .contains("two axes");
    }

    @Test
    void onlyAMeteksWindMessagesAndErrorsTakeATurn() {
        Outcome read = read(
                "metek-usa1" + NAMED,
                METEK,
                "M:e1=  1234 e2=   -20",
                METEK.replace("M:", "H:"),
                "T:30.07.19 11:30:02",
                "E:quality < 50%",
                METEK.replace("M:", "D:"),
                METEK + METEK,
                "M:x =   150 y =   200 z =    2",
                METEK,
                METEK);

        assertThat(read.times()).extracting(time -> time.getEpochSecond() % 60).containsExactly(0L, 1L, 3L, 6L, 7L);
        assertThat(read.report.problems().toString())
                .contains("line 5: the sonic reports 'E:quality", "line 7", "line 8", "heater");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "U 01.50 V -02.00 W 00.25 T 20.00",
                "S  02.50 S2  02.49 D  323 DV  005 U  01.50 V -02.00 W  00.25 T  20.00 C 343.20 PI -001.8 RO  000.9 MD  110",
                "S 02.50,D 323,U 01.50,V -02.00,W 00.25,T 20.00"
            })
    void aTrisonicasOtherTagsDoNotMatter(String telegram) {
        assertSamples(repeated("trisonica", "2019-07-30 11:30:0# ", telegram));
    }

    @Test
    void commasCanStandBetweenATrisonicasTagsAndValues() {
        assertSamples(repeated("trisonica", "2019-07-30 11:30:0#,", TRISONICA.replaceAll(" +", ",")));
    }

    @Test
    void aTrisonicasUBlowsEastAndAnotherMakersModelIsNoted() {
        assertThat(repeated("trisonica, azimuth: 0" + NAMED, "", TRISONICA)
                        .sonic()
                        .get(0)
                        .getBearing())
                .isEqualTo(270);
        assertThat(repeated("csat3" + NAMED, "", TRISONICA).problem())
                .contains("such as trisonica", "'model' is csat3");
    }
}
