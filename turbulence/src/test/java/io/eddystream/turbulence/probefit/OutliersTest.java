package io.eddystream.turbulence.probefit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OutliersTest {
    @Test
    void thePeakOfAnUpdraughtIsPutBackAndALoneValueIsNot() {
        double[] recorded = new double[200];
        Arrays.setAll(recorded, i -> Math.sin(i / 10.0));
        System.arraycopy(new double[] {2, 3.5, 2}, 0, recorded, 15, 3);
        recorded[125] = 3.5;
        double[] screened = recorded.clone();
        assertThat(Outliers.remove(screened, 5)).isEqualTo(4);
        double[] expected = recorded.clone();
        expected[125] = Double.NaN;
        assertThat(Outliers.withTrueExtremes(screened, recorded)).isEqualTo(expected);
    }

    @Test
    void runsOfUpToFourGoAndFrontsAndLongerRunsStay() {
        double[] series = new Random(1).doubles(640).toArray();
        int[] outliers = {0, 100, 101, 200, 639};
        for (int slot : outliers) {
            series[slot] += slot == 200 ? -50 : 50;
        }
        for (int slot = 300; slot < 304; slot++) {
            series[slot] += 50;
            series[slot + 100] += 50;
        }
        series[404] += 50;
        for (int slot = 500; slot < series.length; slot++) {
            series[slot] += 100;
        }
        assertThat(Outliers.remove(series, 5)).isEqualTo(9);
        assertThat(IntStream.range(0, series.length).filter(slot -> Double.isNaN(series[slot])))
                .containsExactly(0, 100, 101, 200, 300, 301, 302, 303, 639);
    }
}
