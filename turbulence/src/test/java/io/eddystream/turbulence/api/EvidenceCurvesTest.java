package io.eddystream.turbulence.api;

import static io.eddystream.turbulence.api.Explained.curve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.Scan;
import io.eddystream.simulator.Sonic;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Recorded;
import io.eddystream.turbulence.evidence.Curve;
import io.eddystream.turbulence.evidence.Curve.Role;
import io.eddystream.turbulence.evidence.Evidence;
import io.eddystream.turbulence.evidence.EvidenceCollector;
import io.eddystream.turbulence.evidence.Plot;
import io.eddystream.turbulence.lidar.Autocovariance;
import io.eddystream.turbulence.lidar.KristensenLength;
import io.eddystream.turbulence.lidar.LidarVariance;
import io.eddystream.turbulence.lidar.LoessLength;
import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.lidar.SampleLength;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.sonic.Fluxes;
import io.eddystream.turbulence.sonic.Mount;
import io.eddystream.turbulence.sonic.SonicSeries;
import io.eddystream.turbulence.sonic.SonicWindow;
import io.eddystream.turbulence.sonic.TwoSeparations;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The drawn curves are those of the fit: they give back the reported value, and the bands scatter about them as χ². */
class EvidenceCurvesTest {
    private static final Air ISOTROPIC = Air.of(0.01, 60, 6).from(250);
    private static final SonicAnalysis SONIC = SonicAnalysis.of(80, 0.115);
    private static final LidarAnalysis LIDAR = LidarAnalysis.of(0);

    /** The share of the fitted bands that lie within the model's envelope, and their mean ratio to the model. */
    private static final class Scatter {
        private int bands;
        private int inside;
        private double ratios;
        private double weights;

        void add(Plot plot, String expected) {
            Curve fitted = curve(plot, "Observed, fitted");
            Curve model = curve(plot, expected);
            for (int i = 0; i < fitted.x().length; i++) {
                int at = Arrays.binarySearch(model.x(), fitted.x()[i]);
                double weight = Math.pow(model.y()[at] / (model.high()[at] - model.low()[at]), 2);
                bands++;
                inside += fitted.y()[i] >= model.low()[at] && fitted.y()[i] <= model.high()[at] ? 1 : 0;
                ratios += weight * fitted.y()[i] / model.y()[at];
                weights += weight;
            }
        }

        void assertAsExpected() {
            // A fit follows its own bands a little, so more than 90 % can lie inside.
            assertThat(bands).isGreaterThan(100);
            assertThat((double) inside / bands).isBetween(0.83, 0.99);
            assertThat(ratios / weights).isBetween(0.95, 1.05);
        }
    }

    private static List<Map.Entry<EpsilonResult, Evidence>> sonic(SonicMethod method, double noise, int seconds) {
        SonicRecording recording =
                Recordings.of(Sonic.csat3(10).withNoise(noise).measure(ISOTROPIC, seconds, 3));
        return SONIC.epsilon(recording, method).stream()
                .map(result -> Map.entry(result, SONIC.explain(recording, method, result)))
                .toList();
    }

    /** ε from the last point of a spectrum, by Kolmogorov's law with this constant. */
    private static double epsilon(Plot plot, String name, double constant) {
        Curve curve = curve(plot, name);
        int last = curve.x().length - 1;
        double perHertz = factor(plot);
        return Math.pow(curve.y()[last] / perHertz * Math.pow(perHertz * curve.x()[last], 5.0 / 3) / constant, 1.5);
    }

    @Test
    void aSonicsProbeFit() {
        Scatter scatter = new Scatter();
        sonic(SonicMethod.probeFit(), 0.02, 2400).forEach(explained -> {
            List<Plot> plots = explained.getValue().plots();
            assertThat(plots).extracting(Plot::name).containsExactly("spectrum-u", "spectrum-v", "spectrum-w");
            for (Plot plot : plots) {
                scatter.add(plot, "Model");
                double constant = plot.name().equals("spectrum-u") ? 0.498 : 0.664;
                for (String name : List.of("Model without the probe", "Slope of -5/3")) {
                    assertThat(epsilon(plot, name, constant))
                            .as(name)
                            .isCloseTo(explained.getKey().epsilon(), withinPercentage(5));
                }
            }
        });
        scatter.assertAsExpected();
    }

    @Test
    void aSonicsSpectrum() {
        Scatter scatter = new Scatter();
        sonic(SonicMethod.spectrum(), 0, 3600).forEach(explained -> {
            for (Plot plot : explained.getValue().plots()) {
                scatter.add(plot, "Model");
                double constant = plot.name().equals("spectrum-u") ? 0.52 : 0.52 * 4 / 3;
                assertThat(epsilon(plot, "Model", constant))
                        .isCloseTo(explained.getKey().epsilon(), withinPercentage(1e-6));
            }
        });
        scatter.assertAsExpected();
    }

    @Test
    void aNoiseWindowShowsTheNoiseAtItsLevel() {
        SonicRecording recording = Recordings.of(Sonic.csat3(10).withNoise(0.5).measure(Air.of(1e-8, 5, 6), 3600, 3));
        Scatter scatter = new Scatter();
        for (EpsilonResult result : SONIC.epsilon(recording, SonicMethod.probeFit())) {
            assertThat(result.estimate().excluded()).containsExactly(Reason.NOISE);
            for (Plot plot :
                    SONIC.explain(recording, SonicMethod.probeFit(), result).plots()) {
                scatter.add(plot, "Noise");
                double[] noise = curve(plot, "Noise").y();
                assertThat(noise[0]).isCloseTo(0.5 * 0.5 / 5, withinPercentage(10));
                assertThat(curve(plot, "Model at the upper limit").y()[0]).isGreaterThan(noise[0]);
            }
        }
        scatter.assertAsExpected();
    }

    @Test
    void aSonicsStructureFunction() {
        var explained =
                sonic(SonicMethod.structure().withWindow(600, 600), 0.02, 600).get(0);
        Plot plot = explained.getValue().plots().get(0);
        for (String name : List.of("Observed, fitted", "Model")) {
            Curve curve = curve(plot, name);
            double level = Math.exp(IntStream.range(0, curve.x().length)
                    .mapToDouble(i -> Math.log(curve.y()[i] / Math.pow(curve.x()[i], 2.0 / 3)))
                    .average()
                    .orElseThrow());
            assertThat(Math.pow(0.52 * level, 1.5) / factor(plot))
                    .isCloseTo(explained.getKey().epsilon(), withinPercentage(1e-6));
        }
    }

    @Test
    void twoSeparationsShowTheNoiseThatCancels() {
        var explained = sonic(SonicMethod.structure(TwoSeparations.DEFAULT).withWindow(1200, 1200), 0.4, 1200)
                .get(0);
        Plot plot = explained.getValue().plots().get(0);
        assertThat(curve(plot, "Noise").y()[0]).isCloseTo(2 * 0.4 * 0.4, withinPercentage(15));
        assertPassesThroughTheFittedPoints(plot);
        Curve lessNoise = curve(plot, "Observed less the noise");
        double lag = curve(plot, "Observed, fitted").x()[1];
        assertThat(Math.pow(at(lessNoise, lag) / 2, 1.5) / (lag * factor(plot)))
                .isCloseTo(explained.getKey().epsilon(), withinPercentage(1e-6));
    }

    /** The second axis over the first. */
    private static double factor(Plot plot) {
        return Objects.requireNonNull(plot.second()).factor();
    }

    private static double at(Curve curve, double x) {
        return curve.y()[Arrays.binarySearch(curve.x(), x)];
    }

    private static void assertPassesThroughTheFittedPoints(Plot plot) {
        Curve fitted = curve(plot, "Observed, fitted");
        assertThat(fitted.x()).hasSize(2);
        for (double x : fitted.x()) {
            assertThat(at(curve(plot, "Model"), x)).isCloseTo(at(fitted, x), withinPercentage(1e-6));
        }
    }

    @Test
    void theOgivesAndCumulativeCurvesEndAtTheFluxes() {
        SonicSeries series = Recorded.series(Sonic.csat3(10).measure(ISOTROPIC.withFluxes(0.3, 0.1), 600.1, 3));
        List.of(series.u(), series.v(), series.w()).forEach(values -> Arrays.fill(values, 1000, 1500, Float.NaN));
        SonicWindow window = SonicWindow.screen(series, Mount.at(80, 0.115), SonicWindow.Limits.DEFAULT, Set.of());
        EvidenceCollector collector = new EvidenceCollector("flux", 0, 0, 80);
        Fluxes fluxes = Fluxes.of(window, 1e5, Fluxes.Options.DEFAULT, collector);
        Map<String, Double> ends = new HashMap<>();
        for (Plot plot : collector.evidence().plots()) {
            for (Curve curve : plot.curves()) {
                double end = curve.y()[plot.x().logarithmic() ? 0 : curve.y().length - 1];
                assertThat(ends.computeIfAbsent(curve.name(), name -> end)).isCloseTo(end, withinPercentage(1e-6));
            }
        }
        assertThat(collector.evidence().plots()).hasSize(4);
        assertThat(ends.getOrDefault("w'T'", Double.NaN)).isCloseTo(fluxes.heatFlux(), withinPercentage(1e-6));
        assertThat(Math.sqrt(Math.hypot(ends.getOrDefault("u'w'", Double.NaN), ends.getOrDefault("v'w'", Double.NaN))))
                .isCloseTo(fluxes.frictionVelocity(), withinPercentage(1e-6));
    }

    private static LidarRecording lidar(Scan scan, double nearest, double seconds) {
        Rays rays =
                Recordings.rays(Lidar.halo().withGates(nearest, 30, 3).withSnr(-15), Recordings.AIR, scan, seconds, 5);
        return LidarRecording.of(Recordings.START, rays);
    }

    @ParameterizedTest
    @CsvSource({"stare, 1, 1800", "stare with pauses, 1, 1800", "profiler, 5, 600", "cone, 4, 900", "sector, 4, 900"})
    void aLidarsProbeFit(String kind, int spectra, int seconds) {
        LidarRecording recording = switch (kind) {
            case "profiler" -> lidar(Scan.profiler(62, 0.8, 1), 120, seconds);
            case "cone" -> lidar(Scan.cone(35.3, 3, 0.5), 210, seconds);
            case "sector" -> lidar(Scan.sector(5, 200, 1.5, 60, 0.5).backAndForth(), 600, seconds);
            case "stare" -> lidar(Scan.stare(1), 105, seconds).withWind(7, 250);
            default ->
                lidar(
                                new Scan(
                                        IntStream.range(0, 160)
                                                .mapToObj(t -> new Scan.Ray(t + 0.5, 0, 90, 1, 0))
                                                .toList(),
                                        200),
                                105,
                                seconds)
                        .withWind(7, 250);
        };
        Scatter scatter = new Scatter();
        for (EpsilonResult result : LIDAR.epsilon(recording, LidarMethod.probeFit())) {
            List<Plot> plots =
                    LIDAR.explain(recording, LidarMethod.probeFit(), result).plots();
            assertThat(plots).hasSize(spectra).allSatisfy(plot -> scatter.add(plot, "Model"));
            if (spectra == 1) {
                assertThat(epsilon(plots.get(0), "Slope of -5/3", 0.664))
                        .isCloseTo(result.epsilon(), withinPercentage(5));
            }
        }
        scatter.assertAsExpected();
    }

    @Test
    void theStructureFunctionsOfSweeps() {
        LidarRecording cones = lidar(Scan.cone(35.3, 3, 0.5), 210, 1800);
        Plot cone = lawGivesTheResult(cones, LidarMethod.cones());
        assertPassesThroughTheFittedPoints(cone);
        Plot sector = lawGivesTheResult(lidar(Scan.sector(5, 200, 1.5, 60, 0.5), 600, 900), LidarMethod.sectors());
        Curve observed = curve(sector, "Observed, fitted");
        // The residuals of the weighted least squares are orthogonal to its model.
        double products = 0;
        for (int lag = 1; lag <= observed.x().length; lag++) {
            double ratio = curve(sector, "Model").y()[lag - 1] / observed.y()[lag - 1];
            products += ratio * (1 - ratio) / lag;
        }
        assertThat(products).isCloseTo(0, within(1e-9));
    }

    private static Plot lawGivesTheResult(LidarRecording recording, LidarMethod method) {
        EpsilonResult result = LIDAR.epsilon(recording, method).get(0);
        Plot plot = LIDAR.explain(recording, method, result).plots().get(0);
        Curve law = curve(plot, "Slope of 2/3");
        assertThat(Math.pow(law.y()[0] * 3 / 8, 1.5) / law.x()[0]).isCloseTo(result.epsilon(), withinPercentage(1e-6));
        return plot;
    }

    @Test
    void lidarVarianceShowsItsSampleAndThePeakThatSetItsLength() {
        LidarRecording recording = lidar(Scan.stare(1), 105, 600).withWind(7, 250);
        for (SampleLength rule : List.of(KristensenLength.DEFAULT, LoessLength.DEFAULT)) {
            LidarMethod method = LidarMethod.variance(LidarVariance.Settings.DEFAULT, rule, 600);
            EpsilonResult result = LIDAR.epsilon(recording, method).get(30);
            List<Plot> plots = LIDAR.explain(recording, method, result).plots();
            double length = result.details().sampleLength();
            Curve fitted = plots.get(1).curves().stream()
                    .filter(curve -> curve.role() == Role.MODEL)
                    .findFirst()
                    .orElseThrow();
            int peak = IntStream.range(0, fitted.x().length)
                    .filter(k -> fitted.x()[k] <= 0.05)
                    .boxed()
                    .max(Comparator.comparingDouble(k -> fitted.y()[k]))
                    .orElseThrow();
            assertThat(fitted.x()[peak]).isCloseTo(1 / length, within(1 / 600.0));
            assertThat(curve(plots.get(0), "1 / T").x()).containsExactly(1 / length);
            double turbulent =
                    Series.variance(curve(plots.get(2), "Vertical beam").y())
                            - result.details().noiseVariance();
            double scales = Math.pow(7 * length, 2.0 / 3) - Math.pow(7, 2.0 / 3);
            assertThat(2 * Math.PI * Math.pow(2 / (3 * 0.52) * turbulent / scales, 1.5))
                    .isCloseTo(result.epsilon(), withinPercentage(1e-3));
        }
    }

    private static LidarPeriod period(LidarRecording recording, EvidenceCollector collector) {
        LidarSource source = recording.source(recording.screen(LidarScreening.DEFAULT), recording.givenWinds());
        return new LidarPeriod(LIDAR, source, VariedWindows.WINDOW).explaining(collector);
    }

    @Test
    void theAutocovariancesModelEndsAtTheVariance() {
        EvidenceCollector collector =
                new EvidenceCollector("", VariedWindows.WINDOW.start(), VariedWindows.WINDOW.end(), 135);
        Autocovariance.Level level = period(Recordings.stare(), collector)
                .autocovariance(Autocovariance.Settings.DEFAULT)
                .orElseThrow()
                .levels()
                .get(1);
        Plot plot = collector.evidence().plots().get(0);
        assertThat(at(curve(plot, "Model"), 0)).isEqualTo(level.corrected());
        assertThat(at(curve(plot, "Observed, not fitted"), 0)).isEqualTo(level.raw());
    }

    @Test
    void theWindsSineHasItsSpeedAndLeavesOutTheOutlier() {
        Rays rays = Recordings.rays(
                Lidar.halo().withGates(210, 30, 3).withSnr(-13),
                Recordings.AIR,
                Scan.vad(24, 60, 1, 2).every(600),
                600,
                5);
        rays.velocity()[1][7] += 6;
        LidarRecording recording = LidarRecording.of(Recordings.START, rays);
        WindResult profile = LIDAR.wind(recording).get(0);
        WindResult.Level level = profile.levels().get(1);
        EvidenceCollector collector = new EvidenceCollector(
                "", profile.window().start(), profile.window().end(), level.height());
        period(recording, collector).fitWind();
        Plot plot = collector.evidence().plots().get(0);
        assertThat(curve(plot, "Outliers").x()).containsExactly(rays.azimuths()[7]);
        Curve kept = curve(plot, "Observed, fitted");
        Curve sine = curve(plot, "Model");
        assertThat(kept.x()).hasSize(level.samples());
        // The residuals of a least-squares fit with w add up to zero.
        assertThat(Arrays.stream(kept.x()).map(x -> at(kept, x) - at(sine, x)).sum())
                .isCloseTo(0, within(1e-4));
        DoubleSummaryStatistics range = Arrays.stream(sine.y()).summaryStatistics();
        assertThat(range.getMax() - range.getMin()).isCloseTo(level.speed(), withinPercentage(0.1));
    }

    @Test
    void anExcludedWindowShowsTheSameMeasurementsWithoutTheFit() {
        LidarRecording dry = lidar(Scan.cone(35.3, 3, 0.5), 210, 1800);
        LidarRecording wet = dry.excluding(Recordings.minutes(3, 4), Reason.PRECIPITATION);
        for (LidarMethod method : List.of(LidarMethod.probeFit(), LidarMethod.cones())) {
            Plot fitted = LIDAR.explain(dry, method, LIDAR.epsilon(dry, method).get(0))
                    .plots()
                    .get(0);
            Plot alone = LIDAR.explain(wet, method, LIDAR.epsilon(wet, method).get(0))
                    .plots()
                    .get(0);
            assertThat(alone.curves()).extracting(Curve::role).containsExactly(Role.OBSERVED);
            assertThat(curve(alone, "Observed").y())
                    .contains(curve(fitted, "Observed, fitted").y(), within(1e-12));
        }
    }

    @Test
    void aNoteGivesTheFigureAndTheLimit() {
        SonicRecording recording = Recordings.of(Sonic.csat3(10).measure(Air.of(1e-6, 5, 0.3), 600, 3));
        EpsilonResult result = SONIC.epsilon(recording, SonicMethod.probeFit()).get(0);
        Evidence evidence = SONIC.explain(recording, SonicMethod.probeFit(), result);
        assertThat(evidence.notes())
                .singleElement()
                .satisfies(note -> assertThat(note.text())
                        .matches("The mean speed is 0\\.(29|3)\\d* m/s; the least is 0\\.5 m/s\\."));
        assertThat(evidence.plots()).hasSize(3);
    }

    @Test
    void aResultOfOtherDataIsRefused() {
        EpsilonResult other = sonic(SonicMethod.spectrum(), 0, 600).get(0).getKey();
        SonicRecording recording = Recordings.of(Recordings.sonicRecord());
        assertThatThrownBy(() -> SONIC.explain(recording, SonicMethod.spectrum(), other))
                .hasMessageContaining("do not give the result");
    }
}
