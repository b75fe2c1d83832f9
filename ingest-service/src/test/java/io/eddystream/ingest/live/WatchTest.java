package io.eddystream.ingest.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WatchTest {
    @Test
    void aPauseIsRememberedUntilTheNextWindScanButNotForHours(@TempDir Path folder) {
        Feed feed = new Feed(Stares.network(folder).instruments().get(0), folder);
        Watch watch = new Watch(feed, folder, folder, Pace.USUAL, () -> true);
        watch.sawGap(13_000);
        IntStream.range(0, 900).forEach(second -> watch.sawGap(1000));
        assertThat(watch.patience()).isGreaterThan(13_000);
        IntStream.range(0, 3600).forEach(second -> watch.sawGap(1000));
        assertThat(watch.patience()).isEqualTo(Pace.USUAL.patience());
    }
}
