package io.eddystream.ingest.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.network.Network;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.Records;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A service with short waits, on a mock producer that outlives it as Kafka would. */
abstract class LiveFixture {
    static final IngestTimings BRISK = new IngestTimings(10, 20, 150, 20, 1000);
    /** For tests in which no file may count as finished. */
    static final IngestTimings PATIENT = new IngestTimings(10, 20, 600_000, 20, 1000);

    @TempDir
    Path folder;

    MockProducer<String, byte[]> kafka = producer(true);
    FakeKafkaView view = new FakeKafkaView();
    LiveIngest service;

    static MockProducer<String, byte[]> producer(boolean acknowledging) {
        return new MockProducer<>(acknowledging, null, new StringSerializer(), new ByteArraySerializer()) {
            @Override
            public void close(Duration timeout) {}
        };
    }

    void start(IngestTimings timings) throws IOException {
        start(timings, Stares.network(folder));
    }

    void start(IngestTimings timings, Network network) throws IOException {
        Files.createDirectories(folder.resolve("in"));
        KafkaSettings settings = KafkaSettings.of("unused", folder.resolve("state"));
        MockProducer<String, byte[]> used = kafka;
        service = new LiveIngest(
                network,
                settings.stateDirectory(),
                timings,
                new SharedProducer(settings, () -> used),
                new SharedProducer(settings, () -> used),
                view);
    }

    @AfterEach
    void stop() {
        service.close();
    }

    <T> List<T> sent(Class<T> type) {
        return kafka.history().stream()
                .filter(record -> record.value() != null)
                .map(record -> Records.decode(record.value()))
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    void expectRays(List<Integer> numbers) {
        eventually(() -> assertThat(Stares.standing(sent(LidarBlock.class))).isEqualTo(numbers));
    }

    List<Integer> minutesSent() {
        return sent(LidarBlock.class).stream()
                .map(block -> (int) (block.getId().getMinute().getEpochSecond() / 60 % 60))
                .toList();
    }

    void awaitFinished(String name) throws IOException {
        String label = FileStamp.of(path(name)).orElseThrow().label();
        eventually(() -> assertThat(LedgerHeader.read(ledger(name)).finished).isEqualTo(label));
    }

    Path ledger(String name) {
        return new InstrumentState(Stares.network(folder).instruments().get(0), folder.resolve("state/ingest"))
                .ledgerOf("in/" + name);
    }

    Path path(String name) {
        return folder.resolve("in").resolve(name);
    }

    void write(String name, String text) throws IOException {
        Files.writeString(path(name), text);
    }

    void append(String name, String text) throws IOException {
        Files.writeString(path(name), text, StandardOpenOption.APPEND);
    }

    static void eventually(ThrowingRunnable assertion) {
        Awaitility.await()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(10))
                .atMost(Duration.ofSeconds(30))
                .untilAsserted(assertion);
    }
}
