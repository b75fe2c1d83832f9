package io.eddystream.ingest.lidar;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.ingest.read.Problems;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class PlatformCheckTest {
    private static String notes(IntToDoubleFunction pitch) {
        PlatformCheck check = new PlatformCheck();
        for (int second = 0; second < 600; second++) {
            check.add(pitch.applyAsDouble(second), 0);
        }
        Problems problems = new Problems();
        check.report(problems);
        return problems.kept().toString();
    }

    @Test
    void aSwellIsMotionEvenIfItIsSlowAndSmall() {
        assertThat(notes(second -> 3 * Math.sin(second))).contains("moving platform", "2.1° rms");
        assertThat(notes(second -> 0.5 * Math.sin(second / 5.0))).contains("moving platform");
    }

    @Test
    void aSteadyLeanIsATilt() {
        assertThat(notes(second -> 4)).contains("tilted by 4.0°", "7 %");
    }

    @Test
    void flickerGlitchesLevellingAndFillValuesAreNeither() {
        assertThat(notes(second -> 0.5 + 0.1 * (second % 3))).isEqualTo("[]");
        assertThat(notes(second -> second % 200 == 50 ? 20 : 0)).isEqualTo("[]");
        assertThat(notes(second -> second < 100 ? 1 : 0)).isEqualTo("[]");
        assertThat(notes(second -> second % 2 == 0 ? -999 : Double.NaN)).isEqualTo("[]");
    }
}
