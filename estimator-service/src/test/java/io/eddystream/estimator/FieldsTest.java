package io.eddystream.estimator;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import org.junit.jupiter.api.Test;

class FieldsTest {
    @Test
    void aDirectionThatRoundsToNorthIsZero() {
        assertThat(Fields.level(2, Estimate.without(0, Reason.CALM), 0.1, 359.999_999)
                        .getWindDirection())
                .isZero();
        assertThat(Fields.direction(359.9)).isEqualTo(359.9f);
        assertThat(Fields.direction(Double.NaN)).isNull();
    }
}
