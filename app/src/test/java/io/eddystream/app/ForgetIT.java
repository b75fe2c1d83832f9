package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.schemas.Topic;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands {@code forget} and {@code reprocess} with running services, while the files stay on disk. */
@Tag("faults")
class ForgetIT {
    @TempDir
    Path folder;

    @Test
    void whatIsForgottenStaysAwayUntilItIsRestored() throws Exception {
        EditedNetwork network = new EditedNetwork(folder).withAllFiles();
        try (ServicesInJvm live = new ServicesInJvm(folder, Duration.ofDays(7))) {
            live.restart(network.save());
            new FreshRun(network.copyForBatch()).isReachedBy(live);

            assertThat(forget(live, "--site marsh")).contains("4 files", "40 minutes", "none is left");
            assertThat(forget(live, "--site tower --instrument met")).contains("4 files", "have carried it out");
            forget(live, "--site tower --instrument west --from 2024-06-10T00:10Z --to 2024-06-10T00:20Z");
            network.leaveOut(file -> file.site().equals("marsh")
                    || file.id().equals("met")
                    || (file.id().equals("west") && file.part() == 1));
            new FreshRun(network.copyForBatch()).isReachedBy(live);
            assertThat(keys(live, "marsh")).isEmpty();

            // Each of these reads the files again.
            network.set("marsh/sonic", "wind-unit", "knots");
            network.set("tower/west", "qc.spike-limit", "3");
            live.restart(network.save());
            live.command("reprocess");
            new FreshRun(network.copyForBatch()).isReachedBy(live);

            live.command("reprocess", "--forgotten");
            network.takeIn();
            new FreshRun(network.copyForBatch()).isReachedBy(live);
        }
    }

    @Test
    void servicesThatWereStoppedCarryTheRequestOutWhenTheyStart() throws Exception {
        EditedNetwork network = new EditedNetwork(folder).withAllFiles();
        try (ServicesInJvm live = new ServicesInJvm(folder, ServicesInJvm.SHORT_HORIZON)) {
            live.restart(network.save());
            new FreshRun(network.copyForBatch()).isReachedBy(live);
            live.awaitExpiry();
            live.stop(ServicesInJvm.SERVICES);
            assertThat(forget(live, "--site tower --instrument east --wait 1")).contains("stays on the topic");
            network.leaveOut(file -> file.id().equals("east"));
            live.restart(network.save());
            new FreshRun(network.copyForBatch()).isReachedBy(live);
        }
    }

    private static String forget(LiveNetwork live, String scope) {
        return live.command(("forget --yes " + scope).split(" "));
    }

    /** The site's keys that stand on any compacted topic but {@code requests}. */
    private static Set<String> keys(LiveNetwork live, String site) {
        List<Topic> topics = Stream.of(Topic.values())
                .filter(topic -> topic.content() == Topic.Content.RESULTS && topic != Topic.REQUESTS)
                .toList();
        return Standing.read(live.kafka(), topics).names().stream()
                .filter(name -> name.contains(' ' + site + '/'))
                .collect(Collectors.toSet());
    }
}
