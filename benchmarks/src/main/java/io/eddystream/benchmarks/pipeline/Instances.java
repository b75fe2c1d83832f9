package io.eddystream.benchmarks.pipeline;

import io.eddystream.benchmarks.Report;
import io.eddystream.broker.EmbeddedBroker;
import io.eddystream.estimator.EstimatorOptions;
import io.eddystream.estimator.EstimatorService;
import io.eddystream.ingest.batch.Batch;
import io.eddystream.platform.kafka.Drain;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.kafka.Pipe;
import io.eddystream.platform.kafka.Running;
import io.eddystream.platform.kafka.StreamsService;
import io.eddystream.platform.kafka.TopicPlan;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.qc.QcService;
import io.eddystream.schemas.Keys;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Utils;

/**
 * One lidar estimator against two, on the same backlog of two sites. They are separate Streams clients in this JVM, which
 * must be told that it has one processor, since one instance would else use them all.
 */
public final class Instances {
    private static final int PARTITIONS = 2;
    private static final Duration BACKLOG = Duration.ofHours(6);

    private Instances() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory(Files.createDirectories(Days.ROOT), "instances");
        Network network = twoSites(Days.LIDAR.simulate(folder, BACKLOG));
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("kafka"))) {
            KafkaSettings kafka = KafkaSettings.of(broker.address(), folder.resolve("state"));
            TopicPlan.of(PARTITIONS).create(kafka);
            new Batch(network, List.of()).publish(kafka, bytes -> {});
            secondsToDrain(QcService.pipe(network), 1, kafka);
            for (String run : List.of("warm-up", "one", "two")) {
                // An application of its own reads the backlog from its start.
                EstimatorOptions options =
                        new EstimatorOptions(run, method -> true, EstimatorOptions.DEFAULT.horizon());
                double seconds =
                        secondsToDrain(EstimatorService.lidar(network, options), run.equals("one") ? 1 : 2, kafka);
                Report.line("%s: %.1f s for 2 x %d h of a lidar, every method", run, seconds, BACKLOG.toHours());
            }
        }
        Utils.delete(folder.toFile());
    }

    /** The simulated site twice, under names that fall in different partitions. */
    private static Network twoSites(Path file) throws IOException {
        String[] text = Files.readString(file).split("sites:\n");
        String other = IntStream.range(0, 100)
                .mapToObj(number -> "site" + number)
                .filter(name -> Keys.partition(name, PARTITIONS) != Keys.partition("site", PARTITIONS))
                .findFirst()
                .orElseThrow();
        return NetworkFile.read(
                Files.writeString(file, "sites:\n" + text[1] + text[1].replace("id: site", "id: " + other)));
    }

    private static double secondsToDrain(Pipe pipe, int instances, KafkaSettings kafka) {
        try (Running running = new Running();
                Drain drain = new Drain(kafka)) {
            long start = System.nanoTime();
            for (int number = 0; number < instances; number++) {
                Path state = kafka.stateDirectory().resolve("instance-" + number);
                running.add(StreamsService.start(pipe, KafkaSettings.of(kafka.address(), state)));
            }
            drain.await(pipe, () -> {});
            return (System.nanoTime() - start) / 1e9;
        }
    }
}
