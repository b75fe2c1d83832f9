package io.eddystream.aggregate.api;

import static io.eddystream.aggregate.Requests.column;
import static io.eddystream.aggregate.Requests.get;
import static io.eddystream.aggregate.Requests.query;
import static io.eddystream.aggregate.Requests.row;
import static io.eddystream.aggregate.Requests.text;
import static io.eddystream.aggregate.Results.HOUR;
import static io.eddystream.aggregate.Results.MINUTE;
import static io.eddystream.aggregate.Results.T0;
import static io.eddystream.aggregate.Results.epsilon;
import static io.eddystream.aggregate.Results.excluded;
import static io.eddystream.aggregate.Results.flux;
import static io.eddystream.aggregate.Results.level;
import static io.eddystream.aggregate.Results.time;
import static io.eddystream.aggregate.Results.wind;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.eddystream.aggregate.TestTopology;
import io.eddystream.aggregate.store.Table;
import io.eddystream.aggregate.tables.TableFiles;
import io.eddystream.schemas.EpsilonLevel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EndpointsTest {
    private static final Map<String, Answer.Endpoint> PATHS = Map.of(
            "epsilon", Endpoints.results(Table.EPSILON),
            "diurnal", Endpoints.climatology("diurnal"),
            "durnal", Endpoints.climatology("durnal"),
            "running-mean", Endpoints::runningMean,
            "grid", Endpoints::grid,
            "compare", Endpoints::compare,
            "spread", Endpoints::spread,
            "jets", Endpoints::jets);

    private static TestTopology topology;

    @BeforeAll
    static void fill() {
        topology = new TestTopology();
        topology.send(
                epsilon("plain/lidar/lidar-variance", T0, 30_000, level(100.0, 1e-3), excluded(200.0, "low-snr")));
        topology.send(epsilon("plain/lidar/probe-fit", T0 + HOUR, 10 * MINUTE, level(100.0, 2e-3), level(200.0, 3e-3)));
        topology.send(epsilon("plain/lidar/probe-fit", time("9090-01-01T00:00:00Z"), 10 * MINUTE, level(100.0, 1)));
        topology.send(epsilon("plain/retired/sonic-structure", T0, 2 * MINUTE, level(2.0, 0.1)));
        topology.send(epsilon("nowhere/mast/probe-fit", T0, 10 * MINUTE, level(null, 0.1)));
        topology.send(wind(T0, 3, 4));
        topology.send(flux("plain/north", T0, 20));
        topology.drain();
    }

    @AfterAll
    static void close() {
        topology.close();
    }

    @Test
    void csvIsThatOfTheFiles(@TempDir Path folder) throws IOException {
        TableFiles.write(topology.archive(), folder);
        for (Table table : Table.values()) {
            Answer answer = Answer.to(Endpoints.results(table), topology.archive(), query("format=csv"));
            assertThat(answer.type()).startsWith("text/csv");
            assertThat(text(answer)).isEqualTo(Files.readString(folder.resolve(table.label() + ".csv")));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            site=                                           | 7
            site=nowhere,hill                               | 1
            instrument=retired&instrument=mast              | 2
            method=probe-fit&max_height=100                 | 2
            height=200.00                                   | 2
            from=2024-06-01T03:00:00 02:00&to=2024-06-02    | 2
            to=2024-06-01 01:00                             | 4
            instrument=ten                                  | 0
            """)
    void filtersChooseRows(String parameters, int rows) {
        assertThat(get(topology, PATHS.get("epsilon"), parameters)).hasSize(rows);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            epsilon      | metod=x                            | 400 | nearest valid name is 'method'
            epsilon      | site=plane                         | 404 | nearest valid name is 'plain'
            epsilon      | site=hill&instrument=lidar         | 404 | unknown instrument
            epsilon      | method=probefit                    | 404 | 'probe-fit'
            epsilon      | from=yesterday                     | 400 | 'from' must be a date
            epsilon      | from=2024-02-30                    | 400 | 'from' must be a date
            epsilon      | to=+999999999-01-01                | 400 | 'to' must be
            epsilon      | from=2024-06-02&to=2024-06-01      | 400 | before
            epsilon      | height=NaN                         | 400 | must be a number
            epsilon      | height=1&height=2                  | 400 | one value
            epsilon      | min_height=5&max_height=1          | 400 | above
            epsilon      | format=xml                         | 400 | unknown format
            diurnal      | site=nowhere&clock=solar           | 400 | longitude of site nowhere
            diurnal      | season=summer                      | 400 | JJA
            durnal       | site=plain                         | 404 | 'diurnal'
            running-mean | window=30                          | 400 | a duration
            running-mean | step=7m                            | 400 | must divide
            grid         | instrument=lidar                   | 400 | 2 series match
            grid         | site=hill                          | 404 | no series
            grid         | site=nowhere&width=0               | 400 | from 1 to 4000
            compare      | series=plain/lidar/probe-fit       | 400 | 'reference' is needed
            compare      | reference=plain/lidar              | 400 | site/instrument/method@height
            compare      | reference=plain/lidar/probe-fit@50 | 404 | no height near 50 m
            spread       | series=plain/lidar/probe-fit       | 400 | at least two
            jets         | site=nowhere                       | 400 | latitude
            """)
    void badRequestsAreToldTheCause(String path, String parameters, int status, String cause) {
        Answer answer = Answer.to(PATHS.get(path), topology.archive(), query(parameters));
        assertThat(text(answer)).startsWith("{\"error\":").contains(cause);
        assertThat(answer.status()).isEqualTo(status);
    }

    @Test
    void sitesTellWhatEachInstrumentHasGiven() {
        JsonNode network = get(topology, Endpoints::sites, "");
        assertThat(network.get("name").asText()).isEqualTo("Test range");
        assertThat(network.get("simulated").asBoolean()).isTrue();
        row(network.get("sites"), "id=nowhere&latitude=null");
        JsonNode instruments =
                row(network.get("sites"), "id=plain&longitude=-105.0").get("instruments");
        row(instruments, "id=ten&kind=level&last_data=null&availability=null");
        row(instruments, "id=retired&kind=null&estimates=1");
        JsonNode lidar =
                row(instruments, "id=lidar&model=halo-streamline&last_data=2024-06-01T01:10:00Z&availability=0.8");
        assertThat(lidar.get("exclusions").toString()).isEqualTo("{\"low-snr\":1}");
        assertThat(column(lidar.get("series"), "method")).containsExactly("probe-fit", "lidar-variance", "wind");
        assertThat(lidar.get("series").get(1).get("heights").toString()).isEqualTo("[100.0,200.0]");
        assertThat(lidar.get("series").get(1).get("height_availability").toString())
                .isEqualTo("[1.0,0.0]");
        assertThat(text(Answer.to(Endpoints::sites, topology.archive(), query("format=csv"))))
                .hasLineCount(7);
    }

    @Test
    void aLongAnswerIsStreamedWholeAcrossPages() {
        EpsilonLevel[] levels = IntStream.range(0, 1000)
                .mapToObj(i -> level(1.0 + i, 1.0 + i, i, i / 3.0))
                .toArray(EpsilonLevel[]::new);
        try (TestTopology large = new TestTopology()) {
            for (int i = 0; i < 100; i++) {
                large.send(epsilon("plain/lidar/probe-fit", T0 + i * MINUTE, MINUTE, levels));
            }
            Answer answer = Answer.to(PATHS.get("epsilon"), large.archive(), query("format=csv"));
            assertThat(answer.whole()).isNull();
            List<String> lines = text(answer).lines().toList();
            assertThat(lines.size())
                    .isEqualTo(100_001)
                    .isEqualTo(Set.copyOf(lines).size());
        }
    }
}
