package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.eddystream.app.Campaign.Block;
import io.eddystream.platform.kafka.Drain;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.kafka.Pipe;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.Correction;
import io.eddystream.schemas.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** What a network's present settings and files give with no history: the tables of {@code process}, and the records. */
final class FreshRun {
    private final Path networkFile;
    private final Network network;
    private final Path tables;
    private final Standing records;
    /** As {@link Standing#names} has them for the topic {@code raw.files}. */
    private final Set<String> files = new TreeSet<>();

    FreshRun(Path networkFile) throws InterruptedException {
        this.networkFile = networkFile;
        this.network = NetworkFile.read(networkFile);
        this.tables = networkFile.resolveSibling("out");
        CommandRun.of(List.of("process", "--network", networkFile.toString(), "--out", tables.toString()))
                .succeeded();
        try (Chain chain = new Chain(network, networkFile.resolveSibling("chain"))) {
            for (Block block : new Campaign(networkFile, network).blocks()) {
                BlockId id = block.ownId();
                id.setSource(id.getSource().replaceFirst("^upload/.*/", "upload://"));
                chain.send(block);
                files.add(Topic.RAW_FILES.label() + ' ' + block.key() + '/' + id.getSource());
            }
            records = chain.drain();
        }
    }

    Standing records() {
        return records;
    }

    /** Waits until the live network has the same records and tables, and checks that it keeps them. */
    void isReachedBy(LiveNetwork live) throws Exception {
        try (Subscriber subscriber = new Subscriber(live.kafka())) {
            // The records can be right for a moment while a correction that was taken back is still on its way.
            await().atMost(Subscriber.PATIENCE).pollInSameThread().untilAsserted(() -> {
                subscriber.eventuallyHas(records);
                drain(live.kafka());
                assertThat(subscriber.now().differences(records)).isEmpty();
                assertThat(unfinishedCorrections(live.kafka())).isEmpty();
                assertThat(Standing.read(live.kafka(), List.of(Topic.RAW_FILES)).names())
                        .isEqualTo(List.copyOf(files));
            });
        }
        Path exported = Files.createTempDirectory(networkFile.getParent(), "live");
        live.export(exported);
        try (Stream<Path> written = Files.list(tables)) {
            List<Path> compared = written.filter(
                            file -> file.toString().endsWith(".csv") && !file.endsWith("files.csv"))
                    .toList();
            assertThat(compared).contains(tables.resolve("epsilon.csv"), tables.resolve("climatology-diurnal.csv"));
            for (Path table : compared) {
                assertSame(table, exported);
            }
        }
    }

    private void drain(KafkaSettings kafka) {
        Instant deadline = Instant.now().plus(Subscriber.PATIENCE);
        try (Drain drain = new Drain(kafka)) {
            for (Pipe stage : Chain.stages(network)) {
                drain.await(
                        stage, () -> assertThat(Instant.now()).as(stage.name()).isBefore(deadline));
            }
        }
    }

    /** The latest records on the topic {@code corrections} that have work left or outdated results. */
    static List<Correction> unfinishedCorrections(KafkaSettings kafka) {
        return Standing.read(kafka, List.of(Topic.CORRECTIONS))
                .values()
                .map(Correction.class::cast)
                .filter(correction -> correction.getSecondsLeft() > 0 || correction.getSecondsOutdated() > 0)
                .toList();
    }

    private static void assertSame(Path table, Path exported) throws IOException {
        String name = table.getFileName().toString();
        assertThat(Files.readAllLines(exported.resolve(name))).as(name).isEqualTo(Files.readAllLines(table));
    }
}
