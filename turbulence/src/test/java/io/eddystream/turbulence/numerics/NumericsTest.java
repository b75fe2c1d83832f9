package io.eddystream.turbulence.numerics;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumericsTest {

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 15, 16, 60, 211, 422})
    void transformsAgreeWithTheirDefinitions(int n) {
        double[] x = new Random(n).doubles(n).toArray();
        double[] spectrum = Fourier.transform(x, n);
        double[] products = Fourier.laggedProducts(x, n / 2);
        for (int k = 0; k <= n / 2; k++) {
            double real = 0;
            double imaginary = 0;
            double product = 0;
            for (int t = 0; t < n; t++) {
                real += x[t] * Math.cos(2 * Math.PI * k * t / n);
                imaginary -= x[t] * Math.sin(2 * Math.PI * k * t / n);
                product += t + k < n ? x[t] * x[t + k] : 0;
            }
            assertThat(spectrum[2 * k]).isCloseTo(real, within(1e-9));
            assertThat(spectrum[2 * k + 1]).isCloseTo(imaginary, within(1e-9));
            assertThat(products[k]).isCloseTo(product, within(1e-9));
            assertThat(Series.products(x, x, k)).isCloseTo(product, within(1e-9));
        }
    }

    @Test
    void theQuickLogarithmIsTheExactOneButForRounding() {
        Random random = new Random(1);
        for (double reach : new double[] {1e-6, 1, 700}) {
            for (int i = 0; i < 20_000; i++) {
                double x = Math.exp(reach * (2 * random.nextDouble() - 1));
                double exact = StrictMath.log(x);
                assertThat(Logarithm.of(x)).isCloseTo(exact, within(4e-16 * Math.max(1, Math.abs(exact))));
            }
        }
        for (double odd : new double[] {0, -1, NaN, Double.MIN_VALUE, Double.POSITIVE_INFINITY}) {
            assertThat((Object) Logarithm.of(odd)).isEqualTo(Math.log(odd));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {99, 100})
    void powerSumsToTheVarianceDespiteGaps(int n) {
        double[] x = new Random(1).doubles(n).toArray();
        x[7] = NaN;
        double[] residuals = Line.detrend(x);
        double[] power = Fourier.power(residuals, n);
        double integral = (2 * Arrays.stream(power).sum() - power[0] - (n % 2 == 0 ? power[n / 2] : 0)) / n / (n - 1);
        assertThat(integral).isCloseTo(Series.variance(residuals), within(1e-12));
    }

    @Test
    void selectionAgreesWithSorting() {
        Random random = new Random(2);
        for (int n = 1; n < 60; n++) {
            double[] x = random.ints(n, 0, 12).asDoubleStream().toArray();
            double[] sorted = Arrays.stream(x).sorted().toArray();
            assertThat(Ranks.median(x)).isEqualTo((sorted[n / 2] + sorted[(n - 1) / 2]) / 2);
            assertThat(Ranks.quantile(x, 1)).isEqualTo(sorted[n - 1]);
        }
        double inf = Double.POSITIVE_INFINITY;
        assertThat(Ranks.median(new double[] {inf, 1, inf, -inf, inf})).isEqualTo(inf);
        assertThat(Ranks.mad(new double[] {inf, inf})).isNaN();
        assertThat(Ranks.median(new double[] {0.0, -0.0, 0.0, -1, -0.0})).isCloseTo(0, within(0.0));
        assertThat(Ranks.mad(new double[] {1, NaN, 2, 4, 7, 100})).isEqualTo(3);
        assertThat(Ranks.median(new double[] {NaN})).isNaN();
    }

    @Test
    void detrendingKeepsGaps() {
        assertThat(Line.detrend(new double[] {1, NaN, 5, 7}))
                .containsExactly(new double[] {0, NaN, 0, 0}, within(1e-12));
    }

    @Test
    void bearingsCrossNorth() {
        assertThat(Angles.turn(350, 10)).isEqualTo(20);
        assertThat(Angles.wrap(-1e-20)).isZero();
        assertThat(Angles.mean(350, 20, NaN)).isCloseTo(5, within(1e-9));
        assertThat(Angles.within(0.169, 299, 20)).isTrue();
        assertThat(Angles.within(21, 299, 20)).isFalse();
        assertThat(Angles.windFrom(1, 1)).isCloseTo(225, within(1e-9));
    }

    @Test
    void quantilesMatchTheTables() {
        assertThat(Distributions.normalQuantile(0.95)).isCloseTo(Distributions.Z_90, within(1e-12));
        assertThat(Distributions.studentQuantile(0.95, 2)).isCloseTo(2.919986, within(1e-5));
        assertThat(Distributions.studentQuantile(0.975, 8)).isCloseTo(2.306004, within(1e-4));
    }
}
