package io.eddystream.turbulence.api;

import static io.eddystream.turbulence.api.Recordings.AIR;
import static io.eddystream.turbulence.api.Recordings.EPSILON;
import static io.eddystream.turbulence.api.Recordings.START;
import static io.eddystream.turbulence.api.Recordings.minutes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.Scan;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.numerics.Ranks;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lidars that pause, that have a weak signal, or that take their wind from elsewhere. */
class LidarHabitsTest {
    private static final LidarAnalysis ANALYSIS = LidarAnalysis.of(0);
    private static final Lidar HALO = Lidar.halo().withGates(105, 30, 6).withSnr(-13);

    /** The rays in the first so many seconds of each cycle. */
    private static Rays paused(Rays rays, double on, double cycle) {
        return rays.select(IntStream.range(0, rays.size())
                .filter(ray -> rays.times()[ray] % cycle < on)
                .toArray());
    }

    private static Rays rays(Lidar lidar, Scan scan) {
        return Recordings.rays(lidar, AIR, scan, 3600, 1);
    }

    private static List<EpsilonResult> fit(LidarRecording recording) {
        return ANALYSIS.epsilon(recording, LidarMethod.probeFit());
    }

    private static List<EpsilonResult> fitWithWind(Rays rays) {
        return fit(LidarRecording.of(START, rays).withWind(AIR.wind().speed(), 250));
    }

    private static double width(List<EpsilonResult> results) {
        return Ranks.median(
                results.stream().mapToDouble(each -> each.high() / each.low()).toArray());
    }

    private static void assertFindsEpsilon(List<EpsilonResult> results) {
        List<EpsilonResult> values =
                results.stream().filter(each -> each.estimate().hasValue()).toList();
        assertThat(values.size()).isGreaterThan((int) (0.8 * results.size()));
        assertThat(Ranks.median(
                        values.stream().mapToDouble(EpsilonResult::epsilon).toArray()))
                .isCloseTo(EPSILON, withinPercentage(30));
        assertThat(values)
                .filteredOn(each -> each.low() <= EPSILON && EPSILON <= each.high())
                .hasSizeGreaterThan((int) (0.75 * values.size()));
    }

    private static LidarRecording withMast(Rays rays, double height, double direction) {
        List<WindResult.Level> level =
                List.of(WindResult.Level.of(height, AIR.wind().speed(), direction));
        return LidarRecording.of(START, rays).withWind(List.of(new WindResult(minutes(0, 60), level)));
    }

    @Test
    void shortStaresGiveEpsilonWithAWiderIntervalAndAWarning() {
        Rays whole = rays(HALO, Scan.stare(1));
        List<EpsilonResult> brief = fitWithWind(paused(whole, 150, 600));
        assertFindsEpsilon(brief);
        assertThat(width(brief)).isGreaterThan(1.3 * width(fitWithWind(whole)));
        assertThat(brief)
                .allSatisfy(each -> assertThat(each.estimate().warnings()).contains(Warning.PARTIAL_WINDOW));
    }

    @ParameterizedTest
    @CsvSource({"120, 300", "5, 25"})
    void beamSwingingWithPausesGivesEpsilon(double on, double cycle) {
        assertFindsEpsilon(fit(LidarRecording.of(START, paused(rays(HALO, Scan.profiler(62, 1, 1)), on, cycle))));
    }

    @Test
    void aFewConesInEachCycleGiveEpsilon() {
        Rays cones = rays(HALO.withGates(210, 30, 6), Scan.cone(35.3, 3, 0.5));
        assertFindsEpsilon(fit(LidarRecording.of(START, paused(cones, 120, 900))));
    }

    @Test
    void coverageIsJudgedAgainstTheRaysThatWereTaken() {
        Rays rays = paused(rays(HALO, Scan.stare(1)), 200, 600);
        for (int ray = 0; ray < rays.size(); ray += 2) {
            rays.velocity()[0][ray] = Float.NaN;
        }
        assertThat(fitWithWind(rays))
                .allSatisfy(each -> assertThat(each.estimate().excluded().contains(Reason.TOO_FEW_SAMPLES))
                        .isEqualTo(each.height() == 105));
    }

    @Test
    void weakSamplesServeProbeFitButNotThePublishedMethodOrAUsersThreshold() {
        LidarRecording weak = LidarRecording.of(START, rays(HALO.withSnr(-23).withWildFraction(0.02), Scan.stare(1)))
                .withWind(AIR.wind().speed(), 250);
        assertFindsEpsilon(fit(weak));
        assertThat(ANALYSIS.epsilon(weak, LidarMethod.variance()))
                .allSatisfy(each -> assertThat(each.estimate().excluded()).containsExactly(Reason.LOW_SNR));
        assertThat(ANALYSIS.withSnrThreshold(-20).epsilon(weak, LidarMethod.probeFit()))
                .allSatisfy(each -> assertThat(each.estimate().excluded()).containsExactly(Reason.LOW_SNR));
    }

    @Test
    void aMastsWindIsCarriedUpWithAWarningAndAnError() {
        Rays stare = rays(HALO, Scan.stare(1));
        List<EpsilonResult> beside = fit(withMast(stare, 105, 250));
        assertFindsEpsilon(beside);
        assertThat(beside).allSatisfy(each -> {
            assertThat(each.estimate().warnings().contains(Warning.EXTRAPOLATED_WIND))
                    .isEqualTo(each.height() > 105);
            double gain = Math.pow(Math.min(200, each.height()) / 105, 1 / 7.0);
            assertThat(each.windSpeed()).isCloseTo(gain * AIR.wind().speed(), within(1e-3));
        });
        // This wind does not grow with height, so one that is carried from 10 m is half too strong.
        List<EpsilonResult> fromBelow = fit(withMast(stare, 10, 250));
        assertFindsEpsilon(fromBelow);
        assertThat(width(fromBelow)).isGreaterThan(width(beside));
    }

    @Test
    void aSpeedWithoutADirectionServesOnlyAVerticalStare() {
        List<EpsilonResult> vertical = fit(withMast(rays(HALO, Scan.stare(1)), 150, Double.NaN));
        assertFindsEpsilon(vertical);
        assertThat(vertical).allSatisfy(each -> assertThat(each.windDirection()).isNaN());
        assertThat(fit(withMast(rays(HALO, Scan.stare(100, 45, 1, 1)), 150, Double.NaN)))
                .allSatisfy(each -> assertThat(each.estimate().excluded()).containsExactly(Reason.NO_WIND));
    }
}
