package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.ingest.formats.Formats;
import io.eddystream.ingest.formats.InstrumentFiles;
import io.eddystream.platform.analysis.BlockArrays;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.simulator.Air;
import io.eddystream.simulator.Sonic;
import io.eddystream.simulator.SonicRecord;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.api.EpsilonResult;
import io.eddystream.turbulence.api.LidarAnalysis;
import io.eddystream.turbulence.api.LidarMethod;
import io.eddystream.turbulence.api.LidarRecording;
import io.eddystream.turbulence.api.RayBlock;
import io.eddystream.turbulence.api.RayJoiner;
import io.eddystream.turbulence.api.SonicAnalysis;
import io.eddystream.turbulence.api.SonicMethod;
import io.eddystream.turbulence.api.SonicRecording;
import io.eddystream.turbulence.api.TimeRange;
import io.eddystream.turbulence.api.VariancesResult;
import io.eddystream.turbulence.lidar.Rays;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The library against {@code process}, and the examples of its page. */
@Timeout(300)
class LibraryTest {
    private static final Instant START = Instant.parse("2024-06-10T00:00:00Z");
    private static final String EXCLUDE = "exclude: [{from: 2024-06-10T00:22:00Z, to: 2024-06-10T00:23:00Z}]";
    private static final Map<String, String> SETTINGS = Map.of(
            "sonic", "model: csat3, height: 100, azimuth: 270, qc: {sigma-clip: 3.5}, " + EXCLUDE,
            "stare", "model: halo-streamline, height: 1.5, methods: {probe-fit: {window: 300}}, " + EXCLUDE,
            "profiler", "model: windcube-v2",
            "cone", "model: halo-streamline",
            "sector", "model: halo-streamline");
    /** Of the class path: the library, what it depends on, and the simulator, which gives the examples their arrays. */
    private static final String ARRAYS_ONLY = "turbulence|simulator|hipparchus|JTransforms|JLargeArrays|caffeine";

    @TempDir
    static Path folder;

    private static SonicRecord plain;
    private static List<String[]> table;

    @BeforeAll
    static void process() throws IOException {
        Path data = folder.resolve("data");
        run(
                "simulate",
                "--out",
                data.toString(),
                "--instruments",
                String.join(",", new TreeSet<>(SETTINGS.keySet())),
                "--duration",
                "30m",
                "--gates",
                "8",
                "--shear",
                "2");
        plain = Sonic.csat3(10).measure(Air.of(0.01, 50, 6), 1200, 1);
        plain.w()[777] = 9;
        Files.write(
                data.resolve("plain.csv"),
                Stream.concat(
                                Stream.of("time,u,v,w"),
                                IntStream.range(0, plain.size())
                                        .mapToObj(i -> START.plusMillis(100L * i) + "," + plain.u()[i] + ","
                                                + plain.v()[i] + "," + plain.w()[i]))
                        .toList());
        // Each instrument has its own site, so that none gives another its stability.
        StringBuilder network = new StringBuilder("sites:\n");
        network.append("- {id: plain, instruments: [{id: a, files: plain.csv, model: csat3, height: 50}]}\n");
        SETTINGS.forEach((id, keys) -> network.append(
                "- {id: " + id + ", instruments: [{id: a, files: 'simulated/" + id + "/*', " + keys + "}]}\n"));
        Path file = Files.writeString(data.resolve("alone.yaml"), network);
        run(
                "process",
                "--network",
                file.toString(),
                "--out",
                folder.resolve("out").toString());
        table = Files.readAllLines(folder.resolve("out/epsilon.csv")).stream()
                .map(line -> line.split(",", -1))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "sonic, probe-fit", "sonic, sonic-spectrum", "sonic, sonic-structure", "stare, probe-fit",
                "stare, lidar-variance",
        "profiler, probe-fit", "profiler, lidar-variance", "cone, probe-fit", "cone, cone-structure",
                "sector, probe-fit",
        "sector, sector-structure"
    })
    void filesGiveTheRowsOfTheTable(String site, String method) throws IOException {
        assertSameRows(InstrumentFiles.read(SETTINGS.get(site), files(site)).epsilon(method), site, method);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sonic", "stare", "profiler", "cone"})
    void filesGiveTheRowsOfTheVariances(String site) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("out/moments.csv"));
        List<String> columns = List.of(lines.get(0).split(","));
        List<String[]> rows = lines.stream()
                .filter(line -> line.startsWith(site + ",") && line.contains(",variances,"))
                .map(line -> line.split(",", -1))
                .toList();
        List<VariancesResult> results =
                InstrumentFiles.read(SETTINGS.get(site), files(site)).variances();
        assertThat(results)
                .hasSameSizeAs(rows)
                .anyMatch(result -> result.variances().hasValue());
        Map<String, ToDoubleFunction<VariancesResult>> numbers = Map.of(
                "height_m", VariancesResult::height,
                "w_variance", result -> result.stresses().ww(),
                "tke", result -> result.stresses().tke(),
                "turbulence_intensity", result -> result.variances().intensity(),
                "w_skewness", result -> result.variances().skewness(),
                "snr", VariancesResult::snr);
        for (int i = 0; i < rows.size(); i++) {
            for (Map.Entry<String, ToDoubleFunction<VariancesResult>> number : numbers.entrySet()) {
                String cell = rows.get(i)[columns.indexOf(number.getKey())];
                assertThat(number.getValue().applyAsDouble(results.get(i)))
                        .as(number.getKey() + " of " + String.join(",", rows.get(i)))
                        .isCloseTo(
                                cell.isEmpty() ? Double.NaN : Double.parseDouble(cell),
                                within(cell.isEmpty() ? 0 : 1e-5 * Math.abs(Double.parseDouble(cell))));
            }
        }
    }

    @Test
    void aSonicsArraysGiveTheRowsOfTheTable() {
        SonicRecording recording = SonicRecording.of(START, 10, plain.u(), plain.v(), plain.w());
        SonicAnalysis analysis = SonicAnalysis.of(50, 0.115);
        assertSameRows(analysis.epsilon(recording, SonicMethod.probeFit()), "plain", "probe-fit");
        assertSameRows(analysis.epsilon(recording, SonicMethod.spectrum()), "plain", "sonic-spectrum");
        assertSameRows(analysis.epsilon(recording, SonicMethod.structure()), "plain", "sonic-structure");
    }

    @Test
    void aLidarsRaysGiveTheRowsOfTheTable() throws IOException {
        LidarAnalysis halo = LidarAnalysis.of(0).withMinRange(90);
        assertSameRows(halo.epsilon(rays("cone"), LidarMethod.probeFit()), "cone", "probe-fit");
        assertSameRows(halo.epsilon(rays("cone"), LidarMethod.cones()), "cone", "cone-structure");
        assertSameRows(halo.epsilon(rays("sector"), LidarMethod.sectors()), "sector", "sector-structure");
        assertSameRows(LidarAnalysis.of(0).epsilon(rays("profiler"), LidarMethod.probeFit()), "profiler", "probe-fit");
        assertSameRows(
                LidarAnalysis.of(0).epsilon(rays("profiler"), LidarMethod.variance()), "profiler", "lidar-variance");
    }

    @Test
    void theManualsExamplesRunWithoutKafkaAndFindTheTrueEpsilon() throws Exception {
        List<String> examples = Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(Files.readString(Path.of("../docs/library.md")))
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(examples).hasSize(4);
        for (String example : examples) {
            boolean fromFile = example.contains("InstrumentFiles");
            String classPath = Arrays.stream(
                            System.getProperty("java.class.path").split(File.pathSeparator))
                    .filter(entry -> fromFile
                            ? !entry.contains("kafka")
                            : Pattern.compile(ARRAYS_ONLY).matcher(entry).find())
                    .collect(Collectors.joining(File.pathSeparator));
            Path source = Files.writeString(folder.resolve("Example.java"), example);
            Process java = new ProcessBuilder(
                            Launched.JAVA,
                            "-Dfile.encoding=UTF-8",
                            "-cp",
                            classPath,
                            source.toString(),
                            files("sonic")[0].toString())
                    .redirectErrorStream(true)
                    .start();
            String printed = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            assertThat(java.waitFor()).as(printed).isZero();
            assertThat(Pattern.compile(" m: (\\S+) \\(")
                            .matcher(printed)
                            .results()
                            .map(match -> Double.valueOf(match.group(1))))
                    .as(printed)
                    .hasSize(3)
                    .allSatisfy(
                            epsilon -> assertThat(epsilon).isCloseTo(fromFile ? 0.005 : 0.01, withinPercentage(20)));
        }
    }

    /** The table has six significant digits. */
    private static void assertSameRows(List<EpsilonResult> results, String site, String method) {
        List<String[]> rows = table.stream()
                .filter(row -> row[0].equals(site) && row[5].equals(method))
                .toList();
        assertThat(rows).hasSameSizeAs(results).anyMatch(row -> !row[6].isEmpty());
        for (int i = 0; i < rows.size(); i++) {
            String[] row = rows.get(i);
            EpsilonResult result = results.get(i);
            assertThat(List.of(row[2], row[3], row[13]))
                    .containsExactly(
                            result.start().toString(),
                            result.end().toString(),
                            String.valueOf(result.estimate().samples()));
            assertThat(Double.parseDouble(row[4])).isEqualTo(result.height());
            double[] numbers = {
                result.epsilon(), result.low(), result.high(), result.windSpeed(), result.windDirection()
            };
            for (int column = 0; column < numbers.length; column++) {
                String cell = row[6 + column];
                assertThat(numbers[column])
                        .as(String.join(",", row))
                        .isCloseTo(
                                cell.isEmpty() ? Double.NaN : Double.parseDouble(cell),
                                within(cell.isEmpty() ? 0 : 1e-5 * numbers[column]));
            }
            assertThat(words(row[11]))
                    .isEqualTo(result.estimate().excluded().stream()
                            .map(Reason::label)
                            .collect(Collectors.toSet()));
            assertThat(words(row[12]))
                    .isEqualTo(result.estimate().warnings().stream()
                            .map(Warning::label)
                            .collect(Collectors.toSet()));
        }
    }

    private static Set<String> words(String cell) {
        return cell.isEmpty() ? Set.of() : Set.of(cell.split("[ ;|]"));
    }

    /** The rays of a site's files as plain arrays, before quality control. */
    private static LidarRecording rays(String site) throws IOException {
        List<RayBlock> blocks = new ArrayList<>();
        for (Path file : files(site)) {
            Formats.read(
                    file,
                    file.toString(),
                    NetworkFile.parseInstrument(SETTINGS.get(site)),
                    (id, block) -> blocks.addAll(BlockArrays.of((LidarBlock) block)));
        }
        TimeRange hour = TimeRange.of(START, START.plusSeconds(3600));
        return LidarRecording.of(START, RayJoiner.join(blocks, hour, true).toArray(Rays[]::new));
    }

    private static Path[] files(String site) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("data/simulated").resolve(site))) {
            return files.sorted().toArray(Path[]::new);
        }
    }

    private static void run(String... arguments) {
        StringWriter printed = new StringWriter();
        PrintWriter writer = new PrintWriter(printed, true);
        assertThat(Eddystream.commandLine().setOut(writer).setErr(writer).execute(arguments))
                .as(printed::toString)
                .isZero();
    }
}
