package io.eddystream.turbulence.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrialTest {

    @Test
    void scatterIsAveragedAwayAndBiasIsNot() {
        Smoothed sonic = series(480, time -> 2);
        Smoothed lidar = series(480, time -> (time < 7200 ? 2.5 : 1) + (time % 60 == 0 ? 0.9 : -0.9));
        assertThat(Trial.of(30, lidar, sonic, time -> time < 7200).error()).isCloseTo(0.25, within(0.01));
        assertThat(Trial.of(30, lidar, sonic, time -> time >= 7200).error()).isCloseTo(0.5, within(0.01));
        assertThat(Trial.of(30, lidar, sonic, time -> time >= 7200).compared()).isEqualTo(7200);
    }

    @Test
    void aFewValuesMakeNoRunningMean() {
        assertThat(series(19, time -> 2).at(300)).isNaN();
        assertThat(series(20, time -> 2).at(300)).isEqualTo(2);
    }

    @Test
    void aLengthThatSeldomGivesAValueCannotWin() {
        Trial wanted = new Trial(60, 0.3, 9000);
        List<Trial> curve = List.of(new Trial(20, 0.1, 4000), wanted, new Trial(180, 0.4, 9000));
        assertThat(Trial.best(curve, 3600)).contains(wanted);
        assertThat(Trial.best(curve, 10_000)).isEmpty();
    }

    private static Smoothed series(int count, DoubleUnaryOperator value) {
        double[] times = IntStream.range(0, count).mapToDouble(i -> 30 * i).toArray();
        return new Smoothed(times, Arrays.stream(times).map(value).toArray(), 30, 1800);
    }
}
