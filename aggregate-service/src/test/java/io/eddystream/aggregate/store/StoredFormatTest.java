package io.eddystream.aggregate.store;

import static io.eddystream.aggregate.Results.MINUTE;
import static io.eddystream.aggregate.Results.T0;
import static io.eddystream.aggregate.Results.epsilon;
import static io.eddystream.aggregate.Results.excluded;
import static io.eddystream.aggregate.Results.flux;
import static io.eddystream.aggregate.Results.level;
import static io.eddystream.aggregate.Results.wind;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.eddystream.aggregate.TestTopology;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.statistics.LogScale;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class StoredFormatTest {
    @Test
    void everyReasonHasItsOwnBit() {
        assertThat(Reasons.LABELS)
                .containsAll(Arrays.stream(Reason.values()).map(Reason::label).toList());
        assertThat(1 << Reasons.LABELS.size()).isLessThanOrEqualTo(LogScale.FIRST);
        assertThat(Reasons.labels(Reasons.mask("calm|unheard-of"))).containsExactly("other", "calm");
    }

    /** Users keep these bytes forever. If this fails, give the format a new version and keep reading the old one. */
    @Test
    void whatIsStoredHasNotChanged() throws IOException {
        try (TestTopology topology = new TestTopology();
                InputStream pinned = StoredFormatTest.class.getResourceAsStream("version-2.txt")) {
            topology.send(
                    epsilon("plain/lidar/probe-fit", T0, 10 * MINUTE, level(100.0, 1e-3), excluded(200.0, "noise")));
            topology.send(flux("plain/north", T0, 30));
            topology.send(wind(T0, 3, 4));
            topology.drain();
            List<String> lines =
                    topology.state().entrySet().stream().map(Object::toString).toList();
            assertThat(lines)
                    .isEqualTo(new String(pinned.readAllBytes(), StandardCharsets.UTF_8)
                            .lines()
                            .toList());
        }
    }

    @Test
    void aFormatOfALaterReleaseIsRefused() {
        assertThatThrownBy(() -> Summary.decode(new SeriesId(Table.WIND, "a", "b", "c"), new byte[] {2, 0, 0}))
                .hasMessageContaining("later release");
    }
}
