package io.eddystream.ingest.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstrumentWatcherTest {
    private InstrumentWatcher watch;

    @BeforeEach
    void start(@TempDir Path folder) {
        InstrumentState instrumentState =
                new InstrumentState(Stares.network(folder).instruments().get(0), folder);
        watch = new InstrumentWatcher(
                instrumentState, new WatchedPatterns(folder, List.of()), IngestTimings.USUAL, () -> true);
    }

    private void growEverySecondFor(int minutes) {
        IntStream.range(0, 60 * minutes).forEach(second -> watch.recordWriteGap(1000));
    }

    @Test
    void aPauseIsRememberedUntilTheNextWindScanButNotForHours() {
        watch.recordWriteGap(13_000);
        growEverySecondFor(30);
        assertThat(watch.idleTimeout()).isGreaterThan(13_000);
        growEverySecondFor(30);
        assertThat(watch.idleTimeout()).isEqualTo(IngestTimings.USUAL.idleTimeout());
    }

    @Test
    void anOutageIsMostlyForgottenInMinutes() {
        watch.recordWriteGap(3_600_000);
        assertThat(watch.idleTimeout()).isEqualTo(7_200_000);
        growEverySecondFor(7);
        assertThat(watch.idleTimeout()).isLessThan(180_000);
    }
}
