package io.eddystream.estimator.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.platform.network.Span;
import java.io.File;
import java.util.BitSet;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StoredSpansTest {
    private static final Series SERIES = new Series("s", "a", "flux");

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void itHoldsWhatASetOfBitsHoldsAndSoDoesItsStore(long seed, @TempDir File folder) {
        KeyValueStore<Bytes, byte[]> index =
                Stores.inMemoryKeyValueStore("ledger").get();
        index.init(
                new MockProcessorContext<>(new Properties(), new TaskId(0, 0), folder).getStateStoreContext(), index);
        StoredSpans spans = new StoredSpans(index, EntryKind.QUEUED, series -> {});
        BitSet truth = new BitSet();
        Random random = new Random(seed);
        for (int step = 0; step < 500; step++) {
            int start = random.nextInt(200);
            int end = start + random.nextInt(15);
            boolean adds = random.nextBoolean();
            truth.set(start, end, adds);
            if (adds) {
                spans.add(SERIES, new Span(start, end));
            } else {
                spans.remove(SERIES, new Span(start, end));
            }
            List<Span> expected = Span.joined(
                    truth.stream().mapToObj(bit -> new Span(bit, bit + 1)).toList());
            assertThat(spans.of(SERIES)).isEqualTo(expected);
            assertThat(new StoredSpans(index, EntryKind.QUEUED, series -> {}).of(SERIES))
                    .isEqualTo(expected);
        }
    }
}
