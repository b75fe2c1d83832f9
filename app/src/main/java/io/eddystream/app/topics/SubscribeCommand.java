package io.eddystream.app.topics;

import io.eddystream.app.ExitStatus;
import io.eddystream.app.KafkaOptions;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.platform.network.Spelling;
import io.eddystream.schemas.Barrier;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Topic;
import io.eddystream.schemas.UnreadableRecordException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code subscribe} command. */
@Command(name = "subscribe", description = "Print a topic's records as JSON lines, from its beginning, and follow it.")
public final class SubscribeCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "TOPIC",
            description = "epsilon.sonic, epsilon.lidar, epsilon (both), wind, flux, moments, climatology, ...")
    private String topic;

    @Mixin
    private KafkaOptions kafkaOptions;

    @Option(names = "--site", paramLabel = "ID", description = "Only this site.")
    private @Nullable String site;

    @Option(names = "--new", description = "Only records published from now on.")
    private boolean onlyNew;

    @Option(names = "--exit", description = "Exit at the topic's present end.")
    private boolean exitAtEnd;

    @Spec
    private CommandSpec spec;

    private boolean skipped;

    @Override
    public Integer call() {
        KafkaSettings kafka = kafkaOptions.settings(Path.of(""));
        try (TopicReader reader = new TopicReader(kafka, topics(kafka.prefix()))) {
            if (onlyNew) {
                reader.skipToEnd();
            }
            if (exitAtEnd) {
                reader.readToEnd(this::print);
            } else {
                reader.follow(this::print);
            }
        }
        return skipped ? ExitStatus.INPUT_LOST : ExitStatus.DONE;
    }

    private List<Topic> topics(String prefix) {
        String label = topic.startsWith(prefix) ? topic.substring(prefix.length()) : topic;
        if (label.equals("epsilon")) {
            return List.of(Topic.EPSILON_SONIC, Topic.EPSILON_LIDAR);
        }
        return List.of(Topic.labelled(label)
                .orElseThrow(() -> new ConfigurationException(Spelling.unknown(
                        "topic",
                        label,
                        Arrays.stream(Topic.values()).map(Topic::label).toList()))));
    }

    /** @return false once nothing reads our output any more */
    private boolean print(ConsumerRecord<String, byte[]> message) {
        String key = Objects.requireNonNullElse(message.key(), "");
        PrintWriter out = spec.commandLine().getOut();
        try {
            if (site == null || Keys.site(key).equals(site)) {
                SpecificRecord record = message.value() == null ? null : Records.decode(message.value());
                if (!(record instanceof Barrier)) {
                    out.println(RecordJson.line(key, record));
                }
            }
        } catch (UnreadableRecordException e) {
            skipped = true;
            spec.commandLine()
                    .getErr()
                    .println("skipped " + message.topic() + "-" + message.partition() + "@" + message.offset() + ": "
                            + e.getMessage());
        }
        return !out.checkError() && !System.out.checkError();
    }
}
