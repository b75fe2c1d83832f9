package io.eddystream.turbulence.probefit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OutliersTest {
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
