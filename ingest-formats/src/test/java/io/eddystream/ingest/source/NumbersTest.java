package io.eddystream.ingest.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NumbersTest {
    @Test
    void agreesWithTheJdkToTheLastBit() {
        Random random = new Random(1);
        for (int i = 0; i < 5000; i++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);
            String text = String.format(Locale.ROOT, "%." + random.nextInt(19) + (i % 2 == 0 ? "f" : "E"), value);
            assertThat(Numbers.parse(text)).as(text).isEqualTo(Double.parseDouble(text));
            assertThat(Numbers.parse(text.replace('.', ','))).as(text).isEqualTo(Double.parseDouble(text));
        }
    }

    @Test
    void wordsAreReadAsSingleFieldsAre() throws IOException {
        Random random = new Random(1);
        byte[] alphabet = "00123456789989..-,E/:\u00B9".getBytes(StandardCharsets.ISO_8859_1);
        Words words = new Words();
        for (int i = 0; i < 50_000; i++) {
            byte[] text = new byte[24];
            Arrays.fill(text, (byte) ' ');
            int length = 1 + random.nextInt(11);
            for (int k = 1; k <= length; k++) {
                text[k] = alphabet[random.nextInt(alphabet.length)];
            }
            Lines line = Source.of("a", text).headLines();
            line.next();
            words.begin(line);
            assertThat(Double.doubleToLongBits(words.nextNumber()))
                    .as(line.text())
                    .isEqualTo(Double.doubleToLongBits(Numbers.parse(text, 1, 1 + length)));
            assertThat(words.hasNext()).isFalse();
        }
    }

    @Test
    void readsOtherSpellings() {
        for (String text : List.of(" -1.5 ", "\"-1,5\"", "\u22121.5", "-15D-1", "-.15e+1", "\u00A0-1.50\u00A0")) {
            assertThat(Numbers.parse(text)).as(text).isEqualTo(-1.5);
        }
        assertThat(Numbers.parse("+2.")).isEqualTo(2);
    }

    @Test
    void tellsMissingValuesFromDamage() {
        for (String text : List.of("", "  ", "NAN", "\"NaN\"", "-nan", "NA", "#N/A", "-INF", "null")) {
            assertThat(Numbers.parse(text)).as(text).isNaN();
        }
        for (String text :
                List.of(".", "1.2.3", "1,234.5", "1e", "1e+", "1 2", "0x10", "1f", "--1", "-1e999", "nano")) {
            assertThat(Numbers.isInvalid(Numbers.parse(text))).as(text).isTrue();
        }
    }
}
