package io.eddystream.estimator.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Model;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Span;
import java.nio.file.Path;
import java.util.List;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.Test;

class InputReaderTest {
    private static final Instrument LIDAR = Instrument.of("s", "halo", Setup.of(Model.HALO_STREAMLINE, Settings.NONE));
    private static final Span MINUTE = new Span(0, Span.MINUTE);
    private static final Span SCAN = new Span(20_000, 30_000);

    private final InputStore store = new InputStore(store(), store());
    private final AppliedSettings settings = new AppliedSettings(
            store(),
            new Catalogue(new Network(Path.of(""), "", false, List.of()), Kind.LIDAR, List.of(), method -> true));

    private static KeyValueStore<Bytes, byte[]> store() {
        KeyValueStore<Bytes, byte[]> store = Stores.keyValueStoreBuilder(
                        Stores.inMemoryKeyValueStore("test"), Serdes.Bytes(), Serdes.ByteArray())
                .withLoggingDisabled()
                .build();
        store.init(new MockProcessorContext<>().getStateStoreContext(), store);
        return store;
    }

    private void put(String source, Span covers, int rays, long now) {
        store.put(
                EntryKind.SAMPLES,
                Series.of(LIDAR).key(EntryKind.SAMPLES).number(0).text(source).build(),
                covers,
                rays,
                AppliedSettings.NO_STAMP,
                new byte[1],
                now);
    }

    @Test
    void aStareAroundAnExpiredWindScanDoesNotStandInForItButACopyOfTheScanDoes() {
        put("scan", SCAN, 6, 1);
        store.expire(2);
        put("stare", MINUTE, 50, 3);
        assertThatThrownBy(() -> new InputReader(store, settings, PendingPeriods.Scope.ALL).blocks(LIDAR, MINUTE))
                .isInstanceOf(ExpiredException.class);
        put("copy of the scan", SCAN, 6, 4);
        assertThat(new InputReader(store, settings, PendingPeriods.Scope.ALL).blocks(LIDAR, MINUTE))
                .hasSize(2);
    }
}
