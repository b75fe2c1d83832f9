package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.aggregate.store.Table;
import io.eddystream.ingest.files.FileSearch;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.Methods;
import io.eddystream.simulator.Weather;
import io.eddystream.simulator.files.Boom;
import io.eddystream.simulator.files.Halo;
import io.eddystream.simulator.files.MetStation;
import io.eddystream.simulator.files.Simulation;
import io.eddystream.simulator.files.Station;
import io.eddystream.simulator.files.Windcube;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code explain} against {@code process}, on a network with every method and every kind of input. */
@Timeout(300)
class ExplainCommandTest {
    private static final Instant START = Instant.parse("2024-06-10T00:00:00Z");
    private static final String NETWORK = """
            sites:
              - id: tower
                instruments:
                  - {id: met, model: met-station, files: 'tower/met/*', qc: {rain-margin: 60}}
                  - id: west
                    model: csat3
                    files: ['tower/west/*', 'copies/*']
                    height: 50
                    azimuth: 270
                    level: mast
                    methods: {flux: {window: 600}}
                  - id: east
                    model: csat3
                    files: 'tower/east/*'
                    height: 50
                    azimuth: 90
                    level: mast
                    qc: {sigma-clip: 3}
                    methods: {flux: {window: 600}, sonic-spectrum: off}
                    exclude: [{from: 2024-06-10T00:14Z, to: 2024-06-10T00:15Z, note: '<b>crane</b> & "men"'}]
                    changes: [{from: 2024-06-10T00:17Z, azimuth: 91}]
                  - id: stare
                    model: halo-streamline
                    files: 'tower/stare/*'
                    pulse-rate: 15000
                    methods:
                      lidar-variance:
                        sample-length: stability
                        stability-lengths: {stable: {100: 30}, unstable: {100: 90}}
                  - {id: blind, model: halo-streamline, files: 'tower/blind/*', pulse-rate: 15000, wind-from: mast}
              - id: marsh
                instruments:
                  - {id: profiler, model: windcube-v2, files: 'marsh/profiler/*'}
                  - {id: cone, model: halo-streamline, files: 'marsh/cone/*', pulse-rate: 15000}
                  - {id: sector, model: halo-streamline, files: 'marsh/sector/*', pulse-rate: 15000}
            """;

    private static final List<String> SERIES = List.of(
            "tower west sonic-spectrum",
            "tower west flux",
            "tower east probe-fit",
            "tower mast sonic-structure",
            "tower mast variances",
            "tower stare wind",
            "tower stare lidar-variance",
            "tower stare autocovariance",
            "tower stare mixing-height",
            "tower blind probe-fit",
            "marsh profiler variances",
            "marsh cone cone-structure",
            "marsh cone probe-fit",
            "marsh sector sector-structure");

    /** By method, how the rows of one of its plots start in curves.csv. */
    private static final Map<String, String> PLOTS = Map.of(
            "probe-fit", "\nspectrum-",
            "sonic-spectrum", "\nspectrum-u,",
            "sonic-structure", "/structure,",
            "flux", "\nogive-heat,",
            "wind", "\nwind,",
            "lidar-variance", "\nsample,",
            "autocovariance", "\nautocovariance,",
            "cone-structure", "\nstructure,",
            "sector-structure", "\nstructure,");

    @TempDir
    static Path folder;

    private static Path network;

    private record Run(int status, String out, String err) {}

    @BeforeAll
    static void process() throws IOException {
        Weather dry = Weather.steady(Campaign.AIR);
        Simulation.of(
                        5,
                        Station.of(
                                "tower",
                                dry.withRain(START.plusSeconds(1500), START.plusSeconds(1560), 20),
                                new MetStation("met"),
                                Boom.of("west", 50, 10),
                                Boom.of("east", 50, 10).pointing(90),
                                Halo.stare("stare", 1, 6),
                                Halo.stare("blind", 1, 5).withWindScan(null)),
                        Station.of(
                                "marsh",
                                dry,
                                Windcube.of("profiler", 3),
                                Halo.cone("cone", 6),
                                Halo.sector("sector", 6)))
                .write(folder, START, START.plusSeconds(1800));
        Path west = FileSearch.expand(folder, "tower/west/*").get(0);
        List<String> lines = Files.readAllLines(west);
        String[] cells = lines.get(4 + 300).split(",");
        cells[4] = "9.25";
        lines.set(4 + 300, String.join(",", cells));
        Files.write(west, lines);
        Files.write(Files.createDirectory(folder.resolve("copies")).resolve("part.dat"), lines.subList(0, 5000));
        network = Files.writeString(folder.resolve("network.yaml"), NETWORK);
        CommandRun.of(List.of(
                        "process",
                        "--network",
                        network.toString(),
                        "--out",
                        folder.resolve("out").toString()))
                .succeeded();
    }

    /** @param row site, instrument, method, time and any further options, with blanks between them */
    private static Run explain(String row) {
        String[] words = row.split(" ");
        List<String> arguments = new ArrayList<>(List.of(
                "explain",
                "--network",
                network.toString(),
                "--out",
                folder.resolve("why").toString()));
        arguments.addAll(
                List.of("--site", words[0], "--instrument", words[1], "--method", words[2], "--time", words[3]));
        arguments.addAll(List.of(words).subList(4, words.length));
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Eddystream.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(arguments.toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    private static String page(String row) throws IOException {
        Run run = explain(row);
        assertThat(run.status()).as(run.err()).isZero();
        return Files.readString(folder.resolve("why/explain.html"));
    }

    @Test
    void aRowOfEveryMethodIsThatOfTheTableByteForByte() throws IOException {
        Set<String> seen = new TreeSet<>();
        for (Table table : Table.values()) {
            List<String> lines = Files.readAllLines(folder.resolve("out/" + table.label() + ".csv"));
            int column = List.of(lines.get(0).split(",")).indexOf("method");
            Map<String, List<String>> bySeries = new TreeMap<>();
            for (String line : lines.subList(1, lines.size())) {
                String[] cells = line.split(",", -1);
                String method = column < 0 ? table.label() : cells[column];
                bySeries.computeIfAbsent(cells[0] + " " + cells[1] + " " + method, absent -> new ArrayList<>())
                        .add(line);
            }
            bySeries.keySet().retainAll(SERIES);
            seen.addAll(bySeries.keySet());
            bySeries.forEach((series, rows) -> {
                String row = rows.get(rows.size() / 2);
                String[] cells = row.split(",", -1);
                Run run = explain(series + " " + cells[2] + (table.hasHeights() ? " --height " + cells[4] : ""));
                assertThat(run.out()).as(run.err()).contains(lines.get(0) + "\n" + row + "\n");
                assertThat(folder.resolve("why/curves.csv"))
                        .content(StandardCharsets.UTF_8)
                        .as(row)
                        .contains(PLOTS.getOrDefault(series.split(" ")[2], "plot,"));
            });
        }
        assertThat(seen)
                .containsAll(SERIES)
                .extracting(series -> series.split(" ")[2])
                .containsAll(Methods.ALL.stream().map(Method::name).toList());
    }

    @Test
    void aDroppedSampleKeepsItsValueAndCountsOnceInTwoFiles() throws IOException {
        assertThat(page("tower west sonic-structure 2024-06-10T00:00")).contains("copies/part.dat", "tower/west/");

        assertThat(Files.readAllLines(folder.resolve("why/curves.csv")))
                .filteredOn(line -> line.startsWith("samples-w,Dropped") && line.contains(",9.25,"))
                .singleElement()
                .asString()
                .startsWith("samples-w,Dropped: spike,dropped,30");
        assertThat(page("tower east probe-fit 2024-06-10T00:00")).contains("Dropped: sigma-clip");
        assertThat(FileSearch.expand(folder, "why"))
                .as("evidence that a later run would read")
                .isEmpty();
    }

    @Test
    void thePageNamesWhatTheEngineDecided() throws IOException {
        assertThat(page("tower west probe-fit 2024-06-10T00:20"))
                .contains("Excluded: precipitation", "The gauge met recorded precipitation");
        assertThat(page("tower east probe-fit 2024-06-10T00:19"))
                .contains("Excluded: operator", "&lt;b&gt;crane", "settings at 2024-06-10T00:17:00Z")
                .doesNotContain("<b>");
        assertThat(page("tower blind probe-fit 2024-06-10T00:00"))
                .contains(
                        "The wind is taken from mast",
                        "The stability is unstable, by the flux of west",
                        "Signal-to-noise ratio of the vertical beam");
        assertThat(page("tower mast probe-fit 2024-06-10T00:10"))
                .contains("The boom east is excluded: operator", "The boom west gives");
        assertThat(page("marsh profiler probe-fit 2024-06-10T00:10"))
                .contains("Azimuth 90°", "the middle one of those with a value");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tower west sonic-structure 2024-06-10T00:05:00Z                       | 00:05:00Z,2024-06-10T00:07:00Z,50,
            tower west sonic-structure 2024-06-10T01:05:10+01:00                  | 00:04:00Z,2024-06-10T00:06:00Z,50,
            tower west sonic-structure 2024-06-10T00:05:10 --end 2024-06-10T00:07 | 00:05:00Z,2024-06-10T00:07:00Z,50,
            marsh profiler wind 2024-06-10T00:09:59.5 --height 68                 | 00:00:00Z,2024-06-10T00:10:00Z,60,
            """)
    void theWindowAndHeightAreTheNearest(String row, String expected) {
        assertThat(explain(row).out().lines()).hasSize(2).last().asString().contains(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            towr west flux 2024-06-10                    | unknown site 'towr'; the nearest valid name is 'tower'
            tower wst flux 2024-06-10                    | (valid: west, mast, east, stare, blind)
            tower met flux 2024-06-10                    | met is a weather station
            tower west wind 2024-06-10                   | unknown method 'wind'
            tower mast flux 2024-06-10                   | name one of its booms: west, east
            tower east sonic-spectrum 2024-06-10         | switches sonic-spectrum off for tower/east
            tower west flux 2024-06-11                   | minutes from 2024-06-10T00:29:00Z
            tower stare cone-structure 2024-06-10T00:05  | They do not suit that method
            marsh profiler wind 2024-06-10 --height 500  | there are 3 heights from 40 to 80 m
            tower west flux 2024-06-10 --end 2024-06-11  | they end at 2024-06-10T00:10:00Z
            tower west flux 2024-06-10 --height NaN      | --height must be in metres
            tower west flux noon                         | must be a date or a time
            """)
    void aRowThatDoesNotExistIsRefusedWithWhatThereIs(String row, String message) {
        Run run = explain(row);

        assertThat(run.status()).isEqualTo(ExitStatus.USAGE);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(message);
    }
}
