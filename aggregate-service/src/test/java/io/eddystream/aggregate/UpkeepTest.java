package io.eddystream.aggregate;

import static io.eddystream.aggregate.Results.HOUR;
import static io.eddystream.aggregate.Results.MINUTE;
import static io.eddystream.aggregate.Results.T0;
import static io.eddystream.aggregate.Results.epsilon;
import static io.eddystream.aggregate.Results.flux;
import static io.eddystream.aggregate.Results.level;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.aggregate.Results.Input;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Shelf;
import io.eddystream.platform.network.Network;
import io.eddystream.schemas.Climatology;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** A restart is a new {@link Upkeep} on the old store. */
class UpkeepTest {
    private static final List<Input> INPUTS = List.of(
            epsilon("plain/lidar/probe-fit", T0, 10 * MINUTE, level(100.0, 1e-3)),
            epsilon("plain/lidar/probe-fit", T0 + 5 * HOUR, 10 * MINUTE, level(100.0, 1e-2)),
            flux("plain/north", T0, 30),
            flux("plain/top", T0, -30));

    private static void restartAndCompare(Rig old, Network network) {
        Map<String, Climatology> published = new TreeMap<>(old.published());
        Upkeep upkeep = new Upkeep(old.store(), new Archive(network, Shelf.of(old.store())), 0);
        while (!upkeep.isDone()) {
            upkeep.work(0, true, (key, record) -> published.compute(key, (same, before) -> record));
        }
        try (Rig fresh = new Rig(network)) {
            INPUTS.forEach(fresh::send);
            fresh.drain();
            assertThat(published).isNotEmpty().isEqualTo(fresh.published());
            assertThat(old.state()).isEqualTo(fresh.state());
        }
    }

    @Test
    void workThatWasPutOffSurvivesARestart() {
        try (Rig rig = new Rig()) {
            INPUTS.forEach(rig::send);
            assertThat(rig.published()).isEmpty();
            restartAndCompare(rig, Results.NETWORK);
        }
    }

    @Test
    void anotherLongitudeOrSourceOfStabilityCorrectsThePast() {
        try (Rig rig = new Rig()) {
            INPUTS.forEach(rig::send);
            rig.drain();
            String changed =
                    Results.NETWORK_FILE.replaceFirst("longitude: -105", "longitude: 20\n    stability-from: top");
            restartAndCompare(rig, Results.network(changed));
        }
    }
}
