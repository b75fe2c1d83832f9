package io.eddystream.platform.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.LocalDateTime;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileTimeTest {
    private static FileTime parse(String value) {
        String text = "sites: [{id: s, instruments: [{id: i, model: csat3, file-time: " + value + "}]}]";
        return NetworkFile.parse(text, Path.of("."))
                .instruments()
                .get(0)
                .latest()
                .settings()
                .get(TableKeys.FILE_TIME);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    yyyyMMddHHmm                          | 201901010000/X_EC_202406201230_v01.csv | 2024-06-20T12:30
                    {pattern: "'G'DDDHHmm", year: 2015}   | data/G1042330.RAW.gz                   | 2015-04-14T23:30
                    yyyy/MM/dd/HH                         | raw/2024/06/20/07.csv                  | 2024-06-20T07:00
                    yyMMdd.HH                             | a_240620.24.csv                        | 2024-06-21T00:00
                    {pattern: yyyyMMdd, marks: end}       | 20240620_20240621.csv                  | 2024-06-21T00:00
                    yyyyMMdd                              | 99887766_20240620_20240621.csv         | 2024-06-20T00:00
                    yyyyMMdd                              | 202406201.csv                          |
                    """)
    void findsTheTimeInAName(String value, String name, LocalDateTime expected) {
        assertThat(parse(value).in(name).orElse(null)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "DDDHHmm, needs the year",
        "yyyymmddHHMMmm, is repeated",
        "YYYYMMdd, single quotes",
        "yyyyHH, needs MM and dd"
    })
    void refusesAPatternThatGivesNoDate(String value, String cause) {
        assertThatThrownBy(() -> parse(value))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContainingAll("line 1", cause);
    }
}
