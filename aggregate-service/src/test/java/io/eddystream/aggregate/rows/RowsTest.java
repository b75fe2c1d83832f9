package io.eddystream.aggregate.rows;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.eddystream.aggregate.TestTopology;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowsTest {
    private static String cell(Consumer<RowWriter> write) {
        String csv = TestTopology.csv(Rows.of("a", write.andThen(RowWriter::endRow)));
        return csv.substring(2, csv.length() - 1);
    }

    @ParameterizedTest
    @CsvSource({
        "0,0",
        "-0.0,0",
        "1,1",
        "100,100",
        "-2.5,-2.5",
        "0.001,0.001",
        "0.000123456789,0.000123457",
        "0.00001,1e-5",
        "-1.5e-12,-1.5e-12",
        "999999.7,1e6",
        "9.9999996,10",
        "123456.4,123456",
        "3e38,3e38",
        "NaN,''",
        "Infinity,''"
    })
    void numbersHaveSixDigits(double value, String expected) {
        assertThat(cell(out -> out.number(value))).isEqualTo(expected);
    }

    @Test
    void numbersOfAnySizeReadBack() {
        double[] values =
                new Random(1).doubles(20_000, -640, 640).map(Math::exp).toArray();
        List<String> lines = TestTopology.csv(Rows.of("a", out -> {
                    for (double value : values) {
                        out.number(value).endRow();
                    }
                }))
                .lines()
                .toList();
        double worst = 0;
        for (int i = 0; i < values.length; i++) {
            worst = Math.max(worst, Math.abs(Double.parseDouble(lines.get(i + 1)) / values[i] - 1));
        }
        assertThat(worst).isLessThan(5.01e-6);
    }

    @Test
    void heightsIntegersAndTimesAreExact() {
        assertThat(cell(out -> out.height(1_234_567))).isEqualTo("12345.67");
        assertThat(cell(out -> out.height(-5))).isEqualTo("-0.05");
        assertThat(cell(out -> out.height(4000))).isEqualTo("40");
        assertThat(cell(out -> out.integer(12_345_678_900L))).isEqualTo("12345678900");
        assertThat(cell(out -> out.time(1500))).isEqualTo("1970-01-01T00:00:01.500Z");
    }

    @Test
    void textStaysText() {
        assertThat(cell(out -> out.text("=1+1"))).isEqualTo("'=1+1");
        assertThat(cell(out -> out.text(" @x"))).isEqualTo("' @x");
        assertThat(cell(out -> out.text("-a,\"ε\"\n"))).isEqualTo("\"'-a,\"\"ε\"\"\n\"");
        assertThat(cell(out -> out.text("x".repeat(200_000)))).hasSize(200_000);
    }

    @Test
    void jsonHasAnObjectForEachRow() {
        JsonNode rows = TestTopology.json(Rows.of("text,words,number", out -> {
            out.text("a\"ε\n").words("calm|noise").number(1e-7).endRow();
            out.text(null).words("").number(Double.NaN).endRow();
        }));
        assertThat(rows.toString())
                .isEqualTo("[{\"text\":\"a\\\"ε\\n\",\"words\":[\"calm\",\"noise\"],\"number\":1.0E-7},"
                        + "{\"text\":null,\"words\":[],\"number\":null}]");
    }
}
