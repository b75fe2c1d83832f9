package io.eddystream.estimator.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class WorkSchedulerTest {
    private final WorkScheduler scheduler = new WorkScheduler();

    @Test
    void inputForAnyTaskOfTheThreadGoesFirst() {
        new WorkScheduler().received(100, 1000);
        assertThat(scheduler.tick(1001, true)).isFalse();
        assertThat(scheduler.tick(1200, true)).isTrue();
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
        assertThat(scheduler.isBacklogDue()).isFalse();
        assertThat(scheduler.tick(20_000, false)).isTrue();
        scheduler.received(50 << 20, 20_001);
        assertThat(scheduler.isBacklogDue()).isTrue();
    }

    @Test
    void ticksSlowDownOnceTheWorkIsDone() {
        scheduler.worked(false);
        Duration behind = scheduler.pace();
        scheduler.worked(true);
        assertThat(scheduler.pace()).isGreaterThan(behind);
    }

    private boolean worksAmidInput(long now, boolean awaited) {
        scheduler.received(100, now);
        return scheduler.tick(now, awaited);
    }
}
