package io.eddystream.turbulence.trace;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
    @ParameterizedTest
    @CsvSource({
        "0.41237, 0.412",
        "-1.6667, -1.67",
        "0, 0",
        "120, 120",
        "999.7, 1000",
        "12000, 12000",
        "0.00012345, 1.23e-4",
        "NaN, unknown"
    })
    void aFigureHasThreeDigits(double figure, String text) {
        assertThat(Figures.fill("{}", figure)).isEqualTo(text);
    }

    @Test
    void aValueJustBeyondItsLimitDiffersFromIt() {
        assertThat(Figures.fill("{} over {}", 0.500_04, 0.5)).isEqualTo("0.50004 over 0.5");
    }
}
