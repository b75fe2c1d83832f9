package io.eddystream.benchmarks.pipeline;

import io.eddystream.benchmarks.Report;
import io.eddystream.broker.EmbeddedBroker;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.schemas.EpsilonProfile;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/**
 * {@code up} under a network in real time, with every method on. The delay is from the end of a window, when its last
 * sample is in the file, until a subscriber has its first value. Arguments: sites, and seconds between appends.
 */
public final class Live {
    private static final long WINDOW = 600_000;
    /** Time to take in the history and compile hot code, before delays count. */
    private static final long WARM_UP = 75_000;
    /** It spans the end of a 10 min window, when every instrument's longer methods fall due at once. */
    private static final long MEASURED = 150_000;

    private static final long BEFORE_BOUNDARY = 30_000;

    private final Map<String, List<Double>> delays = new TreeMap<>();
    private final Set<String> seen = new HashSet<>();
    /** The loggers' clocks are set back by this much, so that no run has to wait for a 10 min boundary. */
    private long behind;

    private Live() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        int sites = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 200;
        int step = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 1;
        Path folder = Files.createTempDirectory(Files.createDirectories(Days.ROOT), "live");
        Loggers loggers = new Loggers(folder, sites);
        int port = EmbeddedBroker.freePort();
        Path log = folder.resolve("up.log");
        Process up = new ProcessBuilder(
                        Cost.EDDYSTREAM,
                        "up",
                        "--network",
                        loggers.writeNetwork().toString(),
                        "--port",
                        "0",
                        "--data",
                        folder.resolve("data").toString(),
                        "--kafka-port",
                        String.valueOf(port))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            while (!Files.readString(log).contains("is ready")) {
                if (up.waitFor(200, TimeUnit.MILLISECONDS)) {
                    throw new IllegalStateException(Files.readString(log));
                }
            }
            Report.line(
                    "%d sonics and %d lidars, appended to every %d s", sites * Loggers.SONICS_PER_SITE, sites, step);
            new Live().run(loggers, KafkaSettings.of("127.0.0.1:" + port, folder), step * 1000L, up);
        } finally {
            up.destroyForcibly().waitFor();
        }
    }

    private void run(Loggers loggers, KafkaSettings kafka, long step, Process up) throws IOException {
        long counting = (System.currentTimeMillis() + WARM_UP) / 1000 * 1000;
        behind = (counting + BEFORE_BOUNDARY) % WINDOW;
        long boundary = counting + BEFORE_BOUNDARY - behind;
        // Enough of the window for a value, and the wind scan that opens it.
        long written = boundary - WINDOW;
        Duration cpuBefore = null;
        try (KafkaConsumer<String, byte[]> consumer = kafka.consumer()) {
            consumer.assign(Stream.of(Topic.EPSILON_SONIC, Topic.EPSILON_LIDAR)
                    .flatMap(topic -> consumer.partitionsFor(kafka.name(topic)).stream())
                    .map(info -> new TopicPartition(info.topic(), info.partition()))
                    .toList());
            while (System.currentTimeMillis() < counting + MEASURED) {
                long due = (System.currentTimeMillis() - behind) / step * step;
                if (due > written) {
                    loggers.record(Instant.ofEpochMilli(written), Instant.ofEpochMilli(due));
                    written = due;
                }
                if (cpuBefore == null && System.currentTimeMillis() >= counting) {
                    cpuBefore = cpu(up);
                }
                consumer.poll(Duration.ofMillis(50)).forEach(record -> note(record, counting - behind));
            }
        }
        Report.line(
                "up used %.2f cores and at most %d MB",
                cpu(up).minus(cpuBefore == null ? Duration.ZERO : cpuBefore).toMillis() / (double) MEASURED,
                Cost.peakMegabytes(up));
        delays.forEach(Live::report);
    }

    private static Duration cpu(Process process) {
        return process.info().totalCpuDuration().orElseThrow();
    }

    private void note(ConsumerRecord<String, byte[]> record, long from) {
        if (record.value() != null
                && Records.decode(record.value()) instanceof EpsilonProfile profile
                && profile.getLevels().stream().anyMatch(level -> level.getEpsilon() != null)) {
            long end = profile.getWindow().getEnd().toEpochMilli();
            if (end >= from && seen.add(record.key())) {
                String name = profile.getWindow().getInstrument().replaceAll("\\d", "") + " "
                        + profile.getWindow().getMethod() + ", window ending at " + (end - from) / 1000 + " s";
                delays.computeIfAbsent(name, key -> new ArrayList<>())
                        .add((System.currentTimeMillis() - behind - end) / 1e3);
            }
        }
    }

    private static void report(String name, List<Double> seconds) {
        seconds.sort(null);
        Report.line(
                "  %-50s %4d values, delay median %5.1f s, 99th percentile %5.1f s",
                name, seconds.size(), seconds.get(seconds.size() / 2), seconds.get(seconds.size() * 99 / 100));
    }
}
