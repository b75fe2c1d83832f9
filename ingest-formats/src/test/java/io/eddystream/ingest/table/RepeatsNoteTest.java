package io.eddystream.ingest.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RepeatsNoteTest {
    private static final DateTimeFormatter STAMP = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss.SSS", Locale.ROOT);

    /** Three minutes of a random walk that is measured at this rate, and logged at 20 Hz. */
    private static Outcome read(int rate) {
        Random random = new Random(1);
        double[] wind = {5, 0, 0};
        StringBuilder text = new StringBuilder("time,u,v,w,Ts\n");
        for (int row = 0; row < 3600; row++) {
            if (row * rate % 20 < rate) {
                for (int c = 0; c < 3; c++) {
                    wind[c] += 0.05 * random.nextGaussian();
                }
            }
            String time = STAMP.format(LocalDateTime.of(2024, 6, 20, 12, 0).plusNanos(row * 50_000_000L));
            text.append(String.format(Locale.ROOT, "%s,%.3f,%.3f,%.3f,20%n", time, wind[0], wind[1], wind[2]));
        }
        return Outcome.of("model: csat3", text.toString());
    }

    @ParameterizedTest
    @CsvSource({"5", "8", "16"})
    void saysOnceThatSamplesRepeatAndAtWhichRateTheSonicMeasures(int rate) {
        Outcome read = read(rate);

        assertThat(read.report.problems()).hasSize(1);
        assertThat(read.problem()).contains("samples repeat", "at 20 Hz", "about " + rate + " Hz", "output rate");
    }

    @Test
    void saysNothingOfASoundFile() {
        assertThat(read(20).report.problems()).isEmpty();
    }
}
