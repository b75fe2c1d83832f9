package io.eddystream.turbulence.probefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.LidarRecord;
import io.eddystream.simulator.Scan;
import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Recorded;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.lidar.Scans;
import io.eddystream.turbulence.lidar.Wind;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BeamFitTest {
    private static final Air CONVECTIVE = Air.of(5e-3, 200, 8);
    private static final Air STABLE = Air.of(3e-4, 30, 6);
    private static final Air STILL = Air.of(0, 100, 8);

    private static final Lidar HALO = Lidar.halo().withGates(105, 30, 20).withSnr(-13);

    private static final Lidar WINDCUBE = Lidar.windcube().withGates(60, 20, 5);
    private static final Scan STARE = Scan.stare(1);
    private static final Scan PROFILER = Scan.profiler(62, 0.67, 0.8);
    private static final int WINDOWS = 6;

    @Test
    void convectiveStareGivesRateScaleAndNoise() {
        Score score = score(HALO, CONVECTIVE, STARE, WINDOWS);
        assertThat(score.filled()).isEqualTo(1);
        assertThat(score.medianError()).isLessThan(0.10);
        assertThat(score.bias()).isBetween(-0.05, 0.05);
        assertThat(score.coverage())
                .as("the interval allows for shear that this air lacks")
                .isBetween(0.83, 0.99);
        assertThat(score.median(ProbeFit::integralScale)).isCloseTo(200, withinPercentage(15));
        assertThat(score.median(ProbeFit::noiseVariance))
                .isCloseTo(HALO.optics().noiseVariance(-13), withinPercentage(30));
        assertThat(score.warned(Warning.POOR_FIT)).isLessThan(0.03);
    }

    @Test
    void stableAirAndWeakSignalAreUnbiased() {
        Score weak = score(HALO.withNoise(0.35), Air.of(2e-3, 150, 8), STARE, 4 * WINDOWS);
        for (Score score : List.of(score(HALO, STABLE, STARE, 4 * WINDOWS), weak)) {
            assertThat(score.medianError()).isLessThan(0.2);
            assertThat(score.bias()).isBetween(-0.1, 0.1);
            assertThat(score.coverage()).isBetween(0.83, 0.97);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-5, 1e-3, 1e-1})
    void recoversRatesOverFourDecades(double epsilon) {
        assertThat(score(HALO.withSnr(-8), Air.of(epsilon, 100, 10), STARE, 2).bias())
                .isBetween(-0.1, 0.1);
    }

    @Test
    void slantStaresAlongAndAcrossTheWindAreUnbiased() {
        for (Scan scan : List.of(Scan.stare(270, 10, 1, 1), Scan.stare(10, 35, 1, 2))) {
            assertThat(score(HALO, CONVECTIVE.unfrozen(), scan, 9).bias()).isBetween(-0.1, 0.1);
        }
    }

    @Test
    void profilerHoldsItsIntervalWhenTheWindBlowsAlongItsBeams() {
        Score score = score(WINDCUBE, Air.of(4e-3, 150, 8), PROFILER, 40);
        assertThat(score.medianError()).isLessThan(0.12);
        assertThat(score.bias()).isBetween(-0.1, 0.1);
        assertThat(score.coverage()).isBetween(0.85, 0.97);
        assertThat(score.warned(Warning.ANISOTROPY)).isLessThan(0.05);
    }

    @Test
    void profilerDoesWithoutADeadVerticalBeam() {
        LidarRecord record = WINDCUBE.measure(CONVECTIVE, PROFILER, 6000, 1);
        for (double[] gate : record.velocity()) {
            for (int ray = 4; ray < gate.length; ray += 5) {
                gate[ray] = Double.NaN;
            }
        }
        Score score = score(record, WINDCUBE, CONVECTIVE, PROFILER);
        assertThat(score.filled()).isEqualTo(1);
        assertThat(score.bias()).isBetween(-0.15, 0.15);
    }

    @Test
    void pureNoiseHasNoValue() {
        Score stare = score(HALO, STILL, STARE, WINDOWS);
        assertThat(stare.filled()).isLessThan(0.05);
        assertThat(stare.fits().get(0).estimate().excluded()).containsExactly(Reason.NOISE);
        assertThat(score(WINDCUBE, STILL, PROFILER, 20).filled()).isLessThan(0.1);
    }

    @Test
    void aWaveInStillAirIsNotTakenForTurbulence() {
        Score score = spoilt(STILL, (time, value) -> value + 0.5 * Math.sin(time * 2 * Math.PI / 280));
        assertThat(score.filled()).isLessThan(0.1);
    }

    @Test
    void gapsLeaveNoBias() {
        SplittableRandom random = new SplittableRandom(1);
        Score score =
                spoilt(STABLE, (time, value) -> time % 600 < 30 || random.nextDouble() < 0.18 ? Double.NaN : value);
        assertThat(score.filled()).isEqualTo(1);
        assertThat(score.bias()).isBetween(-0.08, 0.08);
        assertThat(score.coverage()).isBetween(0.83, 0.98);
    }

    @Test
    void unevenSamplingLeavesNoBias() {
        SplittableRandom random = new SplittableRandom(2);
        List<Scan.Ray> rays = new ArrayList<>();
        for (double time = 0.5; time < 26; time += 1 + 0.5 * random.nextDouble()) {
            rays.add(new Scan.Ray(time, 0, 90, 1, 0));
        }
        Score score = score(HALO, CONVECTIVE, new Scan(rays, 29.4), 3);
        assertThat(score.filled()).isEqualTo(1);
        assertThat(score.bias()).isBetween(-0.1, 0.1);
    }

    @Test
    void wildValuesAreSetAsideWithAWarning() {
        Score score = score(HALO.withWildFraction(0.05), STABLE, STARE, 4);
        assertThat(score.bias()).isBetween(-0.1, 0.1);
        assertThat(score.warned(Warning.OUTLIERS)).isEqualTo(1);
    }

    @Test
    void aTrendOrASlowWaveOfTwiceTheTurbulenceDoesLittleHarm() {
        assertThat(spoilt(STABLE, (time, value) -> value + time / 600).bias()).isBetween(-0.1, 0.1);
        assertThat(spoilt(STABLE, (time, value) -> value + 0.5 * Math.sin(time * 2 * Math.PI / 280))
                        .bias())
                .isBetween(-0.12, 0.12);
    }

    @Test
    void aVibrationIsAPoorFit() {
        Score score = spoilt(STABLE, (time, value) -> value + 0.1 * Math.sin(time * 2 * Math.PI / 4.3));
        assertThat(score.warned(Warning.POOR_FIT)).isGreaterThan(0.9);
    }

    @Test
    void turbulenceThatSetsInHalfwayIsUnsteady() {
        Score score = spoilt(CONVECTIVE, (time, value) -> time % 600 < 300 ? value / 3 : value);
        assertThat(score.warned(Warning.UNSTEADY)).isGreaterThan(0.9);
    }

    @Test
    void aChangingWindLeavesNoBias() {
        Air air = Air.of(5e-3, 200, 6).changingTo(10, 300);
        assertThat(score(HALO.withGates(105, 30, 40), air, STARE, 1).bias()).isBetween(-0.1, 0.1);
    }

    @Test
    void anisotropicLargeEddiesLeaveNoBias() {
        assertThat(score(HALO, CONVECTIVE.withAnisotropy(1.5, 0.5), STARE, 3).bias())
                .isBetween(-0.1, 0.1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {120, 180})
    void aPulseWidthThatIsAFifthOffMovesTheRateByAboutATenth(double assumed) {
        LidarRecord record = HALO.measure(CONVECTIVE, STARE, 1800, 1);
        double right = score(record, HALO, CONVECTIVE, STARE).bias();
        double wrong =
                score(record, HALO.withProbe(assumed, 30), CONVECTIVE, STARE).bias();
        assertThat(Math.abs(wrong - right)).isBetween(0.05, 0.13);
    }

    @Test
    void overlappingGatesAverageOverTheirLengthNotTheirSpacing() {
        assertThat(score(HALO.withGates(105, 3, 2), CONVECTIVE, STARE, 30).bias())
                .isBetween(-0.08, 0.08);
    }

    @Test
    void aWindFromOneScanWidensTheInterval() {
        Scans scans = Recorded.scans(HALO, CONVECTIVE, STARE, 600);
        Advection known = Simulated.windOf(CONVECTIVE);
        Estimate sure = Simulated.levelByLevel(scans, 1, known).get(0).estimate();
        Estimate unsure = Simulated.levelByLevel(scans, 1, new Advection(known.wind(), 1, 0))
                .get(0)
                .estimate();
        assertThat(unsure.epsilon()).isCloseTo(sure.epsilon(), withinPercentage(15));
        assertThat(unsure.high() / unsure.low()).isGreaterThan(1.2 * sure.high() / sure.low());
    }

    @Test
    void neighbouringGatesTakeBackPartOfAWrongWind() {
        Advection tooFast = new Advection(new Wind(10, 0), 1, 0);
        double[] bias = new double[2];
        for (int i = 0; i < 2; i++) {
            Lidar lidar = HALO.withGates(105, i == 0 ? 700 : 30, 20);
            Scans scans = Recorded.scans(lidar, CONVECTIVE, STARE, 1800);
            bias[i] = new Score(Simulated.levelByLevel(scans, 3, tooFast), CONVECTIVE.epsilon()).bias();
        }
        assertThat(bias[0]).as("without neighbours").isLessThan(-0.2);
        assertThat(bias[1]).as("with neighbours").isBetween(2 * bias[0] / 3, 0.0);
    }

    @Test
    void namesWhyThereIsNoValue() {
        LidarRecord record = HALO.measure(CONVECTIVE, STARE, 600, 1);
        for (int ray = 0; ray < 300; ray++) {
            record.velocity()[1][ray] = Double.NaN;
            record.velocity()[2][ray] = Double.NaN;
            record.snr()[2][ray] = 0.001;
        }
        Scans scans = Recorded.scans(record, HALO, STARE);
        assertThat(reasons(scans, 0, Wind.UNKNOWN)).containsExactly(Reason.NO_WIND);
        assertThat(reasons(scans, 0, new Wind(0.2, 0.1))).containsExactly(Reason.CALM);
        assertThat(reasons(scans, 1, new Wind(8, 0))).containsExactly(Reason.TOO_FEW_SAMPLES);
        assertThat(reasons(scans, 2, new Wind(8, 0))).containsExactly(Reason.LOW_SNR);
    }

    @Test
    void resultsDoNotDependOnWhatWasFittedBefore() {
        LidarRecord record = HALO.measure(STABLE, STARE, 600, 1);
        ProbeFit first = score(record, HALO, STABLE, STARE).fits().get(0);
        for (int length = SegmentBasis.SHORTEST; length < 70; length++) {
            assertThat(SegmentBasis.of(length).bands()).isGreaterThan(SpectralFit.FEWEST_BANDS);
        }
        assertThat(score(record, HALO, STABLE, STARE).fits().get(0).estimate()).isEqualTo(first.estimate());
    }

    private static Iterable<Reason> reasons(Scans scans, int gate, Wind wind) {
        return Simulated.levelByLevel(scans, 1, Advection.continuous(wind))
                .get(gate)
                .estimate()
                .excluded();
    }

    /** A stare whose every value is changed by a function of its time and itself. */
    private static Score spoilt(Air air, DoubleBinaryOperator change) {
        LidarRecord record = HALO.measure(air, STARE, 4 * Simulated.WINDOW, 1);
        for (double[] gate : record.velocity()) {
            for (int ray = 0; ray < gate.length; ray++) {
                gate[ray] = change.applyAsDouble(record.time()[ray], gate[ray]);
            }
        }
        return score(record, HALO, air, STARE);
    }

    private static Score score(Lidar lidar, Air air, Scan scan, int windows) {
        return score(lidar.measure(air, scan, windows * Simulated.WINDOW, 1), lidar, air, scan);
    }

    private static Score score(LidarRecord record, Lidar assumed, Air air, Scan scan) {
        int windows = (int) Math.round(record.time()[record.rays() - 1] / Simulated.WINDOW);
        Scans scans = Recorded.scans(record, assumed, scan);
        return new Score(Simulated.fits(Simulated.beams(scans, windows, air::at)), air.epsilon());
    }
}
