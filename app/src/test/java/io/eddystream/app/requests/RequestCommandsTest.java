package io.eddystream.app.requests;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.app.CommandRun;
import io.eddystream.broker.EmbeddedBroker;
import io.eddystream.platform.kafka.Cluster;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.kafka.TopicPlan;
import io.eddystream.schemas.EpsilonProfile;
import io.eddystream.schemas.FileOutcome;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Request;
import io.eddystream.schemas.Screening;
import io.eddystream.schemas.Topic;
import io.eddystream.schemas.Window;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands on a broker where no service runs. Each test has sites of its own. */
@Timeout(120)
class RequestCommandsTest {
    private static final Instant START = Instant.parse("2024-06-10T23:57:00Z");

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;
    private static KafkaSettings kafka;
    private static KafkaProducer<String, byte[]> producer;

    @BeforeAll
    static void start() {
        broker = EmbeddedBroker.start(folder.resolve("kafka"));
        kafka = KafkaSettings.of(broker.address(), folder);
        TopicPlan.of(1).create(kafka);
        producer = kafka.producer(Map.of());
    }

    @AfterAll
    static void stop() {
        producer.close();
        broker.close();
    }

    /** Two files of three minutes each, with a result for every half minute, each published twice. */
    private static void publish(String site, String version) {
        for (int minute = 0; minute < 6; minute++) {
            Instant time = START.plusSeconds(60L * minute);
            String file = minute < 3 ? "fast/a.dat" : "fast/b.zip!b.dat";
            if (!version.isEmpty()) {
                Screening block = new Screening(
                        site, "sonic", time, file, 0, 60_000L, 600L, 0L, List.of(), List.of(), List.of(), 0L,
                        List.of());
                send(Topic.SCREENING, Keys.of(block), block);
            }
            if (!version.isEmpty() && minute % 3 == 0) {
                FileOutcome outcome = new FileOutcome(
                        site, "sonic", file, "toa5", 1800L, "ok", List.of(), 1L, "", time, time.plusSeconds(180));
                send(Topic.RAW_FILES, Keys.of(outcome), outcome);
            }
            for (int second : new int[] {0, 30, 0, 30}) {
                Instant start = time.plusSeconds(second);
                Window window =
                        new Window(site, "sonic", "sonic-structure", start, start.plusSeconds(30), "", version, "");
                send(Topic.EPSILON_SONIC, Keys.of(window), new EpsilonProfile(window, List.of()));
            }
        }
        producer.flush();
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private static void send(Topic topic, String key, SpecificRecord value) {
        producer.send(new ProducerRecord<>(kafka.name(topic), key, value == null ? null : Records.encode(value)));
    }

    private static CommandRun run(String arguments) {
        return CommandRun.of(List.of((arguments + " --kafka " + broker.address()).split(" ")));
    }

    private static String refusal(String arguments) {
        CommandRun run = run(arguments);
        assertThat(run.status()).as(run.output()).isEqualTo(2);
        return run.output();
    }

    /** The site's records that no tombstone has withdrawn. */
    private static Map<String, SpecificRecord> standing(Topic topic, String site) {
        Map<String, SpecificRecord> records = new LinkedHashMap<>();
        StoredInput.readAll(
                Cluster.of(kafka, topic),
                topic,
                site,
                (key, value) -> records.compute(key, (same, earlier) -> Receipts.decoded(value)));
        return records;
    }

    private static List<String> requests(String site) {
        return standing(Topic.REQUESTS, site).values().stream()
                .map(Request.class::cast)
                .map(request -> request.getAction() + ' ' + Scope.describe(request))
                .toList();
    }

    @Test
    void aFileIsShownWithItsStandingResultsAndThenWithdrawnWithItsEntries() {
        publish("files", "0.2.0");
        send(Topic.EPSILON_SONIC, "files/sonic/sonic-structure/2024-06-11T00:02:30Z/2024-06-11T00:03:00Z", null);
        send(Topic.EPSILON_SONIC, "files/a/key/of/another-program", null);
        producer.flush();
        assertThat(run("forget --site files --file fast/b.zip --yes --wait 0").succeeded())
                .contains(
                        "sonic: samples of 1 file: fast/b.zip!b.dat",
                        "sonic: 3 minutes, 2024-06-11T00:00:00Z to 2024-06-11T00:03:00Z",
                        "sonic sonic-structure: 5 results, 2024-06-11T00:00:00Z to 2024-06-11T00:02:30Z",
                        "No answer yet from estimator-lidar and estimator-sonic");
        assertThat(requests("files")).containsExactly("forget the file fast/b.zip of the site files");
        assertThat(standing(Topic.RAW_FILES, "files")).containsOnlyKeys("files/sonic/fast/a.dat");
        assertThat(standing(Topic.SCREENING, "files").keySet()).hasSize(3).allMatch(key -> key.endsWith("a.dat"));
        assertThat(run("reprocess --forgotten --file fast/b.zip").succeeded()).contains("restore", "site files");
        assertThat(requests("files")).endsWith("restore the file fast/b.zip of the site files");
    }

    @Test
    void aPeriodLeavesTheOutcomeOfAFileThatReachesBeyondIt() {
        publish("period", "0.2.0");
        String period = " --from 2024-06-11T01:59+02:00 --to 2024-06-12";
        assertThat(run("forget --site period --instrument sonic --yes --wait 0" + period)
                        .succeeded())
                .contains("2 files", "4 minutes", "8 results, 2024-06-10T23:59:00Z to 2024-06-11T00:03:00Z");
        assertThat(standing(Topic.RAW_FILES, "period")).containsOnlyKeys("period/sonic/fast/a.dat");
        assertThat(standing(Topic.SCREENING, "period")).hasSize(2);
    }

    @Test
    void aMistakeOrAMissingConfirmationPublishesNothing() {
        publish("typos", "0.2.0");
        assertThat(refusal("forget --yes --site typo")).contains("nearest valid name is 'typos'");
        String forget = "forget --yes --site typos ";
        assertThat(refusal(forget + "--instrument sonc")).contains("nearest valid name is 'sonic'");
        assertThat(refusal(forget + "--file a.dat")).contains("nearest names are fast/a.dat");
        assertThat(refusal(forget + "--file=")).contains("--file is empty");
        assertThat(refusal(forget + "--from 2020-01-01 --to 2020-01-02")).contains("no record");
        assertThat(refusal(forget + "--from 2024-06-10")).contains("both --from and --to");
        assertThat(refusal(forget + "--from 2024-06-10T00:00:30 --to 2024-06-12"))
                .contains("whole minute");
        assertThat(refusal("forget --site typos")).contains("12 results", "nothing was forgotten", "--yes");
        assertThat(refusal("reprocess --site typos --method flx")).contains("'flux'");
        assertThat(refusal("reprocess --site typos --instrument sonc")).contains("'sonic'");
        assertThat(refusal("reprocess --site typos --forgotten")).contains("nothing to restore");
        assertThat(requests("typos")).isEmpty();
        assertThat(standing(Topic.SCREENING, "typos")).hasSize(6);
    }

    @Test
    void aFileThatTheFirstReleaseReadIsForgottenByItsName() {
        publish("old", "");
        assertThat(run("forget --site old --instrument sonic --file fast/a.dat --yes --wait 0")
                        .succeeded())
                .contains("cannot be shown");
        assertThat(requests("old")).contains("forget the file fast/a.dat of old/sonic");
    }

    @Test
    void reprocessAsksEverySiteThatHasTheInstrument() {
        for (String key : List.of("one/mast/a.dat", "two/mast/a.dat", "three/other/a.dat")) {
            String[] names = key.split("/");
            send(
                    Topic.RAW_FILES,
                    key,
                    new FileOutcome(names[0], names[1], names[2], "", 0L, "ok", List.of(), null, null, null, null));
        }
        producer.flush();
        run("reprocess --instrument mast --method flux").succeeded();
        assertThat(requests("one")).containsExactly("reprocess flux of one/mast");
        assertThat(requests("two")).containsExactly("reprocess flux of two/mast");
        assertThat(requests("three")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"yes, true", "' Y ', true", "no, false", "yesterday, false", "' ', false", "'', false"})
    void onlyYesAgrees(String typed, boolean agrees) throws IOException {
        assertThat(Confirmation.ask("Forget?", new StringReader(typed), new PrintWriter(new StringWriter())))
                .isEqualTo(agrees);
    }
}
