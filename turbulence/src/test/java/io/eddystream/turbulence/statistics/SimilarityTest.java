package io.eddystream.turbulence.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class SimilarityTest {
    @Test
    void theLogarithmicLayerGivesOne() {
        double frictionVelocity = 0.5;
        double shear = frictionVelocity / (0.4 * 20);
        double production = frictionVelocity * frictionVelocity * shear;
        assertThat(Similarity.phiEpsilon(20, production, frictionVelocity)).isCloseTo(1, within(1e-12));
        assertThat(Similarity.phiEpsilon(20, production, 0)).isNaN();
        assertThat(Similarity.phiEpsilon(0, production, frictionVelocity)).isNaN();
    }

    @Test
    void thePublishedCurveEndsWithItsRange() {
        assertThat(Similarity.published(-1)).isCloseTo(1.837, within(1e-3));
        assertThat(Similarity.published(-0.125)).isCloseTo(1.193, within(1e-3));
        assertThat(Similarity.published(2)).isCloseTo(5.8, within(1e-12));
        assertThat(Similarity.published(-2.1)).isNaN();
        assertThat(Similarity.published(10.1)).isNaN();
    }
}
