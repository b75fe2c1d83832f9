package io.eddystream.benchmarks.pipeline;

import io.eddystream.benchmarks.Report;
import io.eddystream.broker.EmbeddedBroker;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.EpsilonProfile;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Topic;
import io.eddystream.schemas.Window;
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
import org.apache.kafka.common.utils.Utils;

/**
 * {@code up} under a network in real time. The delay is from when the last sample that a value needs is due in its file
 * until a subscriber has the value. Arguments: {@code published} or {@code every}, sites, seconds to measure for, and the
 * minute of the first boundary. At minute 0 every logger also starts a new file.
 */
public final class Live {
    private static final long WINDOW = 600_000;
    private static final long APPEND_EVERY = 1000;
    /** Time to take in the history and compile hot code, before delays count. */
    private static final long WARM_UP = 150_000;

    /** The count starts this long before the end of a 10 min window, when every instrument's longer methods fall due. */
    private static final long BEFORE_BOUNDARY = 30_000;

    private final Map<String, List<Double>> delays = new TreeMap<>();
    private final Set<String> seen = new HashSet<>();
    /** The loggers' clocks are set ahead by this much, so that no run has to wait for a 10 min boundary. */
    private long ahead;
    /** Milliseconds after the hour. */
    private final long boundary;

    private Live(long boundary) {
        this.boundary = boundary;
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        boolean everyMethod = arguments.length == 0 || arguments[0].equals("every");
        int sites = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 200;
        long measured = arguments.length > 2 ? 1000 * Long.parseLong(arguments[2]) : WINDOW;
        long boundary = (arguments.length > 3 ? Long.parseLong(arguments[3]) : 30) * Span.MINUTE;

        Path folder = Files.createTempDirectory(Files.createDirectories(Days.ROOT), "live");
        Loggers loggers = new Loggers(folder, sites);
        int port = EmbeddedBroker.freePort();
        Path log = folder.resolve("up.log");
        Process up = new ProcessBuilder(
                        Cost.EDDYSTREAM,
                        "up",
                        "--network",
                        loggers.writeNetwork(everyMethod).toString(),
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
            Report.line("%d sonics and %d lidars, appended to every second", sites * Loggers.SONICS_PER_SITE, sites);
            new Live(boundary).run(loggers, KafkaSettings.of("127.0.0.1:" + port, folder), measured, up);
        } finally {
            up.destroyForcibly().waitFor();
        }
        Utils.delete(folder.toFile());
    }

    private void run(Loggers loggers, KafkaSettings kafka, long measured, Process up) throws IOException {
        long counting = (System.currentTimeMillis() + WARM_UP) / 1000 * 1000;
        ahead = Math.floorMod(boundary - counting - BEFORE_BOUNDARY, Span.HOUR);
        // A Halo's wind comes one window late.
        long written = counting + BEFORE_BOUNDARY + ahead - 2 * WINDOW;

        Duration cpuBefore = null;
        try (KafkaConsumer<String, byte[]> consumer = kafka.consumer()) {
            consumer.assign(Stream.of(Topic.EPSILON_SONIC, Topic.EPSILON_LIDAR)
                    .flatMap(topic -> consumer.partitionsFor(kafka.name(topic)).stream())
                    .map(info -> new TopicPartition(info.topic(), info.partition()))
                    .toList());
            while (System.currentTimeMillis() < counting + measured) {
                long due = (System.currentTimeMillis() + ahead) / APPEND_EVERY * APPEND_EVERY;
                if (due > written) {
                    loggers.record(Instant.ofEpochMilli(written), Instant.ofEpochMilli(due));
                    written = due;
                }
                if (cpuBefore == null && System.currentTimeMillis() >= counting) {
                    cpuBefore = cpu(up);
                }
                consumer.poll(Duration.ofMillis(50)).forEach(record -> note(record, counting + ahead));
            }
        }
        Report.line(
                "up used %.2f cores and at most %d MB",
                cpu(up).minus(cpuBefore == null ? Duration.ZERO : cpuBefore).toMillis() / (double) measured,
                Cost.peakMegabytes(up));
        delays.forEach(Live::report);
        report("all", delays.values().stream().flatMap(List::stream).toList());
    }

    private static Duration cpu(Process process) {
        return process.info().totalCpuDuration().orElseThrow();
    }

    private void note(ConsumerRecord<String, byte[]> record, long from) {
        if (record.value() != null
                && Records.decode(record.value()) instanceof EpsilonProfile profile
                && profile.getLevels().stream().anyMatch(level -> level.getEpsilon() != null)) {
            Window window = profile.getWindow();
            String name = window.getInstrument().replaceAll("\\d", "") + " " + window.getMethod();
            long needed = lastNeeded(name, window.getEnd().toEpochMilli());
            if (needed >= from && seen.add(record.key())) {
                delays.computeIfAbsent(name, key -> new ArrayList<>())
                        .add((System.currentTimeMillis() + ahead - needed) / 1e3);
            }
        }
    }

    /** At the methods' defaults. lidar-variance chooses its sample length from ten minutes at once. */
    private static long lastNeeded(String name, long windowEnd) {
        return switch (name) {
            case "lidar lidar-variance" -> Span.holding(windowEnd - 1, WINDOW).end() + 150_000;
            case "lidar probe-fit" -> windowEnd + 30_000;
            default -> windowEnd;
        };
    }

    private static void report(String name, List<Double> delays) {
        List<Double> seconds = delays.stream().sorted().toList();
        Report.line(
                "  %-24s %5d results, delay median %4.1f s, 99th percentile %4.1f s, %5.1f %% within 5 s",
                name,
                seconds.size(),
                seconds.get(seconds.size() / 2),
                seconds.get(seconds.size() * 99 / 100),
                100.0 * seconds.stream().filter(delay -> delay <= 5).count() / seconds.size());
    }
}
