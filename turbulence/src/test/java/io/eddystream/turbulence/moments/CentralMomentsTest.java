package io.eddystream.turbulence.moments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.turbulence.numerics.Series;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CentralMomentsTest {
    @Test
    void gapsAreSkipped() {
        CentralMoments moments = CentralMoments.of(new double[] {Double.NaN, 1, 1, Double.NaN, 1, 5, Double.NaN});
        assertThat(moments.count()).isEqualTo(4);
        assertThat(moments.variance()).isEqualTo(3);
        assertThat(moments.skewness(0)).isCloseTo(2 / Math.sqrt(3), within(1e-12));
        assertThat(moments.kurtosis(0)).isCloseTo(7.0 / 3, within(1e-12));
        assertThat(CentralMoments.of(new double[] {Double.NaN}).variance()).isNaN();
    }

    /** An exponential distribution has a skewness of 2 and a kurtosis of 9. */
    @Test
    void noiseIsTakenOutOfTheHigherMoments() {
        SplittableRandom random = new SplittableRandom(1);
        double[] series = new double[1_000_000];
        Arrays.setAll(series, i -> random.nextExponential() + random.nextGaussian());
        CentralMoments moments = CentralMoments.of(series);
        assertThat(moments.skewness(1)).isCloseTo(2, within(0.05));
        assertThat(moments.kurtosis(1)).isCloseTo(9, within(0.4));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.8, 0.95})
    void theErrorOfTheVarianceIsItsScatter(double correlation) {
        SplittableRandom random = new SplittableRandom(2);
        double[] variances = new double[1000];
        double[] squaredErrors = new double[variances.length];
        for (int run = 0; run < variances.length; run++) {
            double[] series = new double[600];
            series[0] = random.nextGaussian();
            for (int i = 1; i < series.length; i++) {
                series[i] =
                        correlation * series[i - 1] + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
            }
            CentralMoments moments = CentralMoments.of(series);
            variances[run] = moments.variance();
            squaredErrors[run] = moments.varianceError() * moments.varianceError();
        }
        assertThat(Math.sqrt(Series.mean(squaredErrors)))
                .isCloseTo(Math.sqrt(Series.variance(variances)), withinPercentage(15));
    }
}
