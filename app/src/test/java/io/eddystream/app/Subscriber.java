package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.eddystream.aggregate.AggregateService;
import io.eddystream.app.topics.DeadLettersCommand;
import io.eddystream.app.topics.TopicReader;
import io.eddystream.platform.kafka.Drain;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.kafka.Pipe;
import io.eddystream.platform.network.Network;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Follows the result topics of a real broker, as any program would. */
final class Subscriber implements AutoCloseable {
    /** Only a guard against hanging: nothing is asserted about speed. */
    static final Duration PATIENCE = Duration.ofMinutes(3);

    private final KafkaSettings kafka;
    private final TopicReader reader;
    private final Standing standing = new Standing();

    Subscriber(KafkaSettings kafka) {
        this.kafka = kafka;
        this.reader = new TopicReader(kafka, Standing.TOPICS);
    }

    Standing now() {
        reader.readToEnd(record -> {
            standing.accept(record.topic(), record.key(), record.value());
            return true;
        });
        return standing;
    }

    /** Waits, without prompting the pipeline in any way, until the assertion holds. */
    void eventually(Consumer<Standing> assertion) {
        await().atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .pollInSameThread()
                .untilAsserted(() -> assertion.accept(now()));
    }

    /** Waits for exactly these records. Only aggregate is prompted, since it puts small changes to climatologies off. */
    void eventuallyHas(Standing expected) {
        Pipe aggregate = AggregateService.pipe(new Network(Path.of(""), "", false, List.of()));
        eventually(ignored -> {
            assertThat(now().withoutClimatologies().differences(expected.withoutClimatologies()))
                    .isEmpty();
            Instant deadline = Instant.now().plus(PATIENCE);
            try (Drain drain = new Drain(kafka)) {
                drain.await(
                        aggregate,
                        () -> assertThat(Instant.now()).as("aggregate's answer").isBefore(deadline));
            }
            assertThat(now().differences(expected)).isEmpty();
        });
    }

    List<String> deadLetters() {
        List<String> lines = new ArrayList<>();
        DeadLettersCommand.list(kafka, lines::add);
        return lines;
    }

    @Override
    public void close() {
        reader.close();
    }
}
