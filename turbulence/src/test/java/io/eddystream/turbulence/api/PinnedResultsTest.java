package io.eddystream.turbulence.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.simulator.Scan;
import io.eddystream.turbulence.Recorded;
import io.eddystream.turbulence.lidar.Autocovariance;
import io.eddystream.turbulence.lidar.LidarVariance;
import io.eddystream.turbulence.lidar.PowerLawLength;
import io.eddystream.turbulence.moments.Stresses;
import io.eddystream.turbulence.moments.Variances;
import io.eddystream.turbulence.sonic.Fluxes;
import io.eddystream.turbulence.sonic.TwoSeparations;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/**
 * Shows any drift in a method's results on seeded input. It does not say that they are right; other tests do. After a
 * change that is meant, copy the lines that this test prints into {@code pinned-results.txt}.
 */
class PinnedResultsTest {
    /** Other processors and Javas differ in the last digits. */
    private static final double TOLERANCE = 1e-5;

    private final Map<String, double[]> found = new LinkedHashMap<>();

    @Test
    void everyMethodGivesThePinnedResults() throws IOException {
        sonic();
        lidars();
        variances();

        List<String> pinned;
        try (InputStream file = getClass().getResourceAsStream("pinned-results.txt")) {
            pinned = new String(file.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
        }
        String lines = found.entrySet().stream()
                .map(entry -> entry.getKey() + ":"
                        + Arrays.stream(entry.getValue())
                                .mapToObj(value -> String.format(Locale.ROOT, " %.7e", value))
                                .collect(Collectors.joining()))
                .collect(Collectors.joining("\n", "the results are now\n", "\n"));
        assertThat(pinned.stream().map(line -> line.split(":")[0])).as(lines).containsExactlyElementsOf(found.keySet());
        for (String line : pinned) {
            double[] values = found.get(line.split(":")[0]);
            String[] expected = line.split(": ")[1].split(" ");
            assertThat(values).as(lines).hasSameSizeAs(expected);
            for (int i = 0; i < values.length; i++) {
                assertThat(values[i])
                        .as(lines)
                        .isCloseTo(Double.parseDouble(expected[i]), withinPercentage(100 * TOLERANCE));
            }
        }
    }

    private void sonic() {
        SonicRecording recording =
                SonicRecording.of(Recordings.START, Recorded.series(Recordings.sonicRecord()), new float[0]);
        SonicAnalysis analysis = SonicAnalysis.of(80, 0.115);
        pin("sonic probe-fit", analysis.epsilon(recording, SonicMethod.probeFit()));
        pin("sonic-spectrum", analysis.epsilon(recording, SonicMethod.spectrum()));
        pin("sonic-structure", analysis.epsilon(recording, SonicMethod.structure()));
        pin("two-separation", analysis.epsilon(recording, SonicMethod.structure(TwoSeparations.DEFAULT)));
        analysis.forEachWindow(recording, 1800, 1800, (time, window) -> {
            Fluxes fluxes = Fluxes.of(window, 1e5, Fluxes.Options.DEFAULT);
            found.put("flux", new double[] {fluxes.frictionVelocity(), fluxes.kineticEnergy()});
        });
    }

    private void lidars() {
        LidarAnalysis analysis = LidarAnalysis.of(0);
        LidarRecording stare = Recordings.stare();
        LidarRecording beams = LidarRecording.of(Recordings.START, Recordings.rays(Scan.vad(4, 62, 1, 1), 120));
        LidarRecording cones = LidarRecording.of(Recordings.START, Recordings.rays(Scan.cone(35.3, 3, 0.5), 210));
        LidarRecording sectors = LidarRecording.of(
                Recordings.START,
                Recordings.rays(Scan.sector(5, 200, 3, 30, 0.5).backAndForth(), 600));
        pin("stare probe-fit", analysis.epsilon(stare, LidarMethod.probeFit()));
        pin("beam swinging probe-fit", analysis.epsilon(beams, LidarMethod.probeFit()));
        pin("cone probe-fit", analysis.epsilon(cones, LidarMethod.probeFit()));
        pin("sector probe-fit", analysis.epsilon(sectors, LidarMethod.probeFit()));
        pin("stare lidar-variance", analysis.epsilon(stare, LidarMethod.variance()));
        pin("beam swinging lidar-variance", analysis.epsilon(beams, LidarMethod.variance()));
        pin(
                "power-law lidar-variance",
                analysis.epsilon(
                        stare, LidarMethod.variance(LidarVariance.Settings.DEFAULT, PowerLawLength.DEFAULT, 600)));
        pin("cone-structure", analysis.epsilon(cones, LidarMethod.cones()));
        pin("sector-structure", analysis.epsilon(sectors, LidarMethod.sectors()));

        WindResult.Level wind = analysis.wind(cones).get(0).levels().get(0);
        found.put("wind", new double[] {wind.speed(), wind.direction(), wind.speedError()});
        LidarSource source = stare.source(stare.screen(LidarScreening.DEFAULT), stare.givenWinds());
        Autocovariance.Level moments = new LidarPeriod(analysis, source, Recordings.minutes(0, 30))
                .autocovariance(Autocovariance.Settings.DEFAULT)
                .orElseThrow()
                .levels()
                .get(0);
        found.put("autocovariance", new double[] {moments.variance(), moments.raw(), moments.integralTime()});
    }

    private void variances() {
        Variances sonic = SonicAnalysis.of(80, 0.115)
                .variances(Recordings.of(Recordings.sonicRecord()))
                .get(0)
                .variances();
        pin("sonic variances", sonic);
        LidarAnalysis analysis = LidarAnalysis.of(0);
        pin("stare variances", analysis.variances(Recordings.stare()).get(0).variances());
        for (Scan scan : List.of(Scan.profiler(62, 1, 1), Scan.cone(35.3, 3, 0.5))) {
            VariancesResult first = analysis.variances(LidarRecording.of(Recordings.START, Recordings.rays(scan, 120)))
                    .get(0);
            pin(Objects.requireNonNull(first.scan()).label() + " variances", first.variances());
        }
    }

    /** Those of the values that the instrument gives. */
    private void pin(String name, Variances variances) {
        Stresses s = variances.stresses();
        found.put(
                name,
                DoubleStream.of(
                                s.uu(),
                                s.vv(),
                                s.ww(),
                                s.uw(),
                                s.vw(),
                                s.tke(),
                                variances.intensity(),
                                variances.wwError(),
                                variances.skewness(),
                                variances.kurtosis(),
                                variances.radial().noise(),
                                variances.radial().probeLoss())
                        .filter(Double::isFinite)
                        .toArray());
    }

    /** The number of values, and the means of ε and of its interval's ends. */
    private void pin(String name, List<EpsilonResult> results) {
        List<EpsilonResult> values =
                results.stream().filter(result -> result.estimate().hasValue()).toList();
        found.put(name, new double[] {
            values.size(),
            mean(values, EpsilonResult::epsilon),
            mean(values, EpsilonResult::low),
            mean(values, EpsilonResult::high)
        });
    }

    private static double mean(List<EpsilonResult> results, ToDoubleFunction<EpsilonResult> value) {
        return results.stream().mapToDouble(value).average().orElseThrow();
    }
}
