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

import io.eddystream.aggregate.Results;
import io.eddystream.aggregate.TestTopology;
import io.eddystream.schemas.EpsilonProfile;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.statistics.LogScale;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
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
                InputStream pinned = StoredFormatTest.class.getResourceAsStream("version-3.txt")) {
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

    /** The file holds a store that release 0.1.0 made. */
    @Test
    void whatTheFirstReleaseStoredCountsAsMadeByIt() throws IOException {
        try (TestTopology topology = TestTopology.ofFirstRelease()) {
            topology.send(Results.madeBy(
                    "0.2.0+1a2b3c4",
                    "a=1",
                    epsilon("plain/lidar/probe-fit", T0 + 10 * MINUTE, 10 * MINUTE, level(100.0, 1e-3))));

            Summary summary =
                    topology.archive().summaries("plain", Table.EPSILON).get(0);
            assertThat(summary.versions()).isEqualTo(Map.of("0.1.0", 1L, "0.2.0+1a2b3c4", 1L));
            assertThat(topology.archive().results(summary.series(), Period.ALWAYS))
                    .map(Profile::origin)
                    .containsExactly(new Origin("0.1.0", ""), new Origin("0.2.0+1a2b3c4", "a=1"));
            assertThat(topology.archive().results(summary.series(), Period.ALWAYS))
                    .map(result -> result.number(Table.EPSILON.column("edr"), 0))
                    .containsExactly(0.1f, 0.1f);
        }
    }

    @Test
    void aResultMayHaveTenThousandHeightsAndNoMore() {
        EpsilonProfile result =
                new EpsilonProfile(Results.window("plain/lidar/probe-fit", T0, MINUTE), new ArrayList<>());
        IntStream.range(0, 10_000).forEach(gate -> result.getLevels().add(level(1.0 * gate, 1e-3 + 1e-6 * gate)));
        assertThat(Profile.decode(Profile.of(result).key(), Profile.of(result).encode())
                        .heights())
                .hasSize(10_000);

        result.getLevels().add(level(1e4, 1e-3));
        assertThatThrownBy(() -> Profile.of(result)).hasMessageContaining("10001 heights, and at most 10000");
    }

    @Test
    void aFormatOfALaterReleaseIsRefused() {
        assertThatThrownBy(() -> Summary.decode(new SeriesId(Table.WIND, "a", "b", "c"), new byte[] {4, 0, 0}))
                .hasMessageContaining("later release");
    }
}
