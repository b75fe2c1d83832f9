package io.eddystream.app.server;

import io.eddystream.platform.kafka.TopicPlan;
import io.eddystream.platform.network.ConfigurationException;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a server keeps its data, and for how long. */
final class StorageOptions {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            defaultValue = "${env:EDDYSTREAM_DATA:-eddystream-data}",
            description = "The folder for state (or EDDYSTREAM_DATA).")
    private Path data;

    @Option(
            names = "--horizon",
            paramLabel = "TIME",
            defaultValue = "${env:EDDYSTREAM_HORIZON:-7d}",
            converter = HorizonConverter.class,
            description = "How long after their arrival samples are kept for revisions (or EDDYSTREAM_HORIZON).")
    private Duration horizon;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            defaultValue = "${env:EDDYSTREAM_PARTITIONS}",
            description = "Partitions of each topic, if none exists yet (or EDDYSTREAM_PARTITIONS). It bounds the"
                    + " instances of a service. Default: 2 for up, 12 for serve.")
    private @Nullable Integer partitions;

    Path data() {
        return data;
    }

    Duration horizon() {
        return horizon;
    }

    TopicPlan topics(int usualPartitions) {
        if (partitions != null && (partitions < 1 || partitions > 1000)) {
            throw new ConfigurationException("--partitions must be between 1 and 1000");
        }
        return new TopicPlan(partitions == null ? usualPartitions : partitions, horizon);
    }
}
