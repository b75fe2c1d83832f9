package io.eddystream.ingest.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchTest {
    private Watch watch;

    @BeforeEach
    void start(@TempDir Path folder) {
        Feed feed = new Feed(Stares.network(folder).instruments().get(0), folder);
        watch = new Watch(feed, folder, folder, Pace.USUAL, () -> true);
    }

    private void growEverySecondFor(int minutes) {
        IntStream.range(0, 60 * minutes).forEach(second -> watch.sawGap(1000));
    }

    @Test
    void aPauseIsRememberedUntilTheNextWindScanButNotForHours() {
        watch.sawGap(13_000);
        growEverySecondFor(30);
        assertThat(watch.patience()).isGreaterThan(13_000);
        growEverySecondFor(30);
        assertThat(watch.patience()).isEqualTo(Pace.USUAL.patience());
    }

    @Test
    void anOutageIsMostlyForgottenInMinutes() {
        watch.sawGap(3_600_000);
        assertThat(watch.patience()).isEqualTo(7_200_000);
        growEverySecondFor(7);
        assertThat(watch.patience()).isLessThan(180_000);
    }
}
