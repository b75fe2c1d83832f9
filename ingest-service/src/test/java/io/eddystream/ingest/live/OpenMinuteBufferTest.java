package io.eddystream.ingest.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.SonicBlock;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OpenMinuteBufferTest {
    private final List<Integer> sent = new ArrayList<>();
    private final OpenMinuteBuffer minutes =
            new OpenMinuteBuffer((id, block) -> sent.add(Packed.count(((SonicBlock) block).getTimes()) / 10));

    /** The first seconds of a minute at 10 Hz. */
    private void offer(int minute, int seconds) {
        BlockId id = new BlockId("s", "a", Instant.ofEpochSecond(60L * minute), "f", 0);
        ByteBuffer times =
                Packed.of(IntStream.range(0, 10 * seconds).map(i -> i * 100_000).toArray());
        ByteBuffer none = Packed.empty();
        minutes.accept(id, new SonicBlock(id, 10.0, null, null, times, none, none, none, none, none, none));
    }

    private void growTo(int last) throws IOException {
        for (int seconds : IntStream.rangeClosed(1, last).toArray()) {
            minutes.flush(() -> offer(0, seconds));
        }
    }

    @Test
    void aMinuteThatGrowsEverySecondGoesOnlyWhereWindowsEnd() throws IOException {
        growTo(60);
        assertThat(sent).containsExactly(1, 30, 60);
    }

    @Test
    void onlyAFileThatGrowsWithTheClockIsLeftAloneAndNotNearTheHalfMinute() {
        offer(0, 10);
        assertThat(minutes.idleTime(500))
                .as("a copy that runs ahead of the clock")
                .isZero();
        offer(0, 11);
        assertThat(minutes.idleTime(1000)).isBetween(10_000L, 18_000L);
        assertThat(minutes.idleTime(5000)).as("a logger that has fallen behind").isZero();
        offer(0, 28);
        assertThat(minutes.idleTime(17_000)).isZero();
    }

    @Test
    void whatIsHeldIsNeverLost() throws IOException {
        growTo(7);
        minutes.flush(() -> offer(5, 2));
        minutes.flush(() -> offer(5, 3));
        assertThat(minutes.release()).isTrue();
        offer(5, 4);
        assertThat(minutes.release()).isFalse();
        assertThat(sent).containsExactly(1, 7, 2, 3, 4);
    }
}
