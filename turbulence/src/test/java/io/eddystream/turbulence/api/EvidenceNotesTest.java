package io.eddystream.turbulence.api;

import static io.eddystream.turbulence.api.VariedWindows.WINDOW;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.Scan;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.evidence.EvidenceCollector;
import io.eddystream.turbulence.lidar.Autocovariance;
import io.eddystream.turbulence.lidar.ConeStructure;
import io.eddystream.turbulence.lidar.KristensenLength;
import io.eddystream.turbulence.lidar.LidarVariance;
import io.eddystream.turbulence.lidar.LoessLength;
import io.eddystream.turbulence.lidar.PowerLawLength;
import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.lidar.SampleLength;
import io.eddystream.turbulence.lidar.SectorStructure;
import io.eddystream.turbulence.probefit.Limits;
import io.eddystream.turbulence.sonic.Fluxes;
import io.eddystream.turbulence.sonic.Mount;
import io.eddystream.turbulence.sonic.SonicSeries;
import io.eddystream.turbulence.sonic.SonicWindow;
import io.eddystream.turbulence.sonic.TwoSeparations;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * For every method and any window, each reason and warning has its note, and a collector changes no result. {@code
 * -Dwindows=N} tries more windows.
 */
class EvidenceNotesTest {
    private static final int WINDOWS = Integer.getInteger("windows", 44);
    private static final LidarAnalysis LIDAR = LidarAnalysis.of(1.5);

    private final Map<String, Set<String>> seen = new TreeMap<>();

    private void check(Explained explained) {
        explained.check();
        seen.computeIfAbsent(explained.method(), method -> new TreeSet<>()).addAll(explained.words());
    }

    private static EvidenceCollector collector(TimeRange window, double height) {
        return new EvidenceCollector("", window.start(), window.end(), height);
    }

    @Test
    void sonics() {
        for (int seed = 0; seed < WINDOWS; seed++) {
            checkSonic(new VariedWindows(seed).sonic());
        }
        assertThat(seen)
                .hasSize(5)
                .allSatisfy((method, words) ->
                        assertThat(words).as(method).contains("too-few-samples", "tower-wake", "suspect-w"));
        assertThat(seen.get("probe-fit")).contains("calm", "noise", "outliers", "unsteady", "anisotropy", "poor-fit");
        assertThat(seen.get("sonic-structure")).contains("noise", "slope", "outer-scale", "probe-averaging");
    }

    /** Windows that are empty, frozen or very short. */
    @ParameterizedTest
    @CsvSource({"1, 3", "12, 3", "70, 3", "70, 0", "3000, 0", "3000, 3", "3000, NaN"})
    void degenerateSonics(int samples, float value) {
        float[] same = new float[samples];
        Arrays.fill(same, value);
        SonicWindow window = SonicWindow.screen(
                new SonicSeries(10, same, same, new float[samples], same),
                Mount.at(Double.NaN, 0),
                SonicWindow.Limits.DEFAULT,
                Set.of());
        checkSonic(window);
    }

    @ParameterizedTest
    @CsvSource({"0, 600", "NaN, 600", "1, 3", "1, 25"})
    void degenerateLidars(float factor, int seconds) {
        for (Scan scan : VariedWindows.SCANS) {
            Rays rays = Recordings.rays(Lidar.halo().withGates(210, 30, 3), Air.of(0.01, 50, 6), scan, seconds, 1);
            for (float[] gate : rays.velocity()) {
                for (int ray = 0; ray < gate.length; ray++) {
                    gate[ray] *= factor;
                }
            }
            checkLidar(LidarRecording.of(Recordings.START, rays).withWind(6, 270), 0);
        }
    }

    @Test
    void lidars() {
        for (int seed = 0; seed < WINDOWS; seed++) {
            checkLidar(new VariedWindows(seed).lidar(), seed);
        }
        assertThat(seen)
                .hasSize(6)
                .allSatisfy((method, words) -> assertThat(words).as(method).contains("low-snr", "too-few-samples"));
        assertThat(seen.get("probe-fit"))
                .contains("calm", "no-wind", "noise", "precipitation", "partial-window", "extrapolated-wind");
        assertThat(seen.get("lidar-variance")).contains("noise", "sample-length", "probe-averaging", "shear");
    }

    private void checkSonic(SonicWindow window) {
        Map<String, SonicMethod> methods = Map.of(
                "probe-fit", SonicMethod.probeFit(),
                "sonic-spectrum", SonicMethod.spectrum(),
                "sonic-structure", SonicMethod.structure(),
                "two-separation", SonicMethod.structure(TwoSeparations.DEFAULT));
        methods.forEach((name, method) -> {
            EvidenceCollector collector = collector(WINDOW, Double.NaN);
            EpsilonResult result = method.estimate(WINDOW, window, collector);
            assertThat(result).isEqualTo(method.estimate(WINDOW, window));
            check(Explained.of(name, result, collector.evidence()));
        });
        EvidenceCollector collector = collector(WINDOW, Double.NaN);
        Fluxes fluxes = Fluxes.of(window, 9e4, Fluxes.Options.DEFAULT, collector);
        assertThat(fluxes).isEqualTo(Fluxes.of(window, 9e4, Fluxes.Options.DEFAULT));
        check(new Explained("flux", fluxes.excluded(), fluxes.warnings(), collector.evidence()));
    }

    private void checkLidar(LidarRecording recording, int seed) {
        List<WindResult> winds = recording.givenWinds().isEmpty() ? LIDAR.wind(recording) : recording.givenWinds();
        LidarSource source = recording.source(recording.screen(LidarScreening.DEFAULT), winds);
        Explainer period = new Explainer(source, seed);
        period.epsilon("probe-fit", each -> each.probeFit(Limits.DEFAULT, true, true));
        SampleLength rule = List.of(
                        KristensenLength.DEFAULT,
                        LoessLength.DEFAULT,
                        PowerLawLength.DEFAULT,
                        SampleLength.UNKNOWN,
                        SampleLength.fixed(600))
                .get(seed % 5);
        period.epsilon(
                "lidar-variance", each -> each.variance(new LidarVariance(LidarVariance.Settings.DEFAULT, rule)));
        period.sweeps("cone-structure", each -> each.cones(ConeStructure.Settings.DEFAULT));
        period.sweeps("sector-structure", each -> each.sectors(SectorStructure.Settings.DEFAULT));
        period.autocovariance();
        period.wind();
    }

    /** One period of a lidar, of which one result of each method is explained. */
    private final class Explainer {
        private final LidarSource source;
        private final LidarPeriod period;
        private final SplittableRandom random;

        Explainer(LidarSource source, long seed) {
            this.source = source;
            period = new LidarPeriod(LIDAR, source, WINDOW);
            random = new SplittableRandom(seed);
        }

        void epsilon(String name, Function<LidarPeriod, List<EpsilonResult>> method) {
            List<EpsilonResult> results = method.apply(period);
            if (!results.isEmpty()) {
                EpsilonResult result = any(results);
                explain(
                        name,
                        method,
                        results,
                        result.window(),
                        result.height(),
                        result.estimate().excluded(),
                        result.estimate().warnings());
            }
        }

        void sweeps(String name, Function<LidarPeriod, List<SweepResult>> method) {
            List<SweepResult> results = method.apply(period);
            if (!results.isEmpty()) {
                SweepResult result = any(results);
                explain(
                        name,
                        method,
                        results,
                        WINDOW,
                        result.epsilon().height(),
                        result.epsilon().estimate().excluded(),
                        result.momentWarnings());
            }
        }

        void autocovariance() {
            period.autocovariance(Autocovariance.Settings.DEFAULT)
                    .ifPresent(profile -> explain(
                            "autocovariance",
                            each -> each.autocovariance(Autocovariance.Settings.DEFAULT)
                                    .orElseThrow()
                                    .levels(),
                            profile.levels(),
                            WINDOW,
                            LIDAR.lensHeight() + profile.heights()[1],
                            profile.levels().get(1).excluded(),
                            profile.levels().get(1).warnings()));
        }

        void wind() {
            List<WindResult> profiles = period.fitWind();
            if (!profiles.isEmpty()) {
                WindResult profile = any(profiles);
                WindResult.Level level = any(profile.levels());
                explain(
                        "wind",
                        LidarPeriod::fitWind,
                        profiles,
                        profile.window(),
                        level.height(),
                        level.excluded(),
                        level.warnings());
            }
        }

        private <R> void explain(
                String name,
                Function<LidarPeriod, R> method,
                R results,
                TimeRange window,
                double height,
                Set<Reason> own,
                Set<Warning> warnings) {
            EvidenceCollector collector = collector(window, height);
            assertThat(method.apply(period.explaining(collector))).as(name).isEqualTo(results);
            Set<Reason> excluded = new HashSet<>(own);
            excluded.addAll(source.excluded(window));
            check(new Explained(name, excluded, excluded.isEmpty() ? warnings : Set.of(), collector.evidence()));
        }

        private <T> T any(List<T> all) {
            return all.get(random.nextInt(all.size()));
        }
    }
}
