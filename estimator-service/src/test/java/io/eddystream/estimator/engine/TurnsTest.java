package io.eddystream.estimator.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TurnsTest {
    private final Turns turns = new Turns();

    @Test
    void inputForAnyTaskOfTheThreadGoesFirst() {
        new Turns().received(100, 1000);
        assertThat(turns.tick(1001, true)).isFalse();
        assertThat(turns.tick(1200, true)).isTrue();
    }

    @Test
    void endlessInputDoesNotHoldUpAnAwaitedResult() {
        assertThat(LongStream.range(0, 10).anyMatch(tick -> worksAmidInput(200 * tick, true)))
                .isTrue();
    }

    @Test
    void aBacklogGathersUntilItPausesOrIsLarge() {
        assertThat(LongStream.range(0, 100).noneMatch(tick -> worksAmidInput(200 * tick, false)))
                .isTrue();
        assertThat(turns.isBacklogDue()).isFalse();
        assertThat(turns.tick(20_000, false)).isTrue();
        turns.received(50 << 20, 20_001);
        assertThat(turns.isBacklogDue()).isTrue();
    }

    @Test
    void ticksSlowDownOnceTheWorkIsDone() {
        turns.worked(false);
        Duration behind = turns.pace();
        turns.worked(true);
        assertThat(turns.pace()).isGreaterThan(behind);
    }

    private boolean worksAmidInput(long now, boolean awaited) {
        turns.received(100, now);
        return turns.tick(now, awaited);
    }
}
