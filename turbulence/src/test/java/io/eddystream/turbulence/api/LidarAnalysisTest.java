package io.eddystream.turbulence.api;

import static io.eddystream.turbulence.api.Recordings.EPSILON;
import static io.eddystream.turbulence.api.Recordings.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.simulator.Scan;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.lidar.LidarVariance;
import io.eddystream.turbulence.lidar.Probe;
import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.lidar.SampleLength;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class LidarAnalysisTest {
    private static final LidarAnalysis ANALYSIS = LidarAnalysis.of(2);
    private static final Probe PROBE = new Probe(30, 150e-9, 1, 20_000, 10, 19.4, 1.5);

    @Test
    void aSteepSectorIsWarnedOfAndOneOfPureNoiseHasNoValue() {
        Scan sector = Scan.sector(30, 200, 3, 30, 0.5).backAndForth();
        Rays rays = Recordings.rays(sector, 300);
        assertThat(ANALYSIS.epsilon(LidarRecording.of(START, rays), LidarMethod.sectors()))
                .allSatisfy(result -> assertThat(result.estimate().warnings()).contains(Warning.SCAN_GEOMETRY));

        SplittableRandom random = new SplittableRandom(1);
        for (float[] gate : rays.velocity()) {
            for (int ray = 0; ray < gate.length; ray++) {
                gate[ray] = (float) (0.3 * random.nextGaussian());
            }
        }
        assertThat(ANALYSIS.epsilon(LidarRecording.of(START, rays), LidarMethod.sectors()))
                .filteredOn(result -> result.estimate().excluded().contains(Reason.NOISE))
                .hasSizeGreaterThanOrEqualTo(5);
    }

    @Test
    void beamsThatDisagreeAreWarnedOf() {
        Rays rays = Recordings.rays(Scan.profiler(62, 1, 1), 120);
        for (float[] gate : rays.velocity()) {
            for (int ray = 0; ray < gate.length; ray++) {
                gate[ray] *= rays.elevations()[ray] == 90 ? 0.65f : 1;
            }
        }
        assertThat(ANALYSIS.epsilon(LidarRecording.of(START, rays), LidarMethod.probeFit()))
                .hasSize(9)
                .isNotEmpty()
                .allSatisfy(result -> assertThat(result.estimate().warnings()).contains(Warning.ANISOTROPY));
    }

    @Test
    void conesGiveTheirOwnWindAndAProfileAboveTheGround() {
        LidarRecording cones = LidarRecording.of(START, Recordings.rays(Scan.cone(30, 3, 0.5), 210));

        List<EpsilonResult> results = ANALYSIS.epsilon(cones, LidarMethod.probeFit());

        assertThat(results).extracting(EpsilonResult::height).containsExactly(107.0, 122.0, 137.0);
        assertThat(results).allSatisfy(result -> {
            assertThat(result.epsilon()).isCloseTo(EPSILON, withinPercentage(20));
            assertThat(result.windDirection()).isCloseTo(250, within(10.0));
        });
        assertThat(ANALYSIS.wind(cones)).hasSize(30);
        assertThat(ANALYSIS.withMinRange(250).epsilon(cones, LidarMethod.cones()))
                .hasSize(1);
    }

    @Test
    void aStareNeedsAWindFromElsewhere() {
        LidarRecording alone = LidarRecording.of(START, Recordings.rays(Scan.stare(1), 105));
        assertThat(ANALYSIS.epsilon(alone, LidarMethod.probeFit()))
                .hasSize(9)
                .allSatisfy(result -> assertThat(result.estimate().excluded()).containsExactly(Reason.NO_WIND));

        assertThat(ANALYSIS.epsilon(Recordings.stare(), LidarMethod.probeFit()))
                .hasSize(9)
                .allSatisfy(result -> assertThat(result.epsilon() / EPSILON).isBetween(0.6, 1.6));
    }

    @Test
    void rainClearsTheWindAndEveryStepWhoseSampleReachesIt() {
        TimeRange rain = Recordings.minutes(10, 10.5);
        LidarMethod method = LidarMethod.variance(LidarVariance.Settings.DEFAULT, SampleLength.fixed(82), 600);
        assertThat(ANALYSIS.epsilon(Recordings.stare().excluding(rain, Reason.PRECIPITATION), method).stream()
                        .filter(result -> result.estimate().excluded().contains(Reason.PRECIPITATION))
                        .map(result -> Duration.between(START, result.start()).toSeconds())
                        .distinct())
                .containsExactly(570L, 600L, 630L);

        LidarRecording cones = LidarRecording.of(START, Recordings.rays(Scan.cone(30, 3, 0.5), 210));
        assertThat(ANALYSIS.wind(cones.excluding(rain, Reason.PRECIPITATION)))
                .filteredOn(wind -> wind.window().overlaps(rain))
                .isNotEmpty()
                .flatMap(WindResult::levels)
                .allSatisfy(level -> assertThat(level.speed()).isNaN());
    }

    @Test
    void noResultAtAllNamesItsCause() {
        assertThatThrownBy(() -> ANALYSIS.epsilon(Recordings.stare(), LidarMethod.cones()))
                .hasMessageContaining("it needs full turns");
        assertThatThrownBy(() -> ANALYSIS.withMinRange(500).epsilon(Recordings.stare(), LidarMethod.probeFit()))
                .hasMessageContaining("every gate is nearer than the least range of 500.0 m");
    }

    @Test
    void wrongArgumentsAreRefusedWithTheValueAndTheCause() {
        double[] times = {0, 1, 2};
        double[][] good = {{0.1, 0.1, 0.1}};
        assertThatThrownBy(() -> stare(PROBE, times, new double[][] {{0}, {0}, {0}}, good))
                .hasMessage("velocity, whose first index is the gate, has 3 values, but ranges has 1");
        assertThatThrownBy(() -> stare(PROBE, times, good, new double[][] {{-15, -14, -15}}))
                .hasMessage("the median of snr[0] is -15.0, but must be a linear ratio, not in dB");
        assertThatThrownBy(() -> stare(PROBE, new double[] {0, 2, 1}, good, good))
                .hasMessage("times must rise, but that at index 2 is 1.0");
        assertThatThrownBy(() -> stare(new Probe(30, 150, 1, 20_000, 10, 19.4, 1.5), times, good, good))
                .hasMessageStartingWith("pulseWidth is 150.0");
    }

    @Test
    void valuesInAnotherUnitAreRefused() {
        double[][] good = {{0.1, 0.1, 0.1}};
        double[] up = {Math.PI / 2, Math.PI / 2, Math.PI / 2};
        Rays radians = Rays.of(PROBE, new double[] {100}, new double[] {0, 1, 2}, new double[3], up, good, good, -20);
        assertThatThrownBy(() -> LidarRecording.of(START, radians)).hasMessageContaining("degrees, not radians");
        assertThatThrownBy(() -> stare(PROBE, new double[] {0, 1 / 3600.0, 2 / 3600.0}, good, good))
                .hasMessageContaining("times must be in seconds");
        assertThatThrownBy(() -> Recordings.stare().withWind(270, 6)).hasMessageStartingWith("a wind speed is 270.0");
    }

    private static void stare(Probe probe, double[] times, double[][] velocity, double[][] snr) {
        double[] elevations = {90, 90, 90};
        LidarRecording.of(
                START, Rays.of(probe, new double[] {100}, times, new double[3], elevations, velocity, snr, -20));
    }
}
