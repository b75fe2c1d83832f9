package io.eddystream.ingest.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.ingest.table.Outcome;
import io.eddystream.schemas.SonicBlock;
import java.time.Instant;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DelimitedTest {
    private static final byte[] OVER_MIDNIGHT =
            "time,u,v,w,ts\n23:59:58,1.4,2,0,9\n23:59:59,1.5,2,0,9\n00:00:00,1.6,2,0,9\n00:00:01,1.7,2,0,9\n"
                    .getBytes(UTF_8);
    private static final String GILL = "model: gill-hs";
    private static final String NAMED = GILL + ", rate: 10, file-time: yyyyMMddHHmm";
    private static final String BY_POSITION = ", columns: {w: 1, u: 2, v: 3, temperature: 4}";
    private static final Instant NOON = Instant.parse("2024-06-20T12:00:00Z");

    private static String rows(int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(i -> row.apply(i) + "\n").collect(Collectors.joining());
    }

    private static Outcome read(String keys, String text) {
        return Outcome.of(keys, "site/XX_EC_202406201200_v01.csv", text.getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    time                         | 2024-06-20T12:00:0%d.5
                    time                         | 2024-06-20T17:30:0%d.500+05:30
                    time                         | 2024-06-20 08:00:0%d.5 -0400
                    when                         | 2024/06/20 12:00:0%d.5Z
                    time                         | 6/20/2024 12:00:0%d.5 PM
                    time                         | '"Jun 20, 2024 12:00:0%d.5"'
                    TIMESTAMP                    | 2024062012000%d.50
                    time                         | 171888480%d.5
                    time                         | 171888480%d500
                    date,time                    | 20.06.2024,12:00:0%d.5
                    time,date                    | 12:00:0%d:500,20240620
                    Seconds,Nanoseconds          | 171888480%d,500000000
                    year,month,day,hour,min,sec  | 2024,6,20,12,0,%d.5
                    year,doy,hhmm,seconds        | 2024,172,1200,%d.5
                    time                         | 12:00:0%d.5
                    time.stamp                   | %d.5
                    seconds                      | 4320%d.5
                    """)
    void readsEachSpellingOfTime(String names, String spelling) {
        String text = names + ",u,v,w,ts\n" + rows(5, i -> String.format(Locale.ROOT, spelling, i) + ",1.5,2,0.1,20");
        Outcome read = read(GILL + ", file-time: yyyyMMddHHmm", text);

        assertThat(read.problem()).isEmpty();
        assertThat(read.times())
                .isEqualTo(IntStream.range(0, 5)
                        .mapToObj(i -> NOON.plusMillis(1000L * i + 500))
                        .toList());
        assertThat(read.sonic(SonicBlock::getU)).containsOnly(1.5f);
    }

    @Test
    void readsASpreadsheetsCountOfDays() {
        Outcome read = read(GILL, "timestamp,u,v,w,ts\n" + rows(5, i -> (45463.5 + i / 864000.0) + ",1.5,2,0.1,20"));

        assertThat(read.times()).startsWith(NOON).endsWith(NOON.plusMillis(400));
    }

    @Test
    void aTimeOfDayPassesMidnight() {
        Outcome read = Outcome.of(GILL + ", file-time: yyyyMMdd", "20240620.csv", OVER_MIDNIGHT);

        assertThat(read.times().get(0)).isEqualTo("2024-06-20T23:59:58Z");
        assertThat(read.times().get(3)).isEqualTo("2024-06-21T00:00:01Z");
    }

    @Test
    void rowsJustBeforeTheMidnightInTheNameAreNotADayLate() {
        Outcome read = Outcome.of(GILL + ", file-time: yyyyMMddHHmm", "202406210000.csv", OVER_MIDNIGHT);

        assertThat(read.times().get(0)).isEqualTo("2024-06-20T23:59:58Z");
        assertThat(read.times().get(3)).isEqualTo("2024-06-21T00:00:01Z");
        assertThat(Outcome.of(GILL + ", file-time: yyyyMMdd", "20240621.csv", OVER_MIDNIGHT)
                        .problem())
                .contains("just before midnight");
    }

    @Test
    void aZoneInTheFileIsNotShiftedAgain() {
        Outcome read = read(
                GILL + ", clock: +2", "time,u,v,w,ts\n" + rows(5, i -> "2024-06-20T14:00:0" + i + "+02:00,1.5,2,0,9"));

        assertThat(read.times()).startsWith(NOON);
        assertThat(read.problem()).contains("'clock' is not used");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            ignoreLeadingAndTrailingWhitespace = false,
            value = {
                "|+0.110,-0.930,+0.600,20.82,,,,",
                "|   0.11  -0.93   0.60  20.82 3A",
                "|0,11 -0,93 0,60 20,82",
                "|0,11;-0,93;0,6;20,82",
                "Mast 2|1.1E-1\t-9.3e-01\t.6\t20.82",
                "sep=;|\"0.11\";\"-0.93\";\"0.6\";\"20.82\""
            })
    void readsRowsWithoutHeaderOrTime(String title, String row) {
        Outcome read =
                read(NAMED + BY_POSITION + ", clock: +1", (title == null ? "" : title + "\n") + rows(20, i -> row));

        assertThat(read.status()).isEqualTo("ok");
        assertThat(read.times()).hasSize(20).endsWith(NOON.minusSeconds(3600).plusMillis(1900));
        assertThat(read.sonic(SonicBlock::getU)).containsOnly(-0.93f);
        assertThat(read.sonic(SonicBlock::getW)).containsOnly(0.11f);
        assertThat(read.sonic(SonicBlock::getTemperature)).containsOnly(293.97f);
    }

    @Test
    void aLostRowKeepsItsTurnAndAnEmptyLineHasNone() {
        String header = "u,v,w,ts\n";
        String text = header + "1.5,0,0,9\n\n2.5,0\n3.5,0,0,9\n" + header + "4.5,0,0,9\n,,,\n6.5,0,0,9\n,,,\n";
        Outcome read = read(NAMED, text);

        assertThat(read.sonic(SonicBlock::getU)).containsExactly(1.5f, 3.5f, 4.5f, 6.5f);
        assertThat(read.times())
                .containsExactly(NOON, NOON.plusMillis(200), NOON.plusMillis(300), NOON.plusMillis(500));
        assertThat(read.problem()).startsWith("line 4: the row has 2 fields and not 4");
    }

    @Test
    void dashesAreNoUnitsAndASpreadsheetsErrorIsNoComment() {
        Outcome read = read(NAMED, "u,v,w,ts\n-,-,-,-\n1.5,0,0,9\n# wiped dry\n#DIV/0!,0,0,9\n3.5,0,0,9\n");

        assertThat(read.times()).containsExactly(NOON, NOON.plusMillis(200));
        assertThat(read.problem()).isEqualTo("line 5: '#DIV/0!' is not a number; row dropped");
    }

    @Test
    void aNameCanMarkTheEnd() {
        String keys = GILL + ", rate: 10, file-time: {pattern: yyyyMMddHHmm, marks: end%s}";
        String whole = "u,v,w,ts\n" + rows(2999, i -> "1.5,0,0,9");
        String cut = "u,v,w,ts\n" + rows(1000, i -> "1.5,0,0,9");

        assertThat(read(keys.formatted(""), whole).times()).startsWith(NOON.minusSeconds(300));
        assertThat(read(keys.formatted(""), cut).problem()).contains("cover 100 s", "duration");
        assertThat(read(keys.formatted(", duration: 300"), cut).times()).startsWith(NOON.minusSeconds(300));
    }

    @Test
    void spreadsRowsThatShareAWholeSecond() {
        Outcome read = read(
                NAMED, "time.stamp,u   ,v   ,w   ,t\n" + rows(97, i -> (i + 3) / 10 + ".00, " + i + ".5, 0, 0, 9"));

        assertThat(read.times())
                .isEqualTo(IntStream.range(3, 100)
                        .mapToObj(i -> NOON.plusMillis(100L * i))
                        .toList());
        assertThat(read.status()).isEqualTo("ok");
    }

    @Test
    void findsNamesUnderATitleAndAboveUnits() {
        String text = "Exported,2024-06-21\n\nWind,,,Heat\nU,V,W,T_SONIC\n[cm/s],[cm/s],[cm/s],[K]\n"
                + rows(9, i -> "150,0,0,290");
        Outcome read = read(NAMED, text);

        assertThat(read.problem()).isEmpty();
        assertThat(read.sonic(SonicBlock::getU)).hasSize(9).containsOnly(1.5f);
        assertThat(read.sonic(SonicBlock::getTemperature)).containsOnly(290f);
    }

    @Test
    void saysWhatAnAmbiguousTableNeeds() {
        String table = "u,v,w,ts\n" + rows(99, i -> "1.5,0,0,9");

        assertThat(read(GILL, table).problem()).contains("no time column", "file-time");
        assertThat(read(GILL + ", file-time: yyyyMMddHHmm", table).problem()).contains("'rate' is needed");
        assertThat(read(GILL + ", rate: 10, file-time: yyyy-MM-dd", table).problem())
                .contains("no time like yyyy-MM-dd");
        assertThat(read(NAMED, rows(9, i -> "1.5,0,0,9")).problem()).contains("no header", "by position");
        assertThat(read(NAMED, table.replace("1.5", "150")).problem()).contains("whole numbers", "wind-unit");
        assertThat(read(NAMED, table.replace(",9", ",290")).problem()).contains("temperature-unit");
        assertThat(read(NAMED, table.replace('.', ',')).problem()).contains("it has 4 fields and the rows have 5");
        assertThat(read(NAMED, "Dear all,\nthe mast is down.\n").problem()).contains("no format that eddystream reads");
    }
}
