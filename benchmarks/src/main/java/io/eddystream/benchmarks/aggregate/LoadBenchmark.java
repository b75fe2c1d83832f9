package io.eddystream.benchmarks.aggregate;

import io.eddystream.aggregate.AggregateService;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.tables.TableFiles;
import io.eddystream.broker.EmbeddedBroker;
import io.eddystream.platform.kafka.Drain;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.kafka.TopicPlan;
import io.eddystream.schemas.EpsilonProfile;
import io.eddystream.schemas.Flux;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Topic;
import io.eddystream.schemas.Window;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.utils.Utils;

/** The CPU time that the aggregate service needs for a day of a 200-gate lidar, on a real broker. */
public final class LoadBenchmark {
    private static final int HEIGHTS = 200;
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private final KafkaSettings kafka;
    private final int days;
    private final MadeUpResults results = new MadeUpResults();

    private LoadBenchmark(KafkaSettings kafka, int days) {
        this.kafka = kafka;
        this.days = days;
    }

    /** The argument is the number of days that are timed. One more comes first, to warm the JVM. */
    public static void main(String[] arguments) throws IOException {
        int days = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 7;
        Path folder = Files.createTempDirectory("eddystream-aggregate");
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("broker"))) {
            new LoadBenchmark(KafkaSettings.of(broker.address(), folder.resolve("state")), days)
                    .run(folder.resolve("tables"));
        } finally {
            Utils.delete(folder.toFile());
        }
    }

    private void run(Path tables) {
        TopicPlan.of(1).create(kafka);
        try (AggregateService service = AggregateService.start(MadeUpResults.NETWORK, kafka, null)) {
            load(service, 0, 1);
            TableFiles.write(service.archive(), tables);
            long before = streamsCpu();
            load(service, 1, 1 + days);
            report("storing and publishing", streamsCpu() - before, days);
            before = THREADS.getCurrentThreadCpuTime();
            TableFiles.write(service.archive(), tables);
            report("writing every table", THREADS.getCurrentThreadCpuTime() - before, 1 + days);
        }
    }

    private static void report(String work, long nanos, int days) {
        System.out.printf(Locale.ROOT, "%s: %.2f CPU s a day%n", work, nanos / 1e9 / days);
    }

    /** Of the service's own threads, and so without the broker, the collector, the compiler and RocksDB's threads. */
    private static long streamsCpu() {
        return Arrays.stream(THREADS.getThreadInfo(THREADS.getAllThreadIds()))
                .filter(thread -> thread != null && thread.getThreadName().contains("eddystream.aggregate"))
                .mapToLong(thread -> THREADS.getThreadCpuTime(thread.getThreadId()))
                .sum();
    }

    private void load(AggregateService service, int fromDay, int toDay) {
        long end = MadeUpResults.START + toDay * Period.DAY;
        try (KafkaProducer<String, byte[]> producer =
                kafka.producer(Map.of("batch.size", 256 << 10, "linger.ms", 50))) {
            for (long start = MadeUpResults.START + fromDay * Period.DAY; start < end; start += MadeUpResults.STEP) {
                EpsilonProfile profile = results.epsilon(start, HEIGHTS);
                send(producer, Topic.EPSILON_LIDAR, profile.getWindow(), profile);
                if (start % (30 * Period.MINUTE) == 0) {
                    Flux flux = results.flux(start);
                    send(producer, Topic.FLUX, flux.getWindow(), flux);
                }
            }
        }
        try (Drain drain = new Drain(kafka)) {
            drain.await(
                    AggregateService.pipe(MadeUpResults.NETWORK),
                    () -> service.lastFault().ifPresent(fault -> {
                        throw new IllegalStateException(fault);
                    }));
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback reports a failure.
    private void send(KafkaProducer<String, byte[]> producer, Topic topic, Window window, SpecificRecord record) {
        producer.send(
                new ProducerRecord<>(kafka.name(topic), Keys.of(window), Records.encode(record)), (sent, fault) -> {
                    if (fault != null) {
                        System.err.println("a record was lost, so the figures are wrong: " + fault);
                    }
                });
    }
}
