package io.eddystream.aggregate.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.turbulence.statistics.LogScale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CodingTest {
    @Test
    void aFloatingCodeIsWithinATenthOfAPercentAndRisesWithTheValue() {
        int previous = Coding.ZERO;
        for (double value = 2e-9; value < 1e9; value *= 1.0007) {
            int code = Coding.FLOATING.code(value);
            if (code < previous
                    || Math.abs(Coding.FLOATING.value(code) / value - 1) > 1e-3
                    || Coding.FLOATING.value(Coding.FLOATING.code(-value)) != -Coding.FLOATING.value(code)) {
                throw new AssertionError(value + " has the code " + code);
            }
            previous = code;
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, -0.0, 1e-30, -1e-30, 3e38, -3e38, 359.999, 360, -725})
    void everyFiniteValueHasTheCodeOfAValue(double value) {
        for (Coding coding : Coding.values()) {
            assertThat(coding.code(value)).as(coding.name()).isBetween(LogScale.FIRST, Coding.CODES - 1);
        }
        assertThat(Coding.ANGLE.value(Coding.ANGLE.code(value)))
                .isGreaterThanOrEqualTo(0)
                .isLessThan(360);
    }
}
