package io.eddystream.aggregate;

import static io.eddystream.aggregate.Results.HOUR;
import static io.eddystream.aggregate.Results.MINUTE;
import static io.eddystream.aggregate.Results.T0;
import static io.eddystream.aggregate.Results.epsilon;
import static io.eddystream.aggregate.Results.excluded;
import static io.eddystream.aggregate.Results.flux;
import static io.eddystream.aggregate.Results.level;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.aggregate.Results.Input;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Shelf;
import io.eddystream.platform.network.Network;
import io.eddystream.schemas.Climatology;
import io.eddystream.schemas.ClimatologyBin;
import io.eddystream.schemas.Topic;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** Tests restarts, each as a new {@link ClimatologyUpdater} on the old store. */
class ClimatologyUpdaterTest {
    private static final String LIDAR = "plain/lidar/probe-fit";
    private static final List<Input> INPUTS = List.of(
            epsilon("plain/lidar/probe-fit", T0, 10 * MINUTE, level(100.0, 1e-3)),
            epsilon("plain/lidar/probe-fit", T0 + 5 * HOUR, 10 * MINUTE, level(100.0, 1e-2)),
            flux("plain/north", T0, 30),
            flux("plain/top", T0, -30));

    /** Returns the climatology topic after the pending work is done. */
    private static Map<String, Climatology> restart(TestTopology old, Network network) {
        Map<String, Climatology> published = new TreeMap<>(old.published());
        Archive archive = new Archive(network, Shelf.of(old.store()));
        new SiteIndex(old.store(), archive).refresh();
        ClimatologyUpdater updater = new ClimatologyUpdater(old.store(), archive, 0);
        while (!updater.isDone()) {
            updater.work(0, true, (topic, key, record) -> {
                if (topic == Topic.CLIMATOLOGY) {
                    published.compute(key, (same, before) -> (Climatology) record);
                }
            });
        }
        return published;
    }

    private static void restartAndCompare(TestTopology old, Network network) {
        Map<String, Climatology> published = restart(old, network);
        try (TestTopology fresh = new TestTopology(network)) {
            INPUTS.forEach(fresh::send);
            fresh.drain();
            assertThat(published).isNotEmpty().isEqualTo(fresh.published());
            assertThat(old.state()).isEqualTo(fresh.state());
        }
    }

    @Test
    void workThatWasPutOffSurvivesARestart() {
        try (TestTopology topology = new TestTopology()) {
            INPUTS.forEach(topology::send);
            assertThat(topology.published()).isEmpty();
            restartAndCompare(topology, Results.NETWORK);
        }
    }

    /** The file holds the store that release 0.1.0 made of these results. */
    @Test
    void climatologiesThatWereStoredWithoutNoiseWindowsGainThemOnce() throws IOException {
        List<Input> stored = List.of(
                epsilon(LIDAR, T0, 10 * MINUTE, level(100.0, 1e-3), excluded(200.0, "noise")),
                flux("plain/north", T0, 30));
        Input later = epsilon(LIDAR, T0 + 10 * MINUTE, 10 * MINUTE, level(100.0, 1e-3), level(200.0, 1e-3));
        try (TestTopology old = TestTopology.ofFirstRelease();
                TestTopology fresh = new TestTopology()) {
            restart(old, Results.NETWORK);
            restart(old, Results.NETWORK);
            old.send(later);
            old.drain();

            stored.forEach(fresh::send);
            fresh.send(later);
            fresh.drain();
            assertThat(old.published()).isEqualTo(fresh.published());
            assertThat(old.published().get(LIDAR + "/profile/utc/all/all/200").getBins())
                    .extracting(ClimatologyBin::getNoiseShare)
                    .containsExactly(0.5f);
        }
    }

    @Test
    void anotherLongitudeOrSourceOfStabilityCorrectsThePast() {
        try (TestTopology topology = new TestTopology()) {
            INPUTS.forEach(topology::send);
            topology.drain();
            String changed =
                    Results.NETWORK_FILE.replaceFirst("longitude: -105", "longitude: 20\n    stability-from: top");
            restartAndCompare(topology, Results.network(changed));
        }
    }
}
