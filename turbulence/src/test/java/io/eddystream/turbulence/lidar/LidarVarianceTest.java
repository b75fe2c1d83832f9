package io.eddystream.turbulence.lidar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.LidarRecord;
import io.eddystream.simulator.Scan;
import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Recorded;
import io.eddystream.turbulence.Warning;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LidarVarianceTest {

    /** Gates far enough apart to see different eddies. */
    private static final Lidar HALO = Lidar.halo().withGates(105, 1000, 12).withWildFraction(0);

    private static List<LidarVariance.Level> levels(Scans scans, SampleLength rule, double speed, int windows) {
        LidarVariance method = new LidarVariance(LidarVariance.Settings.DEFAULT, rule);
        return IntStream.rangeClosed(1, windows)
                .mapToObj(w -> method.estimate(scans, Simulated.wind(speed), 600 * w, 600 * w + 600))
                .flatMap(List::stream)
                .flatMap(step -> step.levels().stream())
                .toList();
    }

    private static Scans stare(Lidar lidar, Air air) {
        return Recorded.scans(lidar, air, Scan.stare(1), 2000);
    }

    private static Rays wave(double amplitude) {
        return new Schedule()
                .stare(0, 90, 1400)
                .rays((t, az, el, r) -> amplitude * Math.cos(2 * Math.PI * t / 10) + 0.01 * t, 100);
    }

    private static Estimate first(Rays rays, double length, double speed) {
        // One short wave is no turbulence, so its size is not judged here.
        LidarVariance.Settings usual = LidarVariance.Settings.DEFAULT;
        LidarVariance.Settings settings = new LidarVariance.Settings(
                usual.constant(),
                usual.step(),
                usual.lengths(),
                usual.minCoverage(),
                usual.minSamples(),
                usual.calm(),
                usual.noiseSigmas(),
                usual.minElevation(),
                new LidarVariance.Doubts(
                        usual.doubts().maxNoiseRatio(),
                        usual.doubts().maxIntensity(),
                        usual.doubts().minProbeLengths()));
        return new LidarVariance(settings, SampleLength.fixed(length))
                .estimate(Schedule.scans(rays), Simulated.wind(speed), 600, 1200)
                .get(0)
                .levels()
                .get(0)
                .estimate();
    }

    @Test
    void followsTheEquationForAWaveOnATrend() {
        double turbulent = 0.5 - new NoiseModel(Schedule.HALO).variance(0.1);
        double expected = 2
                * Math.PI
                * Math.pow(2 / (3 * 0.52) * turbulent / (Math.pow(500, 2.0 / 3) - Math.pow(5, 2.0 / 3)), 1.5);
        Estimate estimate = first(wave(1), 100, 5);
        assertThat(estimate.epsilon()).isCloseTo(expected, withinPercentage(0.001));
        assertThat(estimate.samples()).isEqualTo(100);
        assertThat(estimate.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-5, 1e-4, 1e-3, 1e-2, 1e-1})
    void recoversEpsilonFromAStareWithinTheMethodsBias(double epsilon) {
        List<LidarVariance.Level> levels = levels(stare(HALO, Air.of(epsilon, 200, 6)), SampleLength.fixed(82), 6, 2);
        assertThat(Simulated.median(levels, level -> level.estimate().epsilon()) / epsilon)
                .isBetween(0.7, 1.2);
    }

    @Test
    void recoversEpsilonFromBeamSwingingWithTheDwellAndNotTheInterval() {
        Lidar lidar = Lidar.windcube().withGates(100, 40, 3).withWildFraction(0);
        Scan scan = Scan.profiler(62, 0.7, 0.8);
        LidarRecord record = lidar.measure(Air.of(4e-3, 150, 7), scan, 2000, 2);
        List<LidarVariance.Level> levels = levels(Recorded.scans(record, lidar, scan), SampleLength.fixed(88), 7, 2);
        assertThat(levels)
                .hasSize(120)
                .allSatisfy(level -> assertThat(level.estimate().samples()).isEqualTo(110));
        assertThat(Simulated.median(levels, level -> level.estimate().epsilon()) / 4e-3)
                .isBetween(0.7, 1.2);
    }

    @Test
    void everySpectralRuleGivesEpsilonWithinAFactorOfTwo() {
        Scans scans = stare(HALO, Air.of(5e-3, 200, 6));
        for (SampleLength rule : List.of(KristensenLength.DEFAULT, LoessLength.DEFAULT, PowerLawLength.DEFAULT)) {
            assertThat(Simulated.median(
                                    levels(scans, rule, 6, 2),
                                    level -> level.estimate().epsilon())
                            / 5e-3)
                    .as("%s", rule)
                    .isBetween(0.5, 2.0);
        }
    }

    @ParameterizedTest
    @CsvSource({"5e-3, 200, -10, 82", "3e-4, 30, -10, 27", "2e-3, 100, -19, 82"})
    void theIntervalHoldsTheMethodsOwnLongRunValue(double epsilon, double scale, double snr, double length) {
        List<Estimate> estimates =
                levels(stare(HALO.withSnr(snr), Air.of(epsilon, scale, 6)), SampleLength.fixed(length), 6, 2).stream()
                        .map(LidarVariance.Level::estimate)
                        .filter(Estimate::hasValue)
                        .toList();
        double level = estimates.stream()
                .mapToDouble(e -> Math.pow(e.epsilon(), 2.0 / 3))
                .average()
                .orElseThrow();
        assertThat(Simulated.coverage(estimates, Math.pow(level, 1.5))).isBetween(0.84, 0.97);
    }

    @Test
    void noiseAloneRarelyGivesAValue() {
        List<LidarVariance.Level> levels =
                levels(stare(HALO.withSnr(-15), Air.of(0, 100, 6)), SampleLength.fixed(82), 6, 2);
        assertThat(levels.stream()
                        .filter(level -> level.estimate().excluded().equals(Set.of(Reason.NOISE)))
                        .count())
                .isGreaterThan(levels.size() * 9L / 10);
    }

    @Test
    void saysWhyThereIsNoValue() {
        assertThat(first(wave(1), 100, 0.4).excluded()).containsExactly(Reason.CALM);
        assertThat(first(wave(1), 100, Double.NaN).excluded()).containsExactly(Reason.NO_WIND);
        assertThat(first(wave(0), 100, 5).excluded()).containsExactly(Reason.NOISE);
        Rays rays = wave(1);
        Arrays.fill(rays.velocity()[0], 600, 630, Float.NaN);
        assertThat(first(rays, 100, 5).hasValue()).isTrue();
        rays.velocity()[0][630] = Float.NaN;
        assertThat(first(rays, 100, 5).excluded()).containsExactly(Reason.TOO_FEW_SAMPLES);
        Arrays.fill(rays.snr()[0], 600, 631, -0.001f);
        assertThat(first(rays, 100, 5).excluded()).containsExactly(Reason.LOW_SNR);
    }

    @Test
    void warnsWhereAssumptionsFail() {
        assertThat(first(wave(1), 30, 5).warnings()).containsExactly(Warning.PROBE_AVERAGING);
        assertThat(first(wave(4), 100, 5).warnings()).containsExactly(Warning.HIGH_INTENSITY);
        assertThat(first(wave(0.05), 100, 5).warnings()).containsExactly(Warning.WEAK_SIGNAL);
        assertThat(first(wave(1), 900, 5).warnings()).containsExactly(Warning.SAMPLE_LENGTH);
        assertThat(first(wave(1), Double.NaN, 10).warnings()).containsExactly(Warning.SAMPLE_LENGTH);
    }

    @Test
    void aStepGoesToThePatternThatFillsItAndConesGiveNone() {
        Rays rays =
                new Schedule().stare(0, 90, 60).sweep(0, 3, 120, 35).swing(12).rays(Schedule.uniform(1, 1, 1), 100);
        assertThat(new LidarVariance(LidarVariance.Settings.DEFAULT, SampleLength.fixed(30))
                        .estimate(Schedule.scans(rays), Simulated.wind(5), 0, 600))
                .extracting(LidarVariance.Step::start, LidarVariance.Step::scan)
                .containsExactly(
                        tuple(0.0, ScanType.VERTICAL_STARE),
                        tuple(30.0, ScanType.VERTICAL_STARE),
                        tuple(180.0, ScanType.BEAM_SWINGING),
                        tuple(210.0, ScanType.BEAM_SWINGING));
    }
}
