package io.eddystream.app;

import static io.eddystream.app.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.eddystream.broker.EmbeddedBroker;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.schemas.Correction;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.EpsilonProfile;
import io.eddystream.schemas.OutdatedPeriod;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Screening;
import io.eddystream.schemas.SpotCheck;
import io.eddystream.schemas.Topic;
import io.eddystream.schemas.Version;
import io.eddystream.schemas.Window;
import io.eddystream.simulator.Weather;
import io.eddystream.simulator.files.Boom;
import io.eddystream.simulator.files.Halo;
import io.eddystream.simulator.files.MetStation;
import io.eddystream.simulator.files.Simulation;
import io.eddystream.simulator.files.Station;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** The dashboard, the report and the export of the packaged application, on an hour that ends in a shower. */
class DashboardIT {
    private static final String NAME = "</script><img src=x> & Météo";
    private static final String STARE = "#view=time-height&series=tower/stare/probe-fit";
    private static final String CELLS = "canvas[aria-label^='Dissipation rate, tower · stare · probe-fit.']";
    private static final String FILE = "TOA5_=1+1 <img src=x> & #%.dat";
    private static final String READOUT = ".readout:not(:empty)";
    private static final Instant START = Instant.parse("2024-06-10T00:00:00Z");
    private static final int RAIN = 0xa5cdf5;
    private static final int LOWEST = 0x440154;
    private static final int HIGHEST = 0xfde725;

    @TempDir
    static Path folder;

    private static Launched up;
    private static Browser browser;
    private static KafkaProducer<String, byte[]> producer;

    private final List<ProducerRecord<String, byte[]>> withdrawals = new ArrayList<>();

    @BeforeAll
    static void start() throws Exception {
        Browser.assumeInstalled();
        Instant end = START.plus(Duration.ofHours(1));
        Weather weather = Weather.steady(Campaign.AIR).withRain(end.minusSeconds(300), end, 20);
        Station tower = Station.of(
                "tower", weather, new MetStation("met"), Boom.of("sonic", 105, 10), Halo.stare("stare", 1, 6));
        Path network = Simulation.of(7, tower).write(folder.resolve("files"), START, end);
        Files.writeString(
                network,
                Files.readString(network)
                                .replaceFirst("(?m)^name:.*$", "name: '" + NAME + "'")
                                .replace("model: met-station", "model: met-station\n        qc: {rain-margin: 120}")
                        + "      - {id: limited, model: csat3, height: 105, files: tower/sonic, qc: {max-speed: 1}}\n");
        try (Stream<Path> sonic = Files.list(folder.resolve("files/tower/sonic"))) {
            Path first = sonic.sorted().findFirst().orElseThrow();
            Files.copy(first, first.resolveSibling(FILE));
        }
        String port = String.valueOf(EmbeddedBroker.freePort());
        up = Launched.eddystream(folder, Map.of(), "up", "--network", network.toString(), "--kafka-port", port);
        browser = new Browser();
        assertThat(run(ExitStatus.DONE, "process", "--network", network.toString(), "--out", "processed"))
                .contains("processed");
        up.awaitReady();
        producer = new KafkaSettings("127.0.0.1:" + port, Topic.DEFAULT_PREFIX, folder, Map.of()).producer(Map.of());
        for (String table : List.of("epsilon", "flux", "wind", "moments")) {
            eventually(
                    () -> assertThat(up.get("/api/v1/" + table + "?format=csv").body())
                            .isEqualTo(Files.readString(folder.resolve("processed/" + table + ".csv"))));
        }
    }

    /** A site that is not in the network file, with 120 files that disagree about a minute, and a correction. */
    private void publishRetiredSite() {
        List<OutdatedPeriod> outdated = List.of(new OutdatedPeriod("probe-fit", START, START.plusSeconds(600)));
        Correction correction = new Correction(
                "retired", "mast", "estimator-sonic", START, List.of("columns: " + NAME), 3600L, 900L, 600L, outdated);
        publish(Topic.CORRECTIONS, io.eddystream.schemas.Keys.of(correction), Records.encode(correction));
        for (int file = 100; file < 220; file++) {
            List<SpotCheck> checks = List.of(new SpotCheck(0, 0, 0, (float) file, 0f));
            Screening block = new Screening(
                    "retired",
                    "mast",
                    START,
                    file + FILE,
                    0,
                    60_000L,
                    600L,
                    0L,
                    List.of(),
                    List.of(),
                    List.of(),
                    null,
                    checks);
            publish(Topic.SCREENING, io.eddystream.schemas.Keys.of(block), Records.encode(block));
        }
    }

    private void publish(Topic topic, String key, byte[] value) {
        String name = Topic.DEFAULT_PREFIX + topic.label();
        producer.send(new ProducerRecord<>(name, key, value), (sent, fault) -> {});
        withdrawals.add(new ProducerRecord<>(name, key, null));
    }

    @AfterEach
    void withdrawTheRetiredSite() {
        withdrawals.forEach(withdrawal -> producer.send(withdrawal, (sent, fault) -> {}));
        if (!withdrawals.isEmpty()) {
            eventually(() -> assertThat(up.get("/api/v1/sites").body()
                            + up.get("/q/metrics").body())
                    .doesNotContain("retired"));
        }
    }

    private static String run(int status, String... arguments) throws InterruptedException {
        try (Launched command = Launched.eddystream(folder, Map.of(), arguments)) {
            assertThat(command.exitStatus()).as(command::output).isEqualTo(status);
            return command.output();
        }
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable resource : new AutoCloseable[] {producer, up, browser}) {
            if (resource != null) {
                resource.close();
            }
        }
    }

    private static void assertNamedAndMarked() {
        eventually(() -> assertThat(browser.text("header")).contains(NAME, "SIMULATED DATA"));
        assertThat(browser.all("img")).isEmpty();
    }

    private static void assertCauseIsShown() {
        eventually(() -> assertThat(browser.text(".causes"))
                .contains("limited", "the test of limits dropped 100 % of the samples", "qc.max-speed")
                .doesNotContain("stare"));
    }

    private static void assertLastCellTellsOfRain() {
        eventually(() -> {
            WebElement canvas = browser.first(CELLS);
            assertThat(browser.share(canvas, RAIN)).isBetween(0.05, 0.3);
            canvas.sendKeys(Keys.END);
            assertThat(browser.text(READOUT)).contains("00:50 to 01:00 UTC", "excluded: precipitation");
        });
    }

    @Test
    void theOverviewLeadsToAPlotWhoseExcludedCellsTellWhy() {
        browser.open(up.url());
        assertNamedAndMarked();
        assertCauseIsShown();
        eventually(() -> {
            assertThat(browser.text("table")).contains("sonic", "stare", "precipitation");
            WebElement firstMethod = browser.first("a[href*='tower/stare']");
            assertThat(firstMethod.getText()).isEqualTo("probe-fit");
            firstMethod.click();
        });
        eventually(() -> assertThat(browser.text("#results")).contains("click to choose its height"));
        assertThat(browser.address()).endsWith(STARE);
        assertLastCellTellsOfRain();
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    void theOverviewShowsCorrectionsAndLeadsToThePagesOfConflictingFiles() {
        publishRetiredSite();
        eventually(() -> assertThat(up.get("/api/v1/sites").body()).contains("\"pairs\":119", "seconds_left"));
        browser.open(up.url());
        eventually(() -> {
            assertThat(browser.text("#results")).contains("no longer configured", "eddystream forget");
            assertThat(browser.text(".corrections"))
                    .contains(
                            "columns: " + NAME, "75 % of 60 min of data", "2024-06-10 00:00 to 00:10 UTC (probe-fit)");
            assertThat(browser.text(".problems"))
                    .contains("100" + FILE + " and 101" + FILE + " disagree", "119 such pairs");
            assertThat(browser.all("img")).isEmpty();
            browser.first(".problems a").click();
        });
        eventually(() -> {
            assertThat(browser.all("td.file")).hasSize(100);
            browser.first("#next-page").click();
        });
        eventually(() -> {
            assertThat(browser.all("td.file")).hasSize(20);
            assertThat(browser.text("tbody tr")).contains("conflict", "200" + FILE, "than 100" + FILE);
        });
        assertThat(browser.all("#next-page, img")).isEmpty();
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    void theOverviewAndTheMetricsGiveEachInstrumentsHealth() {
        browser.open(up.url());
        eventually(() -> assertThat(browser.text("#health")).contains("archive"));
        eventually(() -> assertThat(browser.text("#results")).contains("are spikes or out of limits"));
        eventually(() -> AlertRules.assertTheirMetricsAreIn(up.get("/q/metrics").body()));
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    void aResultOfEarlierSettingsSaysSo() {
        EpsilonLevel level = new EpsilonLevel();
        level.setEpsilon(0.01f);
        level.setExcluded(List.of());
        level.setWarnings(List.of("earlier-settings"));
        Window window = new Window("retired", "mast", "probe-fit", START, START.plusSeconds(600), "");
        String key = io.eddystream.schemas.Keys.of(window);
        publish(Topic.EPSILON_SONIC, key, Records.encode(new EpsilonProfile(window, List.of(level))));
        eventually(() -> assertThat(up.get("/q/metrics").body()).contains("retired"));
        browser.open(up.url() + "/#view=series&series=retired/mast/probe-fit");
        eventually(() -> {
            browser.first("canvas").sendKeys(Keys.END);
            assertThat(browser.text(READOUT)).contains("earlier-settings (made with settings that have since changed");
        });
    }

    @Test
    void aFileIsFoundByItsNameAndFitsANarrowWindow() {
        browser.resize(380);
        try {
            browser.open(up.url() + "/#view=files&instrument=tower/sonic");
            eventually(() -> browser.first("#name").sendKeys("<IMG", Keys.ENTER));
            eventually(() -> {
                assertThat(browser.all("td.file"))
                        .extracting(WebElement::getText)
                        .containsExactly("tower/sonic/" + FILE);
                assertThat(browser.first("a[download]").getDomAttribute("href"))
                        .endsWith("/files?name=%3CIMG&format=csv");
                assertThat(browser.scrollsSideways()).isFalse();
            });
            assertThat(browser.all("img")).isEmpty();
            assertThat(browser.errors()).isEmpty();
        } finally {
            browser.resize(Browser.WIDTH);
        }
    }

    @Test
    void aSharedAddressRestoresTheView() {
        browser.open(up.url() + "/" + STARE + "&to=2024-06-10T00:30Z&low=-8&high=-7");
        eventually(() -> {
            assertThat(browser.share(browser.first(CELLS), HIGHEST)).isGreaterThan(0.4);
            assertThat(browser.share(browser.first(CELLS), RAIN)).isZero();
            browser.first(CELLS).sendKeys(Keys.END, Keys.ARROW_UP);
            assertThat(browser.text(READOUT)).contains("00:20 to 00:30 UTC", "×10⁻³ m² s⁻³");
        });
        String height = browser.text(READOUT).replaceFirst(".*UTC, ([\\d.]+) m.*", "$1");
        browser.first(CELLS).sendKeys(Keys.ENTER);
        eventually(() -> assertThat(browser.address()).contains("height=" + height));

        browser.open(browser.address().replace("low=-8&high=-7", "low=0&high=1"));
        eventually(() -> {
            assertThat(browser.share(browser.first(CELLS), LOWEST)).isGreaterThan(0.4);
            assertThat(browser.text("figure + figure h2")).endsWith("probe-fit at " + height + " m");
        });
        assertThat(browser.errors()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "view=series&with=tower/sonic/probe-fit, 90 % intervals",
        "view=series&mean=30m, running mean over 30 min",
        "view=climatology, Petals reach the median",
        "view=compare, against tower · sonic · probe-fit at 105 m",
        "view=network, No two sites",
        "view=files&status=refused, No such files",
        "view=files&instrument=tower/gone, has no instrument 'tower/gone'",
        "view=jets, No jets in this period",
        "view=time-height&from=2030-01-01&to=2030-01-02, Choose a longer period",
        "view=series&series=tower/gone/probe-fit, has no series 'tower/gone/probe-fit'"
    })
    void eachViewShowsItsResultsOrSaysWhatToDo(String view, String expected) {
        browser.open(up.url() + "/#" + view);
        eventually(() -> assertThat(browser.text("#results")).contains(expected));
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    void aRefusalShowsItsCauseAndAWayOut() {
        browser.open(up.url() + "/" + STARE + "&from=2024-06-11&to=2024-06-10");
        eventually(() ->
                assertThat(browser.text("[role=alert]")).contains("'from' must be before 'to'", "go to the overview"));
        assertThat(browser.errors()).isNotEmpty().allMatch(error -> error.contains("400"));
    }

    @Test
    void theReportDrawsFromTheDisk() {
        browser.open(folder.resolve("processed/report.html").toUri().toString());
        assertNamedAndMarked();
        assertThat(browser.text("#results")).contains("ε rose", "Diurnal cycle by height", "Statistics");
        assertThat(browser.text("#results")).contains("Made by eddystream " + Version.current(), "tower/stare: files");
        assertCauseIsShown();
        assertLastCellTellsOfRain();
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    void exportGivesTheFilesThatProcessDoes() throws IOException, InterruptedException {
        run(ExitStatus.DONE, "export", "--url", up.url(), "--out", "exported");
        List<String> names = names("processed")
                .filter(name -> !name.matches("files.csv|report.html"))
                .toList();
        assertThat(names).contains("netcdf/tower/tower_stare_probe-fit.nc");
        assertThat(names("exported")).containsExactlyElementsOf(names);
        for (String name : names) {
            if (!name.equals("provenance.json")) {
                assertThat(folder.resolve("exported/" + name))
                        .hasSameBinaryContentAs(folder.resolve("processed/" + name));
            }
        }
        // The lists of outputs differ by the report and files.csv.
        assertThat(provenance("exported").without("outputs").toString())
                .isEqualTo(provenance("processed").without("outputs").toString())
                .isEqualTo(new ObjectMapper()
                        .readTree(up.get("/api/v1/provenance").body())
                        .toString());
        assertThat(run(ExitStatus.USAGE, "export", "--url", up.url(), "--out", "refused", "--site", "towr"))
                .contains("unknown site 'towr'");
    }

    private static ObjectNode provenance(String subfolder) throws IOException {
        return (ObjectNode) new ObjectMapper()
                .readTree(folder.resolve(subfolder + "/provenance.json").toFile());
    }

    private static Stream<String> names(String subfolder) throws IOException {
        Path root = folder.resolve(subfolder);
        try (Stream<Path> all = Files.walk(root)) {
            return all
                    .filter(Files::isRegularFile)
                    .map(file -> root.relativize(file).toString())
                    .sorted()
                    .toList()
                    .stream();
        }
    }
}
