package io.eddystream.app;

import io.eddystream.app.EditedNetwork.DataFile;
import io.eddystream.platform.kafka.KafkaSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A running network, as its operator and its field computers use it. */
interface LiveNetwork extends AutoCloseable {
    KafkaSettings kafka();

    /** Starts the services, or stops and starts them, so that they read the network file. */
    void restart(Path networkFile) throws Exception;

    /** Returns the HTTP status. */
    int upload(DataFile file) throws Exception;

    /** Returns the HTTP status. */
    int delete(DataFile file) throws Exception;

    /** Writes the tables as they now are into an empty folder. */
    void export(Path folder) throws Exception;

    @Override
    void close();

    /** Runs a command against the network's Kafka, and returns what it printed. */
    default String command(String... arguments) {
        List<String> all = new ArrayList<>(List.of(arguments));
        all.addAll(List.of("--kafka", kafka().address()));
        return CommandRun.of(all).succeeded();
    }
}
