package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The rule of {@link CorrectionsTest} for more seeds, and under faults. {@code -Dseeds=7,8} chooses other seeds. */
@Tag("faults")
class CorrectionFaultsIT {
    private static final Duration WEEK = Duration.ofDays(7);

    @TempDir
    Path folder;

    static LongStream seeds() {
        return Stream.of(System.getProperty("seeds", "1,2,3").split(",")).mapToLong(Long::parseLong);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void editsInQuickSuccession(long seed) throws Exception {
        try (ServicesInJvm live = new ServicesInJvm(folder, WEEK)) {
            Operator.check(seed, new EditedNetwork(folder), live, operator -> {
                operator.round(4, 4);
                operator.round(4, 4);
                operator.awaitFreshResults();
                operator.round(4, 4);
                operator.round(4, 4);
            });
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void editsAfterTheSamplesHaveExpired(long seed) throws Exception {
        try (ServicesInJvm live = new ServicesInJvm(folder, ServicesInJvm.SHORT_HORIZON)) {
            Operator.check(100 + seed, new EditedNetwork(folder), live, operator -> {
                for (int round = 0; round < 2; round++) {
                    operator.awaitFreshResults();
                    operator.note("the samples expire");
                    live.awaitExpiry();
                    operator.round(4, 3);
                }
            });
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void servicesRestartedOneByOneWithIngestFirst(long seed) throws Exception {
        EditedNetwork network = new EditedNetwork(folder);
        try (ServicesInJvm live = new ServicesInJvm(folder, WEEK)) {
            Operator.check(200 + seed, network, live, operator -> {
                operator.edit(8);
                for (String service : List.of("ingest", "sonic", "aggregate", "qc", "lidar")) {
                    operator.note("restart " + service);
                    live.restart(network.save(), List.of(service));
                    operator.changeFiles(1);
                }
            });
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void kafkasDataDeleted(long seed) throws Exception {
        try (ServicesInJvm live = new ServicesInJvm(folder, WEEK)) {
            Operator.check(300 + seed, new EditedNetwork(folder), live, operator -> {
                operator.round(3, 4);
                operator.awaitFreshResults();
                operator.note("Kafka's data are deleted");
                live.loseKafka();
                operator.round(2, 2);
            });
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void upKilledInTheMiddleOfACorrection(long seed) throws Exception {
        try (PackagedUp live = new PackagedUp(folder)) {
            Operator.check(400 + seed, new EditedNetwork(folder), live, operator -> {
                operator.awaitFreshResults();
                for (String clock : List.of("'+02:00'", "'-03:00'")) {
                    operator.ensureAFileOf("tower/west");
                    operator.edit(3);
                    operator.set("tower/west", "changes", null);
                    operator.set("tower/west", "files", "tower/west/*");
                    operator.set("tower/west", "clock", clock);
                    operator.restart();
                    // The first screened block at the new time shows that the correction is under way.
                    String moved = clock.contains("+") ? "/2024-06-09T22" : "/2024-06-10T03";
                    try (Subscriber subscriber = new Subscriber(live.kafka())) {
                        subscriber.eventually(standing ->
                                assertThat(standing.names()).anyMatch(name -> name.contains("tower/west" + moved)));
                    }
                    operator.restart();
                    operator.changeFiles(2);
                }
            });
        }
    }
}
