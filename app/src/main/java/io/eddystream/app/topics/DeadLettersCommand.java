package io.eddystream.app.topics;

import io.eddystream.app.ExitStatus;
import io.eddystream.app.KafkaOptions;
import io.eddystream.app.Text;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.schemas.DeadLetter;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Topic;
import io.eddystream.schemas.UnreadableRecordException;
import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The {@code dead-letters} command. */
@Command(
        name = "dead-letters",
        description = "List the input that services could not use, and why.",
        footer = "For the records' bytes, or to follow them: eddystream subscribe dead-letters")
public final class DeadLettersCommand implements Callable<Integer> {
    @Mixin
    private KafkaOptions kafkaOptions;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() {
        long count = list(kafkaOptions.settings(Path.of("")), spec.commandLine().getOut()::println);
        spec.commandLine().getErr().println(Text.count(count, "dead letter"));
        return ExitStatus.DONE;
    }

    /** Gives one line for each dead letter, and returns their number. */
    public static long list(KafkaSettings kafka, Consumer<String> lines) {
        long[] count = {0};
        try (TopicReader reader = new TopicReader(kafka, List.of(Topic.DEAD_LETTERS))) {
            reader.readToEnd(message -> {
                lines.accept(Text.printable(describe(message)));
                count[0]++;
                return true;
            });
        }
        return count[0];
    }

    /** Gives each dead letter of a broker on which only this release has written. */
    public static void each(KafkaSettings kafka, Consumer<DeadLetter> letters) {
        try (TopicReader reader = new TopicReader(kafka, List.of(Topic.DEAD_LETTERS))) {
            reader.readToEnd(message -> {
                letters.accept((DeadLetter) Records.decode(message.value()));
                return true;
            });
        }
    }

    private static String describe(ConsumerRecord<String, byte[]> message) {
        String foreign = "partition " + message.partition() + ", offset " + message.offset() + " is no dead letter";
        try {
            return message.value() != null && Records.decode(message.value()) instanceof DeadLetter letter
                    ? letter.getTime().truncatedTo(ChronoUnit.SECONDS) + "  " + letter.getService() + "  "
                            + letter.getKey() + "  " + letter.getOrigin() + ": " + letter.getReason()
                    : foreign;
        } catch (UnreadableRecordException e) {
            return foreign + ": " + e.getMessage();
        }
    }
}
