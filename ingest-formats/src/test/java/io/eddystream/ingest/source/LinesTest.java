package io.eddystream.ingest.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinesTest {
    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void everyEncodingAndLineEndGivesTheSameLines(String encoding) throws IOException {
        for (String mark : encoding.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
            for (String end : List.of("\n", "\r\n", "\r")) {
                String text = mark + String.join(end, "angle (°)", "", "1.5\t2.5", "last");
                Lines lines =
                        Source.of("a", text.getBytes(Charset.forName(encoding))).lines();
                assertThat(describe(lines)).containsExactly("1 angle (°)", "2 ", "3 1.5\t2.5", "4 last unended");
            }
        }
    }

    @Test
    void linesDoNotDependOnWhereTheBufferEnds() throws IOException {
        byte[] text = "first line\r\n\r\n\0\0second\r\na much longer third line\rfourth\n".getBytes(UTF_8);
        for (int buffer = 1; buffer < text.length + 2; buffer++) {
            assertThat(describe(new Lines(new ByteArrayInputStream(text), buffer)))
                    .containsExactly("1 first line", "2 ", "3 second", "4 a much longer third line", "5 fourth");
        }
    }

    @Test
    void nulBytesAreDroppedAndThoseWithinTextAreMarked() throws IOException {
        String text = "\0\0a\nb\0\n1.2\0003\n4.5" + "\0".repeat(512) + "\n" + "\0".repeat(3 << 20) + "c\n\0\0";
        assertThat(describe(Source.of("a", text.getBytes(ISO_8859_1)).lines()))
                .containsExactly("1 a", "2 b", "3 1.23 gap", "4 4.5 gap", "5 c");
    }

    @Test
    void aLineOverTheLimitIsRefusedByItsNumber() throws IOException {
        String longest = "x".repeat(Lines.MAX_LINE_BYTES);
        Lines lines = Source.of("a", (longest + "\n" + longest + "y\n").getBytes(UTF_8))
                .lines();
        assertThat(lines.next()).isTrue();
        assertThatThrownBy(lines::next).hasMessageContaining("line 2 is longer than the limit");
    }

    private static List<String> describe(Lines lines) throws IOException {
        List<String> all = new ArrayList<>();
        while (lines.next()) {
            all.add(lines.number() + " " + lines.text() + (lines.ended() ? "" : " unended")
                    + (lines.hasGap() ? " gap" : ""));
        }
        return all;
    }
}
