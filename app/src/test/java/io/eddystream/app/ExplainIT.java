package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.eddystream.aggregate.AggregateService;
import io.eddystream.aggregate.api.Answer;
import io.eddystream.aggregate.api.ExplainEndpoint;
import io.eddystream.aggregate.api.Query;
import io.eddystream.app.topics.TopicReader;
import io.eddystream.estimator.EstimatorOptions;
import io.eddystream.estimator.EstimatorService;
import io.eddystream.estimator.engine.QuestionListener;
import io.eddystream.platform.kafka.StreamsService;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.schemas.Topic;
import io.eddystream.simulator.Weather;
import io.eddystream.simulator.files.Boom;
import io.eddystream.simulator.files.Simulation;
import io.eddystream.simulator.files.Station;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The route {@code explain} from before an estimator listens until its samples have expired. */
@Tag("faults")
class ExplainIT {
    private static final Instant START = Instant.parse("2024-06-10T00:00:00Z");
    private static final Duration HORIZON = Duration.ofSeconds(60);

    @TempDir
    Path folder;

    private static String explain(ServicesInJvm live) {
        AggregateService aggregate = (AggregateService) live.service("aggregate");
        Query query = new Query(Map.of(
                "site",
                List.of("s"),
                "instrument",
                List.of("a"),
                "method",
                List.of("probe-fit"),
                "time",
                List.of("2024-06-10")));
        Answer answer = ExplainEndpoint.answer(aggregate.archive(), query, aggregate.questions()::ask);
        return answer.status() + new String(answer.whole(), StandardCharsets.UTF_8);
    }

    @Test
    void itAnswersWhileTheSamplesAreKeptAndNeverAnOldQuestion() throws Exception {
        Path file = Simulation.of(3, Station.of("s", Weather.steady(Campaign.AIR), Boom.of("a", 50, 10)))
                .write(folder.resolve("files"), START, START.plusSeconds(660));
        try (ServicesInJvm live = new ServicesInJvm(folder, HORIZON)) {
            live.restart(file);
            await().atMost(Subscriber.PATIENCE)
                    .untilAsserted(
                            () -> assertThat(explain(live)).startsWith("503").contains("No estimator answered"));

            EstimatorOptions options = new EstimatorOptions("", method -> true, HORIZON);
            QuestionListener listener = EstimatorService.answerQuestions(
                    Kind.SONIC, NetworkFile.read(file), options, (StreamsService) live.service("sonic"), live.kafka());
            try (listener) {
                await().atMost(Subscriber.PATIENCE)
                        .untilAsserted(() ->
                                assertThat(explain(live)).startsWith("200").contains("Samples of w"));
                assertThat(keys(live, Topic.EXPLAIN_ANSWERS))
                        .isNotEmpty()
                        .doesNotContain(keys(live, Topic.EXPLAIN_QUESTIONS).get(0));

                live.awaitExpiry();
                assertThat(explain(live)).startsWith("410").contains("no longer kept", "eddystream explain --network");
            }
        }
    }

    private static List<String> keys(ServicesInJvm live, Topic topic) {
        List<String> keys = new ArrayList<>();
        try (TopicReader reader = new TopicReader(live.kafka(), List.of(topic))) {
            reader.readToEnd(record -> keys.add(record.key()));
        }
        return keys;
    }
}
