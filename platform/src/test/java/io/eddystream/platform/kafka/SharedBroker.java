package io.eddystream.platform.kafka;

import io.eddystream.broker.EmbeddedBroker;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** One broker for a class's tests, and a network on it for each test. */
@Timeout(300)
abstract class SharedBroker {
    static EmbeddedBroker broker;

    @TempDir
    Path folder;

    TestNetwork network;
    KafkaSettings kafka;

    @BeforeAll
    static void startBroker(@TempDir Path data) {
        broker = TestNetwork.broker(data);
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @BeforeEach
    void openNetwork() {
        network = new TestNetwork(broker, folder.resolve("state"));
        kafka = network.kafka;
    }

    @AfterEach
    void closeNetwork() {
        network.close();
    }
}
