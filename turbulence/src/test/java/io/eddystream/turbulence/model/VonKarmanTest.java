package io.eddystream.turbulence.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class VonKarmanTest {
    @Test
    void besselMatchesItsClosedFormAtHalfOrder() {
        for (double x : new double[] {1e-9, 1e-3, 0.5, 3, 40, 300}) {
            double exact = Math.sqrt(Math.PI / (2 * x)) * Math.exp(-x);
            assertThat(Bessel.k(0.5, x)).isCloseTo(exact, withinPercentage(1e-9));
        }
    }

    @Test
    void correlationIntegratesToTheIntegralScale() {
        double along = 0;
        double across = 0;
        for (double r = 0.0005; r < 60; r += 0.001) {
            along += 0.001 * VonKarman.f(r);
            across += 0.001 * (VonKarman.f(r) - VonKarman.g(r));
        }
        assertThat(along).isCloseTo(1, within(1e-4));
        assertThat(across).isCloseTo(0.5, within(1e-4));
    }

    @Test
    void smallSeparationsFollowKolmogorov() {
        double variance = VonKarman.variance(0.01, 200);
        double along = 2 * variance * VonKarman.oneMinusF(0.01 / 200);
        double across = along + 2 * variance * VonKarman.g(0.01 / 200);
        assertThat(along).isCloseTo(2 * Math.pow(0.01 * 0.01, 2.0 / 3), withinPercentage(0.02));
        assertThat(across / along).isCloseTo(4.0 / 3, within(1e-4));
        assertThat(VonKarman.epsilon(variance, 200)).isCloseTo(0.01, within(1e-12));
    }
}
