package io.eddystream.app.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.eddystream.app.Folders;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What users stored with a release opens whole, and the network goes on from it. */
class ReleasedDataFolderIT {
    private static final String RELEASES = "io.eddystream.app.release.Release#all";
    /** Methods whose samples overlap the next window, so that their counts show old and new input being joined. */
    private static final List<String> OVERLAPPING = List.of("sonic-structure", "lidar-variance");

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource(RELEASES)
    void theFolderOpensWholeAndTakesNewInput(Release release) throws Exception {
        FolderArchive.unpack(release.archive(), folder);
        openAndGoOn(release);
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void soItDoesFromItsChangelogsAlone(Release release) throws Exception {
        FolderArchive.unpack(release.archive(), folder);
        assertThat(folder.resolve("data/state")).isNotEmptyDirectory();
        Folders.delete(folder.resolve("data/state"));
        openAndGoOn(release);
    }

    private void openAndGoOn(Release release) throws Exception {
        JsonNode recorded =
                new ObjectMapper().readTree(folder.resolve(Release.ANSWERS).toFile());
        try (RunningNetwork network = new RunningNetwork(folder)) {
            assertAnswersAreAsRecorded(network, recorded);
            assertResultsAreKnownAsThoseOf(release, network);
            // Nothing prompts the service to bring old climatologies up to date.
            await().atMost(RunningNetwork.PATIENCE)
                    .pollInterval(Duration.ofSeconds(1))
                    .pollInSameThread()
                    .untilAsserted(() -> {
                        assertClimatologiesCountTheResults(network);
                        assertOtherQuantitiesHaveClimatologies(network);
                    });
            assertAnswersAreAsRecorded(network, recorded);

            network.upload(folder.resolve(Release.NEW_INPUT));
            List<String> expected = windows(recorded.get("epsilonAfterNewInput"));
            assertThat(expected)
                    .hasSizeGreaterThan(
                            recorded.at("/requests/epsilon?format=json").size());
            assertThat(windows(Answers.ofRequest(network, "epsilon"))).containsAll(expected);
            assertClimatologiesCountTheResults(network);
            assertThat(network.subscribe("dead-letters")).isEmpty();
        }
    }

    /** Release 0.1.0 recorded no files, and its probe-fit has since been corrected. */
    private static void assertResultsAreKnownAsThoseOf(Release release, RunningNetwork network) throws Exception {
        JsonNode provenance = new ObjectMapper().readTree(network.get("/api/v1/provenance?method=probe-fit"));
        assertThat(provenance.get("results"))
                .isNotEmpty()
                .allMatch(run -> run.get("version").asText().startsWith(release.toString()));
        if (release.toString().equals("0.1.0")) {
            assertThat(provenance.at("/sites/0/note").asText()).contains("no record");
            assertThat(provenance.get("results"))
                    .allSatisfy(run -> assertThat(network.output())
                            .contains(run.get("windows") + " of simulated/"
                                    + run.get("instrument").asText() + "/probe-fit"));
            assertThat(network.output()).contains("eddystream reprocess --site simulated --method probe-fit");
        }
    }

    private static void assertAnswersAreAsRecorded(RunningNetwork network, JsonNode recorded) throws Exception {
        List<String> losses = new ArrayList<>();
        for (Map.Entry<String, JsonNode> request : entries(recorded, "requests")) {
            JsonNode today = Answers.ofRequest(network, request.getKey());
            JsonNode expected = IntendedChanges.applied(request.getKey(), request.getValue(), today);
            losses.addAll(Answers.losses(request.getKey(), expected, today));
        }
        for (Map.Entry<String, JsonNode> topic : entries(recorded, "resultTopics")) {
            JsonNode today = Answers.ofResultTopic(network, topic.getKey());
            losses.addAll(Answers.losses("topic " + topic.getKey(), topic.getValue(), today));
        }
        assertThat(losses.stream().limit(10)).as("the first losses").isEmpty();
        for (Map.Entry<String, JsonNode> topic : entries(recorded, "recordsOnSampleTopics")) {
            assertThat(network.subscribe(topic.getKey()).size())
                    .as("records on " + topic.getKey())
                    .isEqualTo(topic.getValue().asInt());
        }
    }

    private static Iterable<Map.Entry<String, JsonNode>> entries(JsonNode recorded, String part) {
        assertThat(recorded.get(part)).as(part).isNotEmpty();
        return recorded.get(part).properties();
    }

    /** Of each row, what stays the same when a method is improved. It follows from stored samples, rain and wind. */
    private static List<String> windows(JsonNode rows) {
        return rows.valueStream()
                .map(row -> series(row, "height_m") + " " + row.get("start").asText()
                        + (isExcluded(row, "precipitation") ? " in rain" : "")
                        + (isExcluded(row, "no-wind") ? " without wind" : "")
                        + (OVERLAPPING.contains(row.get("method").asText()) ? " of " + row.get("samples") : ""))
                .toList();
    }

    /** Counts the rows of ε, and holds the profiles of the API and of the topic to that. */
    private static void assertClimatologiesCountTheResults(RunningNetwork network)
            throws IOException, InterruptedException {
        JsonNode rows = Answers.ofRequest(network, "epsilon");
        JsonNode profiles = Answers.ofRequest(network, "climatology/profile");
        JsonNode topic = Answers.ofResultTopic(network, "climatology");
        for (JsonNode profile : profiles) {
            String series = series(profile, "height_m");
            List<JsonNode> own = rows.valueStream()
                    .filter(row -> series(row, "height_m").equals(series))
                    .toList();
            long values = own.stream().filter(row -> row.hasNonNull("epsilon")).count();
            long noise = own.stream()
                    .filter(row -> isExcluded(row, "noise") && !isExcluded(row, "precipitation"))
                    .count();
            JsonNode published = topic.valueStream()
                    .filter(record -> record.get("kind").asText().equals("profile"))
                    .filter(record -> series(record, "height").equals(series))
                    .findFirst()
                    .orElseThrow(() -> new AssertionError(series + " is not on the topic"))
                    .at("/bins/0");
            assertThat(List.of(
                            profile.get("count").asLong(),
                            published.get("count").asLong()))
                    .as("estimates of " + series)
                    .containsOnly(values);
            assertThat(Stream.of(profile.get("noise_share"), published.get("noiseShare")))
                    .as("noise share of " + series)
                    .allSatisfy(share ->
                            assertThat(share.asDouble(-1)).isCloseTo((double) noise / (noise + values), within(1e-5)));
            double mean = own.stream()
                    .filter(row -> row.hasNonNull("epsilon"))
                    .mapToDouble(row -> row.get("epsilon").asDouble())
                    .average()
                    .orElseThrow();
            assertThat(Stream.of(profile.get("mean"), published.get("mean")))
                    .as("mean of " + series)
                    .allSatisfy(given -> assertThat(given.asDouble()).isCloseTo(mean, within(6e-4 * mean)));
        }
        assertThat(profiles).anyMatch(profile -> profile.get("noise_share").asDouble() > 0);
        assertThat(topic.findValues("noiseShare")).allMatch(JsonNode::isNumber);
    }

    private static void assertOtherQuantitiesHaveClimatologies(RunningNetwork network)
            throws IOException, InterruptedException {
        assertThat(Answers.ofResultTopic(network, "quantity-climatologies").findValuesAsText("quantity"))
                .contains("edr", "wind_speed", "heat_flux", "w_variance");
        assertThat(Answers.ofRequest(network, "climatology/profile?quantity=w_variance&method=autocovariance"))
                .isNotEmpty();
    }

    private static String series(JsonNode row, String height) {
        return row.get("instrument").asText() + "/" + row.get("method").asText() + "@"
                + row.get(height).asDouble();
    }

    private static boolean isExcluded(JsonNode row, String reason) {
        return row.get("excluded").valueStream().anyMatch(word -> word.asText().equals(reason));
    }
}
