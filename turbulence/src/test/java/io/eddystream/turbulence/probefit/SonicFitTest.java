package io.eddystream.turbulence.probefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Sonic;
import io.eddystream.simulator.SonicRecord;
import io.eddystream.turbulence.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.junit.jupiter.api.Test;

class SonicFitTest {
    private static final double PATH = 0.115;
    private static final Air ALOFT = Air.of(8e-3, 30, 6).from(200);
    private static final Air SHEARED = Air.of(6e-3, 35, 9).withShear(3.3).unfrozen();
    private static final double SECONDS = 6 * Simulated.WINDOW;

    @Test
    void aTallMastGivesRateScaleAndNoise() {
        SonicRecord record = Sonic.csat3(10).withNoise(0.05).withTilt(3, -2).measure(ALOFT, 4 * SECONDS, 1);
        assertThat(score(record, 50, ALOFT.epsilon()).bias())
                .as("with five times the noise that is expected")
                .isBetween(-0.1, 0.1);
        Score score = new Score(Simulated.sonic(record, 50, PATH, new SonicFit.Settings(20, 0.05)), ALOFT.epsilon());
        assertThat(score.medianError()).isLessThan(0.05);
        assertThat(score.coverage()).isGreaterThan(0.75);
        assertThat(score.median(ProbeFit::integralScale)).isCloseTo(30, withinPercentage(15));
        assertThat(Math.sqrt(score.median(ProbeFit::noiseVariance))).isCloseTo(0.05, withinPercentage(20));
        assertThat(score.warned(Warning.POOR_FIT) + score.warned(Warning.ANISOTROPY))
                .isLessThan(0.1);
    }

    @Test
    void aTwoMetreMastIsNotBiasedByItsPathsOrByAliasing() {
        Air light = Air.of(3e-3, 2, 1.2).withAnisotropy(1.5, 0.7);
        Air fresh = Air.of(5e-2, 3, 6).withAnisotropy(1.5, 0.7);
        assertThat(score(Sonic.csat3(20).measure(light, SECONDS, 1), 2, 3e-3).bias())
                .isBetween(-0.07, 0.07);
        Score score = score(Sonic.csat3(10).measure(fresh, SECONDS, 1), 2, 5e-2);
        assertThat(score.bias()).isBetween(-0.05, 0.05);
        assertThat(score.warned(Warning.OUTER_SCALE)).isEqualTo(1);
    }

    @Test
    void blockMeansAndFilteredOutputAreNotTakenForLessTurbulence() {
        SonicRecord fast = Sonic.csat3(40).measure(ALOFT, SECONDS, 1);
        assertThat(score(thinned(fast, 1, 1, 1, 1), 50, ALOFT.epsilon()).bias()).isBetween(-0.05, 0.05);
        assertThat(score(thinned(fast, 1, 2, 3, 4, 3, 2, 1), 50, ALOFT.epsilon())
                        .bias())
                .isBetween(-0.1, 0.1);
    }

    /** Kaimal's neutral spectra, with n = f z / U, approach the inertial range far more slowly than von Kármán's. */
    @Test
    void surfaceLayerSpectraAtTwoMetresLeaveLittleBias() {
        double speed = 3;
        double epsilon = 0.03;
        double inertial = 0.4911 * Math.pow(epsilon * speed / (2 * Math.PI), 2.0 / 3);
        double perHertz = 2 / speed;
        SplittableRandom random = new SplittableRandom(1);
        double[] u = series(f -> inertial * Math.pow(f + 1 / (33 * perHertz), -5.0 / 3), random);
        double[] v = series(f -> 4 * inertial / 3 * Math.pow(f + 1 / (9.5 * perHertz), -5.0 / 3), random);
        double[] w =
                series(f -> 4 * inertial / 3 / (Math.pow(f, 5.0 / 3) + Math.pow(perHertz, -5.0 / 3) / 5.3), random);
        SonicRecord record =
                new SonicRecord(20, Arrays.stream(u).map(x -> x + speed).toArray(), v, w, w);
        assertThat(new Score(Simulated.sonic(record, 2, 0), epsilon).bias()).isBetween(-0.1, 0.1);
    }

    @Test
    void gapsSpikesAndATurningWindLeaveNoBias() {
        Air air = ALOFT.changingTo(8, 260);
        SonicRecord record = Sonic.csat3(10).measure(air, SECONDS, 1);
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < record.size(); i++) {
            double probability = random.nextDouble();
            if (probability < 0.1 || i % 6000 < 500) {
                record.u()[i] = Double.NaN;
                record.v()[i] = Double.NaN;
                record.w()[i] = Double.NaN;
            } else if (probability < 0.102) {
                record.w()[i] += 8;
            }
        }
        assertThat(score(record, 50, air.epsilon()).bias()).isBetween(-0.06, 0.06);
    }

    @Test
    void aComponentWithTheWrongGainIsCalledAnisotropic() {
        SonicRecord record = Sonic.csat3(10).measure(ALOFT, SECONDS, 1);
        Arrays.setAll(record.w(), i -> record.w()[i] / 1.25);
        Score score = score(record, 50, ALOFT.epsilon());
        assertThat(score.warned(Warning.ANISOTROPY)).isEqualTo(1);
        assertThat(score.median(fit -> fit.parts()[0] / fit.parts()[2])).isCloseTo(1.95, withinPercentage(15));
    }

    @Test
    void theEvenAndTheOddSamplesOfARecordAgree() {
        SonicRecord record = Sonic.csat3(20).measure(SHEARED, SECONDS, 1);
        List<ProbeFit> even = Simulated.sonic(everyOther(record, 0), 50, PATH);
        List<ProbeFit> odd = Simulated.sonic(everyOther(record, 1), 50, PATH);
        assertThat(even).hasSize(6);
        for (int window = 0; window < even.size(); window++) {
            assertThat(even.get(window).estimate().epsilon())
                    .isCloseTo(odd.get(window).estimate().epsilon(), withinPercentage(8))
                    .isCloseTo(SHEARED.epsilon(), withinPercentage(12));
        }
    }

    @Test
    void theIntervalHoldsWhenTheSonicIsNoisierThanExpected() {
        Score score = score(Sonic.csat3(10).withNoise(0.05).measure(SHEARED, 8 * SECONDS, 2), 50, SHEARED.epsilon());
        assertThat(score.bias())
                .as("part of the noise is taken for aliased turbulence")
                .isBetween(0.0, 0.08);
        assertThat(score.coverage()).isGreaterThan(0.8);
    }

    @Test
    void intermittencyRaisesTheUpperEnd() {
        Air air = SHEARED.withIntermittency(1);
        Score score = score(Sonic.csat3(10).measure(air, 4 * SECONDS, 1), 50, air.epsilon());
        assertThat(score.median(fit -> fit.estimate().high() / fit.estimate().epsilon()))
                .isGreaterThan(1.08
                        * score.median(
                                fit -> fit.estimate().epsilon() / fit.estimate().low()));
    }

    private static SonicRecord everyOther(SonicRecord record, int first) {
        UnaryOperator<double[]> half = values -> IntStream.range(0, values.length / 2)
                .mapToDouble(i -> values[2 * i + first])
                .toArray();
        double[] w = half.apply(record.w());
        return new SonicRecord(record.rate() / 2, half.apply(record.u()), half.apply(record.v()), w, w);
    }

    @Test
    void pureNoiseHasNoValue() {
        SonicRecord record = Sonic.csat3(5).withNoise(0.02).measure(Air.of(0, 10, 3), 4 * SECONDS, 1);
        assertThat(score(record, 10, 1).filled()).isLessThan(0.1);
    }

    /** Every fourth value of a weighted running mean. */
    private static SonicRecord thinned(SonicRecord fast, double... weights) {
        UnaryOperator<double[]> thin = values -> {
            double[] slow = new double[values.length / 4];
            double total = Arrays.stream(weights).sum();
            for (int i = 0; i < slow.length; i++) {
                for (int k = 0; k < weights.length; k++) {
                    slow[i] += weights[k] / total * values[Math.min(4 * i + k, values.length - 1)];
                }
            }
            return slow;
        };
        List<double[]> slow = List.of(thin.apply(fast.u()), thin.apply(fast.v()), thin.apply(fast.w()));
        return new SonicRecord(fast.rate() / 4, slow.get(0), slow.get(1), slow.get(2), slow.get(2));
    }

    /** A 20 Hz series sampled at instants from air with this one-sided spectrum. */
    private static double[] series(DoubleUnaryOperator spectrum, SplittableRandom random) {
        int n = 1 << 16;
        double[] packed = new double[n];
        for (int k = 1; k < n / 2; k++) {
            // The aliases beyond the third on each side, as the integral of their -5/3 law.
            double density = 2 * 1.5 * 3.5 * spectrum.applyAsDouble(3.5 * 20);
            for (int alias = -3; alias <= 3; alias++) {
                density += spectrum.applyAsDouble(Math.abs(20.0 * k / n + 20 * alias));
            }
            double amplitude = Math.sqrt(density * 20 * n) / 2;
            packed[2 * k] = amplitude * random.nextGaussian();
            packed[2 * k + 1] = amplitude * random.nextGaussian();
        }
        new DoubleFFT_1D(n).realInverse(packed, true);
        return packed;
    }

    private static Score score(SonicRecord record, double height, double epsilon) {
        return new Score(Simulated.sonic(record, height, PATH), epsilon);
    }
}
