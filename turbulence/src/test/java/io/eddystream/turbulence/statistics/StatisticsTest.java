package io.eddystream.turbulence.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.Instant;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StatisticsTest {
    private static final double NAN = Double.NaN;

    @Test
    void codesKeepAValueToOnePartInTwoThousand() {
        double worst = new Random(1)
                .doubles(50_000, -35, 15)
                .map(Math::exp)
                .map(value -> Math.abs(LogScale.value(LogScale.code(value)) / value - 1))
                .max()
                .orElseThrow();
        assertThat(worst).isLessThan(5e-4);
        assertThat(LogScale.code(0)).isEqualTo(LogScale.FIRST);
        assertThat(LogScale.code(1e30)).isEqualTo(65_535);
    }

    @Test
    void quartilesAreWithinTheStatedErrorOfExactOnes() {
        Random random = new Random(2);
        for (int trial = 0; trial < 400; trial++) {
            // Two regimes three decades apart, so that a quartile can fall in the gap between them.
            double[] values = DoubleStream.generate(
                            () -> (random.nextBoolean() ? 1e-5 : 1e-2) * Math.exp(random.nextGaussian()))
                    .limit(trial < 390 ? 1 + trial / 4 : 20_000)
                    .toArray();
            LogHistogram histogram = new LogHistogram();
            Arrays.stream(values).forEach(value -> histogram.add(LogScale.code(value), 1));
            Quartiles exact = Quartiles.of(values);
            Quartiles found = histogram.quartiles();
            assertThat(found.count()).isEqualTo(values.length);
            assertThat(found.q1()).isCloseTo(exact.q1(), withinPercentage(1.7));
            assertThat(found.median()).isCloseTo(exact.median(), withinPercentage(1.7));
            assertThat(found.q3()).isCloseTo(exact.q3(), withinPercentage(1.7));
        }
    }

    @Test
    void aValueTakenOutLeavesNoTrace() {
        LogHistogram histogram = new LogHistogram();
        histogram.add(LogScale.code(1e-9), 1);
        histogram.add(LogScale.code(1e-3), 2);
        histogram.add(LogScale.code(1e-9), -1);
        assertThat(histogram.counts()).containsExactly(2);
        assertThat(new LogHistogram(histogram.firstBucket(), histogram.counts())
                        .quartiles()
                        .q1())
                .isCloseTo(1e-3, withinPercentage(1.7));
        histogram.add(LogScale.code(1e-3), -2);
        assertThat(histogram.quartiles()).isEqualTo(Quartiles.NONE);
    }

    @Test
    void agreementMatchesASumDoneOnPaper() {
        // Ratios 3, 1 and 1/3 give d = 1, 0 and -1; log10 x is 0, 1, 2 and log10 y is 0.477, 1, 1.523, a line.
        Agreement agreement = Agreement.of(new double[] {1, 10, 100, 7}, new double[] {3, 10, 100.0 / 3, 7}, 3);
        assertThat(agreement.medianAbsoluteError()).isCloseTo(2.0 / 3, within(1e-12));
        assertThat(agreement.medianRatio()).isEqualTo(1);
        assertThat(agreement.bias()).isCloseTo(0, within(1e-12));
        assertThat(agreement.scatter()).isCloseTo(Math.sqrt(2.0 / 3), within(1e-12));
        assertThat(agreement.r()).isCloseTo(1, within(1e-12));
    }

    @Test
    void correlationNeedsThreePairsThatVary() {
        Correlation correlation = new Correlation();
        correlation.add(1, 1);
        correlation.add(2, 3);
        assertThat(correlation.r()).isNaN();
        correlation.add(3, 2);
        assertThat(correlation.r()).isCloseTo(0.5, within(1e-12));
        assertThat(Agreement.of(new double[] {0.1, 0.1, 0.1}, new double[] {1, 2, 3}, 3)
                        .r())
                .isNaN();
        assertThat(Agreement.of(new double[0], new double[0], 0).bias()).isNaN();
    }

    @Test
    void aRunningMeanDoesNotReachAcrossAGap() {
        assertThat(Smoothing.runningMean(new long[] {0, 10, 20, 100}, new double[] {1, 3, 8, 1e-20}, 30))
                .containsExactly(2, 4, 5.5, 1e-20);
    }

    @Test
    void theSunKeepsItsCalendar() {
        Sun november = Sun.at(time("2024-11-03T12:00:00Z"));
        assertThat(november.equationOfTime() / 60_000).isCloseTo(16.4, within(0.2));
        assertThat(november.solarOffset(-105) / 60_000.0).isCloseTo(-420 + 16.4, within(0.2));
        assertThat(Sun.at(time("2024-02-11T12:00:00Z")).equationOfTime() / 60_000)
                .isCloseTo(-14.2, within(0.2));
        assertThat(Math.toDegrees(Sun.at(time("2024-06-20T21:00:00Z")).declination()))
                .isCloseTo(23.44, within(0.01));
    }

    @Test
    void dayAndNightAtGreenwichAndNearThePole() {
        // At midsummer the sun rises there at 03:43 UTC and sets at 20:21.
        Daylight greenwich = new Daylight(new Place(51.48, 0));
        assertThat(Stream.of("03:40", "03:46", "20:18", "20:24")
                        .map(at -> greenwich.isDay(time("2024-06-21T" + at + ":00Z"))))
                .containsExactly(false, true, true, false);
        Daylight svalbard = new Daylight(new Place(78.9, 11.9));
        assertThat(svalbard.isDay(time("2024-06-21T23:15:00Z"))).isTrue();
        assertThat(svalbard.isDay(time("2024-12-21T11:10:00Z"))).isFalse();
    }

    @Test
    void distancesCrossTheDateLine() {
        assertThat(new Place(0, 179.5).distanceTo(new Place(0, -179.5))).isCloseTo(111_195, within(1.0));
        assertThat(new Place(60, 0).distanceTo(new Place(60, 0.01))).isCloseTo(556, within(0.1));
    }

    @Test
    void aJetIsAMaximumAloftWithAClearDropAbove() {
        double[] heights = {100, 200, 300, 400, 500};
        assertThat(JetRule.DEFAULT.nose(heights, new double[] {6, 12, NAN, 11, 9}))
                .isEqualTo(1);
        assertThat(JetRule.DEFAULT.nose(heights, new double[] {6, 8, 7.5, 14, 9}))
                .isEqualTo(3);
        assertThat(JetRule.DEFAULT.nose(heights, new double[] {6, 7, 8, 9, 10})).isNegative();
        assertThat(JetRule.DEFAULT.nose(heights, new double[] {NAN, 12, 9, 8, 7}))
                .isNegative();
        assertThat(JetRule.DEFAULT.nose(heights, new double[] {10, 20, 18, 17, 17}))
                .isNegative();
        assertThat(new JetRule(150, 2, 0.2).nose(heights, new double[] {6, 12, 9, 8, 7}))
                .isNegative();
    }

    private static long time(String iso) {
        return Instant.parse(iso).toEpochMilli();
    }
}
