package io.eddystream.ingest.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.ingest.read.Description;
import io.eddystream.ingest.table.Outcome;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeFormsTest {
    private static final Instant START = Instant.parse("2019-07-30T11:30:00.500Z");

    /** Five rows a second apart, with the digit of the second in place of {@code %d}. */
    private static Outcome read(String keys, String file, String names, String spelling) {
        String text = IntStream.range(0, 5)
                .mapToObj(i -> String.format(Locale.ROOT, spelling, i) + ",1.5,2,0.1,20\n")
                .collect(Collectors.joining("", names.replace("\\n", "\n") + ",u,v,w,ts\n", ""));
        return Outcome.of("model: csat3" + (keys == null ? "" : ", " + keys), file, text.getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            | a.csv          | SECONDS,NANOSECONDS,RECORD | 93333420%d,500000000,7 | names of the columns
            | a.csv          | SECONDS,NANOSECONDS | 93333420%d,500000000 | names of the columns
            | a.csv          | pc_time | 156448620%d.5 |
            | a.csv          | t | 364733100%d.5 | seconds since 1904
            | a.csv          | time | 2019-07-30 12:30:0%d.5 (CET) |
            | a.csv          | time | 2019-07-30 13:30:0%d.5 Europe/Berlin |
            | a.csv          | time | 2019-07-30 07:30:0%d.5 America/New_York |
            clock: +3 | a.csv | time (EAT) | 2019-07-30 14:30:0%d.5 |
            | a_20190730.csv | time | 93333420%d.5 | file's name
            | a.csv          | seconds_since_1990 | 93333420%d.5 | column's name
            | a.csv          | Seconds,Nanoseconds,Date | 93333420%d,500000000,2019-07-30 | same row
            time-format: seconds-since-1990, clock: +1 | a.csv | time | 93333780%d.5 |
            | a.csv          | time | 364733100%d.5 | seconds since 1904
            | a.csv          | time | 156448620%d.5 |
            | a.csv          | SECONDS,NANOSECONDS,RECORD | 156448620%d,500000000,7 |
            file-time: yyyyMMddHHmm | 201907301130.csv | time | 11300%d.5 | hhmmss
            file-time: yyyyMMdd | 20190730.csv | time | 11300%d.5 | hhmmss
            file-time: yyyyMMdd, clock: -8 | 20190730.csv | time | 03300%d.5 | leading zeros
            file-time: yyyyMMdd, clock: -8 | 20190730.csv | hhmmss | 3300%d.5 |
            file-time: yyyyMMdd, time-format: seconds | 20190730.csv | time | 4140%d.5 |
            file-time: yyyyMMddHHmm | 201907301130.csv | time | 4140%d.5 |
            | a.csv | date,time | 20190730,11300%d.5 | hhmmss
            | a.csv | date,seconds | 2019-07-30,4140%d.5 |
            | a.csv | time (UTC+2) | 2019-07-30 13:30:0%d.5 | UTC+2
            | a.csv | Time [GMT-03:30] | 2019-07-30 08:00:0%d.5 | -03:30
            | a.csv | time UTC+5.75 | 2019-07-30 17:15:0%d.5 | +05:45
            | a.csv | timestamp_CET | 2019-07-30 12:30:0%d.5 | CET
            | a.csv | date,time (EDT) | 2019-07-30,07:30:0%d.5 | EDT
            | a.csv | time,zone | 2019-07-30 20:30:0%d.5,JST | JST
            | a.csv | '# Time zone: Europe/Berlin\\ntime' | 2019-07-30 13:30:0%d.5 | Europe/Berlin
            | a.csv | '# Logger clock: UTC+2\\ntime' | 2019-07-30 13:30:0%d.5 | UTC+2
            | a.csv | '# All times are CET\\ntime' | 2019-07-30 12:30:0%d.5 | CET
            | a.csv | '# local standard time (UTC-5)\\ntime' | 2019-07-30 06:30:0%d.5 | UTC-5
            | a.csv | '# Export time 2020-01-05 10:00:00 CET\\ntime' | 2019-07-30 11:30:0%d.5 |
            | a.csv | '# time series of the WEST MAST\\ntime' | 2019-07-30 11:30:0%d.5 |
            | a.csv | time,label | 2019-07-30 13:30:0%d.5,CEST | CEST
            | a.csv | time,utc_offset | 2019-07-30 13:30:0%d.5,+02:00 | +02:00
            | a.csv | time,utc_offset | 2019-07-30 11:30:0%d.5,0 |
            | a.csv | time_utc | 2019-07-30 11:30:0%d.5 |
            clock: +1 | a.csv | time (UTC+2) | 2019-07-30 12:30:0%d.5 | takes precedence
            file-time: yyyyMMdd | 20190730.csv | time (UTC+2) | 13:30:0%d.5 | UTC+2
            | a.csv | time | 2019-07-30 13:30:0%d.5 CEST |
            | a.csv | time | 2019-07-30 04:30:0%d.5 PDT |
            | a.csv | time | 2019-07-30 13:30:0%d.5 UTC+2 |
            | a.csv | time | 2019-07-30T13:30:0%d.5+02:00[Europe/Berlin] |
            | a.csv | time (UTC+1) | 2019-07-30 13:30:0%d.5 CEST |
            clock: +8 | a.csv | time | 2019-07-30 19:30:0%d.5 CST |
            | a_2019-07-30.csv | time | 19-07-30 11:30:0%d.5 | read as 2019-07-30
            | a_2019-07-30.csv | time | 30/07/19 11:30:0%d.5 | read as 2019-07-30
            | a_2019-07-30.csv | time | 19-Jul-30 11:30:0%d.5 | read as 2019-07-30
            | a_2019-07-30.csv | time | 19073011300%d.5 | read as 2019-07-30
            | a_2019-07-30.csv | date,time | 190730,11:30:0%d.5 | read as 2019-07-30
            date-order: year-first | a.csv | time | 19.07.30 11:30:0%d.5 |
            date-order: year-first | a.csv | time | 190730 11300%d.5 |
            | a.csv | yy,month,day,hour,min,sec | 19,7,30,11,30,%d.5 |
            """)
    void readsTheTimeAndSaysHow(String keys, String file, String names, String spelling, String note) {
        Outcome read = read(keys, file, names, spelling);

        assertThat(read.times()).as(read.problem()).startsWith(START).endsWith(START.plusSeconds(4));
        assertThat(read.status()).isEqualTo("ok");
        if (note == null) {
            assertThat(read.problem()).isEmpty();
        } else {
            assertThat(read.problem()).contains(note);
        }
    }

    @Test
    void aCountThatWouldBeAFutureCampbellTimeIsUnixTime() {
        long tens = Instant.now().minus(Duration.ofDays(18 * 365)).getEpochSecond() / 10;

        assertThat(read(null, "a.csv", "time", tens + "%d").times()).startsWith(Instant.ofEpochSecond(10 * tens));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            | time | 93333420%d.5 | time-format | unix (1999-07-30) or seconds-since-1990 (2019-07-30)
            file-time: yyyyMMdd | time | 4140%d.5 | time-format | hhmmss or seconds
            | date,time | 2019-07-30,113%d | time-format | hhmm
            | time | 2019-07-30 19:30:0%d.5 CST | clock | CST
            | time (IST) | 2019-07-30 17:00:0%d.5 | clock | IST
            | time (EAT) | 2019-07-30 14:30:0%d.5 | clock | EAT
            | time_BRT | 2019-07-30 08:30:0%d.5 | clock | BRT
            | time,utc_offset | 2019-07-30 06:30:0%d.5,-300 | clock | 300
            | time..UTC.2. | 2019-07-30 13:30:0%d.5 | clock | UTC.2
            | time | 19-07-30 11:30:0%d.5 | date-order | day-first or year-first
            | time | 07/08/2019 11:30:0%d.5 | date-order | day-first or month-first
            """)
    void namesTheSettingThatDecides(String keys, String names, String spelling, String key, String detail) {
        Outcome read = read(keys, "20010101.csv", names, spelling);
        String text =
                names + ",u,v,w,ts\n" + spelling.formatted(0) + ",1.5,2,0,9\n" + spelling.formatted(1) + ",1.5,2,0,9\n";

        assertThat(read.blocks).isEmpty();
        assertThat(read.problem()).contains("'" + key + "'", detail);
        assertThat(Outcome.of(null, text).report.description().needs())
                .extracting(Description.Need::key)
                .containsExactly(key);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 59.5 100.5 101.5",
        "0, 59.5 60.5 61.5",
        "41400, 113059.5 113100.5 113101.5",
        "41400, 41459.5 41460.5 41461.5"
    })
    void theEndOfAMinuteTellsSecondsFromDigits(int minute, String stamps) {
        byte[] text = ("time,u,v,w,ts\n" + (stamps + " ").replace(" ", ",1.5,2,0,9\n")).getBytes(UTF_8);
        Instant start = Instant.parse("2019-07-30T00:00:59.500Z").plusSeconds(minute);

        assertThat(Outcome.of("model: csat3, file-time: yyyyMMdd", "20190730.csv", text)
                        .times())
                .containsExactly(start, start.plusSeconds(1), start.plusSeconds(2));
    }

    @Test
    void digitsAfterMidnightAreToldFromSecondsWhenTheFirstMinuteEnds() {
        String text = IntStream.range(0, 7000)
                .mapToObj(i -> String.format(Locale.ROOT, "%.2f,1.5,2,0.1,20%n", i / 6000 * 100 + i % 6000 / 100.0))
                .collect(Collectors.joining("", "time,u,v,w,ts\n", ""));

        assertThat(Outcome.of("model: csat3, file-time: yyyyMMdd", "20190730.csv", text.getBytes(UTF_8))
                        .times())
                .endsWith(Instant.parse("2019-07-30T00:01:09.990Z"));
    }

    @ParameterizedTest
    @CsvSource({"07/07/2019, 08/07/2019", "07/07/2019, 07/08/2019"})
    void aDateThatReadsBothWaysIsSettledByTheNext(String first, String next) {
        String text = "time,u,v,w,ts\n" + first + " 23:59:59,1.5,2,0,9\n" + next + " 00:00:00,1.6,2,0,9\n";

        assertThat(Outcome.of("model: csat3", "20190707.csv", text.getBytes(UTF_8))
                        .times())
                .containsExactly(Instant.parse("2019-07-07T23:59:59Z"), Instant.parse("2019-07-08T00:00:00Z"));
    }
}
