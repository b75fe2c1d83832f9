package io.eddystream.app;

import static io.eddystream.app.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.eddystream.broker.EmbeddedBroker;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.EpsilonProfile;
import io.eddystream.schemas.MixingHeight;
import io.eddystream.schemas.Records;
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
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
import org.openqa.selenium.interactions.PointerInput;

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
        for (String table : List.of("epsilon", "flux", "wind", "moments", "mixing-height")) {
            eventually(
                    () -> assertThat(up.get("/api/v1/" + table + "?format=csv").body())
                            .isEqualTo(Files.readString(folder.resolve("processed/" + table + ".csv"))));
        }
    }

    private void publish(Topic topic, String key, byte[] value) {
        String name = Topic.DEFAULT_PREFIX + topic.label();
        producer.send(new ProducerRecord<>(name, key, value), (sent, fault) -> {});
        withdrawals.add(new ProducerRecord<>(name, key, null));
    }

    @AfterEach
    void restoreTheWindowAndTheResults() {
        browser.resize(Browser.WIDTH);
        withdrawals.forEach(withdrawal -> producer.send(withdrawal, (sent, fault) -> {}));
        if (!withdrawals.isEmpty()) {
            eventually(() -> assertThat(up.get("/api/v1/sites").body()
                            + up.get("/q/metrics").body())
                    .doesNotContain("retired", "2024-06-09T12"));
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
        RetiredSite.publish(this::publish, START, NAME, FILE);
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
        browser.resize(Browser.NARROW);
        browser.open(up.url() + "/#view=files&instrument=tower/sonic");
        eventually(() -> browser.first("#name").sendKeys("<IMG", Keys.ENTER));
        eventually(() -> {
            assertThat(browser.all("td.file")).extracting(WebElement::getText).containsExactly("tower/sonic/" + FILE);
            assertThat(browser.first("a[download]").getDomAttribute("href")).endsWith("/files?name=%3CIMG&format=csv");
            assertThat(browser.scrollsSideways()).isFalse();
        });
        assertThat(browser.all("img")).isEmpty();
        assertThat(browser.errors()).isEmpty();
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
        browser.first(CELLS).sendKeys(Keys.chord(Keys.SHIFT, Keys.ENTER));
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
        "view=compare, There is no R²: 5 independent pairs are too few",
        "view=compare&quantity=wind_direction, Directions have no R²",
        "view=time-height&quantity=snr, 'Signal strength, tower · stare · variances'",
        "view=time-height&quantity=mixing_height, 'Dissipation rate, tower · stare · probe-fit'",
        "view=series&quantity=edr, a class from a mean is only indicative",
        "view=series&quantity=heat_flux&mean=30m, 'Heat flux, tower · sonic · flux at 105 m'",
        "view=series&quantity=%3Cimg%3E, has the quantity '<img>'",
        "view=climatology&quantity=w_skewness, Crosses are the arithmetic mean",
        "view=climatology&quantity=mixing_height, The windows whose mixing height lay above",
        "view=mast&quantity=w_variance&lidar=tower/stare/probe-fit, Vertical variance on the mast",
        "view=mast&stability=stable, φε: no estimates",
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
        assertFitsBothScreens();
    }

    /** Ends on the narrow one. */
    private static void assertFitsBothScreens() {
        for (int width : new int[] {Browser.WIDTH, Browser.NARROW}) {
            browser.resize(width);
            eventually(() -> assertThat(browser.scrollsSideways()).isFalse());
        }
        assertThat(browser.all("img")).isEmpty();
        assertThat(browser.errors()).isEmpty();
    }

    /** Presses keys on the first plot whose title starts like this, and returns what its cursor then reads. */
    private static String read(String title, CharSequence... keys) {
        browser.first("canvas[aria-label^='" + title + "']").sendKeys(keys);
        return browser.text(READOUT);
    }

    private static double numberAfter(String words, String text) {
        Matcher number = Pattern.compile(Pattern.quote(words) + "([\\d.]+)").matcher(text);
        assertThat(number.find()).as(text).isTrue();
        return Double.parseDouble(number.group(1));
    }

    @Test
    void oneChoiceComparesTheLidarsVarianceWithTheSonics() {
        browser.open(up.url() + "/#view=compare&series=tower/stare/probe-fit");
        eventually(() -> browser.choose("#quantity", "Vertical variance"));
        String title =
                "Vertical variance, tower · stare · variances at 105 m against tower · sonic · variances at 105 m";
        eventually(() -> {
            String pair = read(title, Keys.HOME);
            assertThat(pair).contains("00:00 to 00:10 UTC", "m² s⁻² against");
            assertThat(numberAfter("against ", pair)).isCloseTo(Campaign.AIR.variance(), withinPercentage(50));
        });
        assertThat(browser.address()).contains("quantity=w_variance");
    }

    @Test
    void aViewOpensAboveTheLowestGateAndEdrHasItsClass() {
        browser.open(up.url() + "/#view=series&quantity=edr&series=tower/stare/probe-fit");
        eventually(() -> {
            String point = read("Eddy dissipation rate, tower · stare · probe-fit at 135 m", Keys.HOME);
            assertThat(numberAfter("EDR = ", point)).isCloseTo(Math.cbrt(Campaign.EPSILON), withinPercentage(20));
            assertThat(point).containsPattern("class (light|moderate), only indicative");
        });
    }

    @Test
    void theMastShowsThePhiOfTheSimulatedAir() {
        browser.open(up.url() + "/#view=mast");
        double phi = 0.4 * 105 * Campaign.EPSILON / Math.pow(Campaign.AIR.frictionVelocity(), 3);
        eventually(() -> assertThat(numberAfter("sonic at 105 m: median φε = ", read("φε by height", Keys.HOME)))
                .isBetween(phi / 2, 2 * phi));
        assertThat(browser.text("#results")).contains("φε by stability");
        assertFitsBothScreens();
    }

    @Test
    void aBoundOnTheMixingHeightIsNoValue() {
        browser.open(up.url() + "/" + STARE);
        eventually(() -> assertThat(read("Dissipation rate", Keys.HOME, Keys.chord(Keys.SHIFT, Keys.ARROW_UP)))
                .contains("00:00 to 00:10 UTC: mixing height not found (above-range): it is above"));
        assertThat(browser.text("figure")).contains("Triangles are bounds").doesNotContain("white line");

        List<String> none = List.of();
        Window window = new Window("retired", "lidar", "mixing-height", START, START.plusSeconds(600), "");
        MixingHeight found = new MixingHeight(window, 420f, 390f, null, "found", none, none);
        publish(Topic.MIXING_HEIGHT, io.eddystream.schemas.Keys.of(window), Records.encode(found));
        eventually(() -> assertThat(up.get("/api/v1/sites").body()).contains("retired"));
        browser.open(up.url() + "/#view=series&quantity=mixing_height&series=retired/lidar/mixing-height");
        eventually(() -> assertThat(read("Mixing height", Keys.HOME))
                .contains("mixing height = 420 m (bracket: from 390, no upper end)"));
    }

    private static void assertExplained(String... texts) {
        eventually(() -> assertThat(browser.framedText()).contains(texts));
    }

    private static void closeDialog() {
        browser.first("dialog button").click();
        eventually(() -> assertThat(browser.all("dialog")).isEmpty());
    }

    @Test
    void aClickAKeyAndATapOpenAnExplanation() {
        browser.open(up.url() + "/" + STARE + "&to=2024-06-10T00:10Z");
        eventually(() -> browser.press(browser.first(CELLS), PointerInput.Kind.MOUSE));
        assertExplained(
                "tower / stare / probe-fit at", "2024-06-10T00:00:00Z to 2024-06-10T00:10:00Z", "Radial velocity");
        assertFitsBothScreens();
        closeDialog();

        eventually(() -> browser.press(browser.first(CELLS), PointerInput.Kind.TOUCH));
        assertExplained("tower / stare / probe-fit at");
        WebElement choice = browser.first("dialog p button");
        String height = choice.getText().replaceFirst("Plot the series at (.*) m", "$1");
        choice.click();
        eventually(() -> assertThat(browser.address()).contains("height=" + height));

        browser.open(up.url() + "/" + STARE);
        eventually(() -> read("Dissipation rate", Keys.END, Keys.ENTER));
        assertExplained("at 105 m", "2024-06-10T00:50:00Z to", "precipitation");
        closeDialog();
        eventually(() -> read("Dissipation rate", Keys.HOME, Keys.chord(Keys.SHIFT, Keys.ARROW_UP), Keys.ENTER));
        assertExplained("tower / stare / mixing-height", "above-range");
        assertFitsBothScreens();
    }

    @Test
    void aMeanLeadsToEachOfItsWindowsAndAPairToBothSeries() {
        browser.open(up.url() + "/#view=compare&series=tower/sonic/sonic-structure&reference=tower/sonic/probe-fit");
        eventually(() -> read("Dissipation rate", Keys.HOME, Keys.ARROW_RIGHT, Keys.ENTER));
        eventually(() -> assertThat(browser.text("dialog"))
                .contains("00:10 to 00:20 UTC", "sonic-structure at 105 m is a mean of 20 windows."));
        assertExplained("tower / sonic / sonic-structure");
        browser.choose("#window", "tower · sonic · probe-fit");
        assertExplained("tower / sonic / probe-fit", "2024-06-10T00:10:00Z to 2024-06-10T00:20:00Z");
        assertFitsBothScreens();
    }

    @Test
    void aValueWithoutItsSamplesSaysSo() {
        EpsilonLevel level = new EpsilonLevel();
        level.setHeight(105.0);
        level.setEpsilon(0.01f);
        level.setExcluded(List.of());
        level.setWarnings(List.of("<img src=x>"));
        Instant start = START.minus(Duration.ofHours(12));
        Window window = new Window("tower", "sonic", "probe-fit", start, start.plusSeconds(600), "");
        publish(
                Topic.EPSILON_SONIC,
                io.eddystream.schemas.Keys.of(window),
                Records.encode(new EpsilonProfile(window, List.of(level))));
        eventually(() -> assertThat(up.get("/api/v1/sites").body()).contains("2024-06-09T12"));
        browser.open(up.url() + "/#view=series&series=tower/sonic/probe-fit");
        eventually(() -> read("Dissipation rate", Keys.HOME, Keys.ENTER));
        assertExplained("The samples are no longer kept", "eddystream explain");
        assertThat(browser.text("dialog")).contains("warnings: <img src=x>");
        assertThat(browser.errors()).allMatch(error -> error.contains("410"));
        assertFitsBothScreens();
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
        assertThat(browser.text("#results"))
                .contains(
                        "Rose: ε, tower · stare · probe-fit at 135 m",
                        "Diurnal cycle by height",
                        "Vertical variance, tower · stare · variances at 105 m against",
                        "Mixing height, tower · stare",
                        "φε by stability",
                        "shared heights");
        assertThat(browser.text("#results")).contains("Made by eddystream " + Version.current(), "tower/stare: files");
        assertCauseIsShown();
        assertLastCellTellsOfRain();
        browser.first(CELLS).sendKeys(Keys.ENTER);
        assertThat(browser.text("dialog pre"))
                .isEqualTo(
                        "eddystream explain --network NETWORK_FILE --site tower --instrument stare --method probe-fit"
                                + " --time 2024-06-10T00:55:00Z --height 105 --out explained");
        assertFitsBothScreens();
    }

    @Test
    void exportGivesTheFilesThatProcessDoes() throws IOException, InterruptedException {
        run(ExitStatus.DONE, "export", "--url", up.url(), "--out", "exported");
        List<String> names = Outputs.names(folder.resolve("processed"))
                .filter(name -> !name.matches("files.csv|report.html"))
                .toList();
        assertThat(names).contains("netcdf/tower/tower_stare_probe-fit.nc");
        assertThat(Outputs.names(folder.resolve("exported"))).containsExactlyElementsOf(names);
        for (String name : names) {
            if (!name.equals("provenance.json")) {
                assertThat(folder.resolve("exported/" + name))
                        .hasSameBinaryContentAs(folder.resolve("processed/" + name));
            }
        }
        // The lists of outputs differ by the report and files.csv.
        assertThat(Outputs.provenance(folder.resolve("exported"))
                        .without("outputs")
                        .toString())
                .isEqualTo(Outputs.provenance(folder.resolve("processed"))
                        .without("outputs")
                        .toString())
                .isEqualTo(new ObjectMapper()
                        .readTree(up.get("/api/v1/provenance").body())
                        .toString());
        assertThat(run(ExitStatus.USAGE, "export", "--url", up.url(), "--out", "refused", "--site", "towr"))
                .contains("unknown site 'towr'");
    }
}
