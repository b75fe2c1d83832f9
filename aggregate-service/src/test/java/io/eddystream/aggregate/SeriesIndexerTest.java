package io.eddystream.aggregate;

import static io.eddystream.aggregate.Requests.get;
import static io.eddystream.aggregate.Results.HOUR;
import static io.eddystream.aggregate.Results.MINUTE;
import static io.eddystream.aggregate.Results.T0;
import static io.eddystream.aggregate.Results.epsilon;
import static io.eddystream.aggregate.Results.excluded;
import static io.eddystream.aggregate.Results.flux;
import static io.eddystream.aggregate.Results.level;
import static io.eddystream.aggregate.Results.wind;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.aggregate.Results.Input;
import io.eddystream.aggregate.api.Answer;
import io.eddystream.aggregate.api.Endpoints;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A store of release 0.1.0, from the file that holds one. */
class SeriesIndexerTest {
    private static final String LIDAR = "plain/lidar/probe-fit";
    private static final List<Input> STORED = List.of(
            epsilon(LIDAR, T0, 10 * MINUTE, level(100.0, 1e-3), excluded(200.0, "noise")),
            flux("plain/north", T0, 30),
            wind(T0, 3, 4));

    private static String summaries(TestTopology topology) {
        return get(topology, Endpoints::sites, "").toString();
    }

    @Test
    void itsResultsCanBePlottedByEveryQuantityAsSoonAsTheServiceStarts() throws IOException {
        TestTopology old = TestTopology.ofFirstRelease();
        Answer early = Answer.to(Endpoints::grid, old.archive(), Requests.query("quantity=wind.wind_speed"));
        assertThat(early.status()).isEqualTo(503);
        assertThat(get(old, Endpoints::grid, "quantity=edr").at("/values/0/0").asDouble())
                .isCloseTo(0.1, withinPercentage(0.02));

        try (TestTopology started = old.restarted(Results.NETWORK);
                TestTopology fresh = new TestTopology()) {
            STORED.forEach(fresh::send);
            fresh.drain();
            started.drain();

            assertThat(get(started, Endpoints::grid, "quantity=wind.wind_speed").get("values"))
                    .hasToString("[[3.0],[4.0]]");
            assertThat(summaries(started)).isEqualTo(summaries(fresh));
            assertThat(started.published()).isNotEmpty().isEqualTo(fresh.published());
            assertThat(started.publishedQuantities()).isNotEmpty().isEqualTo(fresh.publishedQuantities());
        }
    }

    @Test
    void resultsThatChangeBetweenSlicesAreCountedOnce() throws IOException {
        List<Input> first = List.of(wind(T0 + HOUR, 1), wind(T0 + 2 * HOUR, 1, 2, 3), wind(T0 + 3 * HOUR, 1, 2));
        List<Input> then =
                List.of(wind(T0, 5), wind(T0 - HOUR, 1, 2), first.get(1).withdrawn(), wind(T0 + 4 * HOUR, 1));
        try (TestTopology old = TestTopology.ofFirstRelease();
                TestTopology fresh = new TestTopology()) {
            Stream.of(STORED, first, then).flatMap(List::stream).forEach(fresh::send);
            first.forEach(old::send);

            for (Input input : then) {
                SeriesIndexer restarted = new SeriesIndexer(old.store(), old.archive());
                restarted.work(() -> true);
                old.send(input);
            }
            new SeriesIndexer(old.store(), old.archive()).work(() -> false);

            assertThat(summaries(old)).isEqualTo(summaries(fresh));
        }
    }

    @Test
    void noMeanIsPublishedFromAPartOfTheValues() throws IOException {
        try (TestTopology old = TestTopology.ofFirstRelease()) {
            old.send(epsilon(LIDAR, T0 + HOUR, 10 * MINUTE, level(100.0, 1e-2)));
            old.drain();

            assertThat(old.published().get(LIDAR + "/profile/utc/all/all/100").getBins())
                    .singleElement()
                    .matches(bin -> bin.getCount() == 2 && bin.getMean() == null);
        }
    }
}
