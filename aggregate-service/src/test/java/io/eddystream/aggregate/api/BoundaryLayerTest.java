package io.eddystream.aggregate.api;

import static io.eddystream.aggregate.Requests.column;
import static io.eddystream.aggregate.Requests.get;
import static io.eddystream.aggregate.Requests.row;
import static io.eddystream.aggregate.Results.HOUR;
import static io.eddystream.aggregate.Results.MINUTE;
import static io.eddystream.aggregate.Results.T0;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.eddystream.aggregate.Requests;
import io.eddystream.aggregate.Results;
import io.eddystream.aggregate.TestTopology;
import java.util.List;
import org.junit.jupiter.api.Test;

class BoundaryLayerTest {
    private static final long TEN_MINUTES = 10 * MINUTE;

    /** Half an hour of a sonic: its flux, and three windows of the ε that gives this φε. */
    private static void halfHour(
            TestTopology topology,
            String sonic,
            double height,
            long start,
            double friction,
            double length,
            double phi) {
        topology.send(Results.flux(sonic, start, length, friction, List.of()));
        double epsilon = phi * Math.pow(friction, 3) / (0.4 * height);
        for (long time = start; time < start + 30 * MINUTE; time += TEN_MINUTES) {
            topology.send(Results.epsilon(sonic + "/probe-fit", time, TEN_MINUTES, Results.level(height, epsilon)));
        }
    }

    private static void assertBin(JsonNode rows, String values, int count, double median) {
        JsonNode row = row(rows, values);
        assertThat(row.get("count").asInt()).as(values).isEqualTo(count);
        assertThat(row.get("median").asDouble()).as(values).isCloseTo(median, withinPercentage(2));
    }

    @Test
    void eachEpsilonTakesTheFluxOfItsOwnSonicAndWindow() {
        try (TestTopology topology = new TestTopology()) {
            halfHour(topology, "plain/north", 10, T0, 0.2, 40, 1.4);
            halfHour(topology, "plain/north", 10, T0 + 30 * MINUTE, 0.6, -8, 2);
            halfHour(topology, "plain/north", 10, T0 + HOUR, 0.9, 800, 1);
            halfHour(topology, "plain/top", 100, T0, 0.1, 5, 50);
            // These have no flux, a doubtful flux, no ε, and no height.
            topology.send(Results.epsilon("plain/north/probe-fit", T0 + 2 * HOUR, TEN_MINUTES, Results.level(10.0, 1)));
            halfHour(topology, "plain/north", 10, T0 + 3 * HOUR, 0.3, 40, 9);
            topology.send(Results.flux("plain/north", T0 + 3 * HOUR, 40, 0.3, List.of("suspect-w")));
            topology.send(Results.epsilon("plain/top/probe-fit", T0, TEN_MINUTES, Results.excluded(100.0, "calm")));
            topology.send(Results.flux("nowhere/mast", T0, 40, 0.3, List.of()));
            topology.send(Results.epsilon("nowhere/mast/probe-fit", T0, TEN_MINUTES, Results.level(null, 0.01)));
            topology.drain();

            JsonNode answer = get(topology, BoundaryLayerEndpoints::similarity, "");
            JsonNode rows = answer.get("rows");
            assertThat(rows).hasSize(6);
            assertBin(rows, "instrument=north&lower=null&upper=null", 9, 1.4);
            assertBin(rows, "instrument=north&lower=0.2&upper=0.5", 3, 1.4);
            assertBin(rows, "instrument=north&lower=-2&upper=-1", 3, 2);
            assertBin(rows, "instrument=north&lower=0&upper=0.02", 3, 1);
            assertBin(rows, "instrument=top&height_m=100&lower=10&upper=null", 2, 50);
            assertThat(row(answer.get("published"), "z_over_l=2")
                            .get("phi_epsilon")
                            .asDouble())
                    .isEqualTo(5.8);

            JsonNode unstable = get(topology, BoundaryLayerEndpoints::similarity, "site=plain&stability=unstable");
            assertBin(unstable.get("rows"), "stability=unstable&lower=null&upper=null", 3, 2);
            // The flux window of these two starts before the period.
            JsonNode late =
                    get(topology, BoundaryLayerEndpoints::similarity, "from=2024-06-01T00:40Z&to=2024-06-01T01:00Z");
            assertBin(late.get("rows"), "lower=null&upper=null", 2, 2);
            assertThat(Answer.to(
                                    BoundaryLayerEndpoints::similarity,
                                    topology.archive(),
                                    Requests.query("stability=calm"))
                            .status())
                    .isEqualTo(400);
        }
    }

    @Test
    void thinnedMixingHeightsKeepBoundsApartFromValues() {
        try (TestTopology topology = new TestTopology()) {
            topology.send(Results.mixingHeight(T0, "found", 900));
            topology.send(Results.mixingHeight(T0 + TEN_MINUTES, "above-range", 1500));
            topology.send(Results.mixingHeight(T0 + 2 * TEN_MINUTES, "found", 400));
            topology.send(Results.mixingHeight(T0 + 3 * TEN_MINUTES, "found", 500));
            topology.send(Results.mixingHeight(T0 + 5 * TEN_MINUTES, "precipitation", 0));
            topology.send(Results.mixingHeight(T0 + HOUR, "below-first-gate", 105));
            topology.drain();

            String period = "from=2024-06-01&to=2024-06-01T02:00Z";
            JsonNode rows = get(topology, BoundaryLayerEndpoints::mixingHeightSteps, period + "&width=2");
            assertThat(rows).hasSize(4);
            row(
                    rows,
                    "status=found&mixing_height=500&mixing_height_low=450&count=3&windows=5&start=2024-06-01T00:30:00Z");
            row(rows, "status=above-range&mixing_height=null&mixing_height_low=1500&count=1");
            row(rows, "status=below-first-gate&mixing_height_high=105&windows=1&step_start=2024-06-01T01:00:00Z");
            assertThat(row(rows, "status=null").at("/excluded/0").asText()).isEqualTo("precipitation");
            assertThat(column(get(topology, BoundaryLayerEndpoints::mixingHeightSteps, period), "mixing_height"))
                    .containsExactly("900", "null", "400", "500", "null", "null");
        }
    }
}
