package io.eddystream.turbulence.qc;

import static java.lang.Float.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FoldsTest {

    @Test
    void aFoldedJetIsDroppedUntilTheRayStepsBack() {
        assertThat(screened(14, 16, 18, -18, -15, NaN, -15, -18, 18, 16))
                .containsExactly(14, 16, 18, NaN, NaN, NaN, NaN, NaN, 18, 16);
        assertThat(screened(-16, -18, 19, 17, 15)).containsExactly(-16, -18, NaN, NaN, NaN);
    }

    @Test
    void aWildValueIsNoFold() {
        assertThat(screened(19, -14, -14, -15, 19, -15, -15, 19)).containsExactly(19, -14, -14, -15, 19, -15, -15, 19);
    }

    private static float[] screened(float... ray) {
        Folds.remove(ray, ray.length, 1.5 * 19.4, new byte[ray.length]);
        return ray;
    }
}
