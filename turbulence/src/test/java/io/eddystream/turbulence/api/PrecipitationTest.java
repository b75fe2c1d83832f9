package io.eddystream.turbulence.api;

import static io.eddystream.turbulence.api.Recordings.START;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.Scan;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.lidar.LidarVariance;
import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.lidar.SampleLength;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Drops are added to an hour of simulated air as a fall speed that changes from ray to ray. */
class PrecipitationTest {
    private static final LidarAnalysis ANALYSIS = LidarAnalysis.of(0);
    private static final Air GENTLE = Air.of(5e-4, 40, 6).from(250);
    private static final Air CONVECTIVE = Air.of(8e-3, 300, 3).from(250);
    private static final DoubleBinaryOperator SHOWER = (minute, height) -> minute >= 33 && minute < 37 ? 4 : 0;

    /** @param fall m/s by minute and height */
    private static LidarRecording recording(Air air, Scan scan, double snr, long seed, DoubleBinaryOperator fall) {
        Rays rays = Recordings.rays(Lidar.halo().withGates(105, 30, 10).withSnr(snr), air, scan, 3600, seed);
        SplittableRandom random = new SplittableRandom(seed);
        for (int gate = 0; gate < rays.gates(); gate++) {
            for (int ray = 0; ray < rays.size(); ray++) {
                double sine = Math.sin(Math.toRadians(rays.elevations()[ray]));
                double speed = fall.applyAsDouble(rays.times()[ray] / 60, sine * rays.ranges()[gate]);
                rays.velocity()[gate][ray] -= (float) (sine * speed * (1 + 0.15 * random.nextGaussian()));
            }
        }
        return LidarRecording.of(START, rays).withWind(air.wind().speed(), 250);
    }

    private static List<EpsilonResult> wet(LidarAnalysis analysis, LidarRecording recording, LidarMethod method) {
        return analysis.epsilon(recording, method).stream()
                .filter(result -> result.estimate().excluded().contains(Reason.PRECIPITATION))
                .toList();
    }

    private static List<EpsilonResult> wetStare(Air air, double snr, DoubleBinaryOperator fall) {
        return wet(ANALYSIS, recording(air, Scan.stare(1), snr, 1, fall), LidarMethod.probeFit());
    }

    private static List<Long> minutes(List<EpsilonResult> results) {
        return results.stream()
                .map(result -> Duration.between(START, result.start()).toMinutes())
                .distinct()
                .toList();
    }

    @Test
    void aShowerExcludesItsOwnWindowAtEveryHeight() {
        List<EpsilonResult> wet = wetStare(Recordings.AIR, -13, SHOWER);
        assertThat(minutes(wet)).containsExactly(30L);
        assertThat(wet)
                .hasSize(10)
                .allSatisfy(result -> assertThat(result.epsilon()).isNaN());
    }

    @Test
    void aShowerThatBeginsJustBeforeAWindowEndsIsFound() {
        assertThat(minutes(wetStare(GENTLE, -13, (minute, height) -> minute >= 19.7 && minute < 24 ? 4 : 0)))
                .containsExactly(10L, 20L);
    }

    @Test
    void theWindowsBesideASharpShowerStayDryUnlessDrizzleTrailsIt() {
        DoubleBinaryOperator sharp = (minute, height) -> minute >= 20 && minute < 30 ? 4 : 0;
        assertThat(minutes(wetStare(GENTLE, -13, sharp))).containsExactly(20L);
        DoubleBinaryOperator trailing =
                (minute, height) -> minute >= 30 && minute < 33 ? 1.5 : sharp.applyAsDouble(minute, height);
        assertThat(minutes(wetStare(GENTLE, -13, trailing))).containsExactly(20L, 30L);
    }

    @Test
    void theTestCanBeTurnedOff() {
        LidarRecording recording = recording(GENTLE, Scan.stare(1), -13, 1, SHOWER);
        assertThat(wet(ANALYSIS.ignoringPrecipitation(), recording, LidarMethod.probeFit()))
                .isEmpty();
    }

    @Test
    void virgaSparesTheHeightsUnderIt() {
        List<EpsilonResult> wet =
                wetStare(GENTLE, -13, (minute, height) -> height > 270 ? SHOWER.applyAsDouble(minute, height) : 0);
        assertThat(wet).extracting(EpsilonResult::height).containsExactly(255.0, 285.0, 315.0, 345.0, 375.0);
    }

    @Test
    void drizzleAndSnowAreFoundByTheirPersistence() {
        assertThat(minutes(wetStare(GENTLE, -17, (minute, height) -> minute >= 32 && minute < 38 ? 1.5 : 0)))
                .containsExactly(30L);
        assertThat(minutes(wetStare(GENTLE, -8, (minute, height) -> 0.8))).containsExactly(10L, 20L, 30L, 40L, 50L);
    }

    @Test
    void snowIsFoundInShortStaresToo() {
        List<Scan.Ray> rays = IntStream.range(0, 120)
                .mapToObj(second -> new Scan.Ray(second + 0.5, 0, 90, 1, 0))
                .toList();
        LidarRecording recording = recording(GENTLE, new Scan(rays, 900), -8, 1, (minute, height) -> 0.8);
        assertThat(minutes(wet(ANALYSIS, recording, LidarMethod.probeFit()))).contains(10L, 30L, 40L);
    }

    @Test
    void flowDownASlopeIsDry() {
        assertThat(wetStare(GENTLE, -8, (minute, height) -> 0.45)).isEmpty();
        assertThat(wetStare(GENTLE, -18, (minute, height) -> 0.7)).isEmpty();
    }

    @Test
    void downdraughtsAreDry() {
        LidarMethod quick = LidarMethod.variance(LidarVariance.Settings.DEFAULT, SampleLength.fixed(60), 600);
        for (int seed = 1; seed <= 4; seed++) {
            assertThat(wet(ANALYSIS, recording(CONVECTIVE, Scan.stare(1), -10, seed, (minute, height) -> 0), quick))
                    .isEmpty();
        }
    }

    @Test
    void lidarsWithoutAVerticalBeamFindRainFromTheirFittedW() {
        LidarRecording cones = recording(GENTLE, Scan.cone(35.3, 3, 0.5), -13, 1, SHOWER);
        assertThat(minutes(wet(ANALYSIS, cones, LidarMethod.cones()))).containsExactly(30L);
        assertThat(ANALYSIS.wind(cones).stream()
                        .filter(wind -> wind.levels().get(0).excluded().contains(Reason.PRECIPITATION))
                        .map(wind -> Math.round((wind.window().start() - START.toEpochMilli()) / 60e3)))
                .contains(33L, 34L, 35L, 36L)
                .allSatisfy(minute -> assertThat(minute).isBetween(31L, 38L));
        LidarRecording fourBeams = recording(GENTLE, Scan.vad(4, 62, 1, 1), -13, 1, SHOWER);
        assertThat(minutes(wet(ANALYSIS, fourBeams, LidarMethod.probeFit()))).containsExactly(30L);
    }
}
