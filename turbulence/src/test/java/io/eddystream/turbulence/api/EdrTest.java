package io.eddystream.turbulence.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdrTest {
    @Test
    void itIsTheCubeRootOfEpsilon() {
        assertThat(Edr.of(0.027)).isCloseTo(0.3, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"0.1, NIL", "0.101, LIGHT", "0.199, LIGHT", "0.2, MODERATE", "0.449, MODERATE", "0.45, SEVERE"})
    void theClassesHaveTheLimitsOfAnnex3(double edr, Edr.Severity severity) {
        assertThat(Edr.Limits.ICAO.classify(edr)).contains(severity);
    }

    @Test
    void aWindowWithoutAValueIsNotCalm() {
        assertThat(Edr.Limits.ICAO.classify(Edr.of(Double.NaN))).isEmpty();
    }
}
