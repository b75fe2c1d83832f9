package io.eddystream.platform.kafka;

import static io.eddystream.platform.kafka.PublishOnce.INPUT;
import static io.eddystream.platform.kafka.PublishOnce.OUTPUT;
import static io.eddystream.platform.kafka.TestNetwork.until;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A service's stores on disk, after Kafka has changed without it. */
class LocalStoresTest extends SharedBroker {
    private static final InstantSource TWO_DAYS_ON = InstantSource.offset(InstantSource.system(), Duration.ofDays(2));

    private String changelog;

    @BeforeEach
    void publishTwo() {
        network.create();
        changelog = PublishOnce.changelog(kafka);
        run(kafka, "s/a", "s/b");
    }

    private static Pipe pipe() {
        return PublishOnce.pipe(INPUT);
    }

    /** Runs the service until it has worked through these keys, and returns those that it has stored. */
    private List<String> run(KafkaSettings settings, String... keys) {
        for (String key : keys) {
            network.send(INPUT, key, TestNetwork.anyRecord());
        }
        try (StreamsService service = StreamsService.start(pipe(), settings)) {
            network.drain(pipe());
            return PublishOnce.storedKeys(service);
        }
    }

    private void deleteAllTopics() {
        network.delete(network.topics());
        network.create();
    }

    private void forgetNotes() throws IOException {
        Files.delete(kafka.stateDirectory().resolve("once.properties"));
    }

    private Path checkpoint() {
        return kafka.stateDirectory().resolve(kafka.prefix() + "once/0_0/.checkpoint");
    }

    @Test
    void afterALossOfAllTopicsEverythingIsPublishedAgain() {
        deleteAllTopics();

        run(kafka, "s/a", "s/b");

        assertThat(network.keys(kafka.name(OUTPUT))).containsExactly("s/a", "s/b");
        assertThat(network.deadLetters()).isEmpty();
    }

    @Test
    @Tag("faults")
    void storesOfOtherTopicsGoEvenIfAnotherInstanceHasFilledTheChangelogAsFar() {
        deleteAllTopics();
        run(network.with(folder.resolve("other")), "s/c", "s/d");

        assertThat(run(kafka)).containsExactly("s/c", "s/d");
    }

    @Test
    void aFolderWithoutIdsIsKeptWithItsOwnTopicsHoweverOldAndNotWithNewOnes() throws IOException {
        forgetNotes();
        StateGuard.prepare(pipe(), kafka, TWO_DAYS_ON).close();
        assertThat(checkpoint()).exists();

        forgetNotes();
        deleteAllTopics();
        StateGuard.prepare(pipe(), kafka, TWO_DAYS_ON).close();
        assertThat(checkpoint().getParent()).doesNotExist();
        assertThat(kafka.stateDirectory().resolve("set-aside"))
                .isDirectoryRecursivelyContaining("glob:**/0_0/.checkpoint");
    }

    @Test
    @Tag("faults")
    void aDeletedTopicOfResultsStopsTheServiceAndItsRemedyFillsIt() {
        try (StreamsService service = StreamsService.start(pipe(), kafka)) {
            network.delete(List.of(kafka.name(OUTPUT)));
            until(() -> !service.live());
            assertThat(service.lastFault().orElseThrow()).hasMessageContaining(kafka.name(OUTPUT));
        }
        network.create();
        run(kafka);
        run(kafka);
        assertThat(network.deadLetters()).singleElement().satisfies(letter -> {
            assertThat(letter.getOrigin()).isEqualTo(kafka.name(OUTPUT));
            assertThat(letter.getReason()).contains(changelog, "eddystream reprocess");
        });

        network.delete(List.of(changelog));

        assertThat(run(kafka)).containsExactly("s/a", "s/b");
        assertThat(network.keys(kafka.name(OUTPUT))).containsExactly("s/a", "s/b");
        assertThat(network.deadLetters().get(1).getReason()).contains("The service reads its input again");
    }

    @Test
    @Tag("faults")
    void aStoreThatIsALittleBehindIsKeptEvenWithoutNotes() throws IOException {
        run(network.with(folder.resolve("other")), "s/c");
        StateGuard.prepare(pipe(), kafka, InstantSource.system()).close();
        assertThat(checkpoint()).exists();
        forgetNotes();
        StateGuard.prepare(pipe(), kafka, InstantSource.system()).close();
        assertThat(checkpoint()).exists();
    }

    @Test
    void anEmptyStoreIsRestoredFromAChangelogThatStartsLate() {
        TopicPartition partition = new TopicPartition(changelog, 0);
        ServiceTopics topics =
                new ServiceTopics(Map.of(), Map.of(partition, 40L), Map.of(partition, 90L), Duration.ofDays(1));
        StoreAges ages = new StoreAges(new StateNotes(folder, "late"), topics, InstantSource.system());
        assertThatThrownBy(() -> ages.onRestoreStart(partition, "store", 41, 90))
                .hasMessageContaining("out of use");
        ages.onRestoreStart(partition, "store", 40, 90);
        assertThat(ages.isTooOld(partition)).isFalse();
    }

    @Test
    @Tag("faults")
    void aStoreThatMissedATombstoneDoesNotBringItsKeyBack() {
        withdrawElsewhereAndCompact("s/a");

        try (StreamsService service = StreamsService.start(pipe(), kafka, Map.of(), TWO_DAYS_ON)) {
            assertThat(PublishOnce.storedKeys(service)).contains("s/b").doesNotContain("s/a");
            assertThat(service.lastFault()).isEmpty();
        }
    }

    @Test
    @Tag("faults")
    void norDoesOneThatGrewOldWhileItsInstanceRan() {
        withdrawElsewhereAndCompact("s/a");
        // The days pass after the check at the start, and before the task is assigned.
        Thread starting = Thread.currentThread();
        InstantSource clock = () -> Thread.currentThread() == starting ? Instant.now() : TWO_DAYS_ON.instant();

        try (StreamsService service = StreamsService.start(pipe(), kafka, Map.of(), clock)) {
            network.drain(pipe());
            assertThat(PublishOnce.storedKeys(service)).contains("s/b").doesNotContain("s/a");
        }
    }

    /** Another instance withdraws the key, and Kafka removes the tombstone as it would a day later. */
    private void withdrawElsewhereAndCompact(String key) {
        try (StreamsService other = StreamsService.start(pipe(), network.with(folder.resolve("other")))) {
            network.send(INPUT, key, null);
            network.drain(pipe());
            network.set(
                    changelog,
                    Map.of("delete.retention.ms", "0", "segment.ms", "1", "min.cleanable.dirty.ratio", "0.0"));
            until(() -> {
                network.send(INPUT, "s/" + System.nanoTime(), TestNetwork.anyRecord());
                return other.live() && !network.keys(changelog).contains(key);
            });
            network.drain(pipe());
        }
        network.set(changelog, Map.of("delete.retention.ms", "86400000"));
    }
}
