package io.eddystream.ingest.live;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class StallWatchTest {
    private long bytes;
    private long now;
    private final StallWatch watch = new StallWatch(30_000, () -> bytes, () -> now);

    private boolean isStalledAt(int seconds) {
        now = seconds * 1000L;
        return watch.isStalled();
    }

    @Test
    void withNothingWrittenOnlyThePatienceCountsAndOnlyWhileRecordsWait() {
        assertThat(isStalledAt(100)).isFalse();
        watch.queued();
        assertThat(isStalledAt(129)).isFalse();
        assertThat(isStalledAt(131)).isTrue();
    }

    @Test
    void aRequestHasTheTimeThatASlowLinkNeedsAndEachAnswerStartsItAnew() {
        watch.queued();
        watch.queued();
        bytes = 300_000;
        assertThat(isStalledAt(229)).isFalse();
        watch.answered();
        bytes += 15_000;
        assertThat(isStalledAt(268)).isFalse();
        assertThat(isStalledAt(270)).isTrue();
    }

    @Test
    void repeatsOfARefusedRequestAreNoProgress() {
        watch.queued();
        bytes = 1_000_000_000;
        assertThat(isStalledAt(731)).isTrue();
    }
}
