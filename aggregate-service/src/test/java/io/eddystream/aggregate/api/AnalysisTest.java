package io.eddystream.aggregate.api;

import static io.eddystream.aggregate.Requests.column;
import static io.eddystream.aggregate.Requests.get;
import static io.eddystream.aggregate.Requests.row;
import static io.eddystream.aggregate.Results.HOUR;
import static io.eddystream.aggregate.Results.MINUTE;
import static io.eddystream.aggregate.Results.T0;
import static io.eddystream.aggregate.Results.epsilon;
import static io.eddystream.aggregate.Results.excluded;
import static io.eddystream.aggregate.Results.flux;
import static io.eddystream.aggregate.Results.level;
import static io.eddystream.aggregate.Results.time;
import static io.eddystream.aggregate.Results.wind;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.eddystream.aggregate.TestTopology;
import io.eddystream.aggregate.analysis.Choices;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class AnalysisTest {
    private static final String LIDAR = "plain/lidar/probe-fit";
    private static final long TEN = 10 * MINUTE;

    private final TestTopology topology = new TestTopology();

    @AfterEach
    void close() {
        topology.close();
    }

    private static void assertNear(JsonNode row, String name, double expected) {
        assertThat(row.get(name).asDouble()).as(name).isCloseTo(expected, withinPercentage(0.3));
    }

    @Test
    void runningMeansAreCentredAndNeedSomeCoverage() {
        for (int i = 0; i < 18; i++) {
            topology.send(epsilon(LIDAR, T0 + i * TEN, TEN, level(100.0, i + 1), excluded(200.0, "noise")));
        }
        JsonNode means = get(topology, Endpoints::runningMean, "");
        assertThat(means).hasSize(36);
        JsonNode acrossTheHour = row(means, "height_m=100&time=2024-06-01T01:05:00Z&count=3&coverage=1");
        assertNear(acrossTheHour, "mean", 7);
        assertNear(row(means, "height_m=100&time=2024-06-01T00:05:00Z&count=2"), "mean", 1.5);
        row(means, "height_m=200&time=2024-06-01T01:05:00Z&mean=null&count=0");
        assertNear(
                row(
                        get(topology, Endpoints::runningMean, "window=1h&step=1h&height=100"),
                        "start=2024-06-01T02:00:00Z"),
                "mean",
                15.5);
        row(get(topology, Endpoints::runningMean, "window=15d&step=1d&height=100"), "mean=null&count=18");
        assertThat(get(topology, Endpoints::runningMean, "window=1h&width=6&height=100"))
                .hasSize(6);
    }

    @Test
    void overlappingWindowsDoNotOverstateCoverage() {
        for (int i = 0; i < 15; i++) {
            topology.send(epsilon("hill/mast/sonic-structure", T0 + i * 30_000L, 2 * MINUTE, level(10.0, 1)));
        }
        row(get(topology, Endpoints::runningMean, "step=30m"), "count=15&coverage=0.25");
    }

    @Test
    void theGridThinsByGeometricMeansAndTellsReasons() {
        topology.send(epsilon(LIDAR, T0, TEN, level(100.0, 1e-2), excluded(200.0, "low-snr")));
        topology.send(epsilon(LIDAR, T0 + TEN, TEN, level(100.0, 1e-4), excluded(200.0, "calm")));
        topology.send(epsilon(LIDAR, T0 + 2 * TEN, TEN, excluded(100.0, "noise"), excluded(200.0, "calm")));
        topology.send(epsilon(LIDAR, T0 + 3 * TEN, 3 * TEN, level(200.0, 1)));
        topology.send(epsilon(LIDAR, time("9090-01-01T00:00:00Z"), TEN, level(100.0, 1)));

        JsonNode fine = get(topology, Endpoints::grid, "");
        assertThat(fine.get("step_s").asInt()).isEqualTo(600);
        assertThat(fine.get("end").asText()).isEqualTo("2024-06-01T01:00:00Z");
        assertThat(fine.get("excluded").toString()).isEqualTo("[[0,0,128,0,0,0],[8,64,64,0,0,0]]");
        assertThat(fine.get("reasons").get(3).asText()).isEqualTo("low-snr");
        assertThat(fine.get("epsilon").get(1))
                .extracting(JsonNode::isNull)
                .containsExactly(true, true, true, false, false, false);

        JsonNode coarse = get(topology, Endpoints::grid, "width=2");
        assertThat(coarse.get("epsilon").get(0).get(0).asDouble()).isCloseTo(1e-3, withinPercentage(0.1));
        assertThat(coarse.get("excluded").toString()).isEqualTo("[[0,0],[72,0]]");
        assertThat(get(topology, Endpoints::grid, "width=1&from=0001-01-02&to=9999-01-01")
                        .get("epsilon")
                        .get(0))
                .hasSize(1);
        assertThat(get(topology, Endpoints::grid, "to=2020-01-01")
                        .get("epsilon")
                        .get(0))
                .isEmpty();
    }

    @Test
    void aComparisonPairsUnlikeWindowsAndSplitsByClassAndDaylight() {
        // The sun rises at 11:33 UTC. The lidar reads half the sonic's value before 11:30, and 1.25 times it after.
        long start = T0 + 9 * HOUR + 30 * MINUTE;
        for (int i = 0; i < 21; i++) {
            double truth = 1e-3 * (1 + i % 5);
            topology.send(
                    epsilon(LIDAR, start + i * TEN, TEN, level(105.0, truth * (i < 12 ? 0.5 : 1.25)), level(300.0, 1)));
            for (int half = 0; half < 2; half++) {
                long from = start + i * TEN + half * 5 * MINUTE;
                topology.send(epsilon(
                        "plain/top/sonic-spectrum", from, 5 * MINUTE, level(100.0, truth * (0.6 + 0.8 * half))));
            }
            topology.send(flux("plain/north", start + i / 3 * 3 * TEN, i < 9 ? 50 : -50));
        }
        String pair = "reference=plain/top/sonic-spectrum&series=" + LIDAR + "@100";
        JsonNode statistics = get(topology, Endpoints::compare, pair);
        assertThat(statistics).hasSize(12);
        JsonNode night = row(statistics, "smoothing=raw&subset=night&count=12&step_s=600&series=" + LIDAR + "@105");
        assertNear(night, "median_absolute_error", 0.5);
        assertNear(night, "bias", -2.0 / 3);
        assertNear(night, "r2", 1);
        row(statistics, "smoothing=raw&subset=day&count=9&independent_count=9&r=null&r2=null");
        row(statistics, "smoothing=30m&subset=all&count=21&independent_count=7&r=null&r2=null");
        assertNear(row(statistics, "smoothing=raw&subset=unstable&count=12"), "median_ratio", 1.25);
        assertNear(row(statistics, "smoothing=30m&subset=stable&count=9"), "scatter", 2.0 / 3);
        row(statistics, "smoothing=raw&subset=neutral&count=0&r=null&bias=null");

        JsonNode points = get(topology, Endpoints::points, pair + "&limit=6&smoothing=30m");
        assertThat(points).hasSize(6);
        assertNear(row(points, "time=2024-06-01T09:35:00Z&stability=stable&daylight=night"), "reference", 1.5e-3);
        assertThat(Choices.comparisons(topology.archive()))
                .extracting(chosen ->
                        chosen.reference().label() + " " + chosen.series().label())
                .containsExactly("plain/top/sonic-spectrum@100 " + LIDAR + "@105");
    }

    @Test
    void aNetworkHasCorrelationsSpreadsAndRatios() {
        for (int i = 0; i < 22; i++) {
            long start = T0 + i * 3 * TEN;
            double plain = Math.pow(2, -i);
            topology.send(epsilon("plain/ten/probe-fit", start, TEN, level(10.0, plain)));
            topology.send(epsilon("plain/north/probe-fit", start, TEN, level(10.0, 7)));
            topology.send(epsilon(
                    "hill/mast/probe-fit",
                    start + TEN,
                    TEN,
                    i == 21 ? excluded(10.5, "calm") : level(10.5, i < 10 ? 3 * plain : 1e-3 / plain)));
            topology.send(flux("plain/north", start, i < 10 ? -50 : 50));
            topology.send(flux("hill/mast", start, i < 11 ? -50 : 50));
        }
        JsonNode correlation = get(topology, Endpoints::correlation, "");
        JsonNode unstable =
                row(correlation, "a=hill/mast/probe-fit@10.5&b=plain/ten/probe-fit@10&stability=unstable&count=10");
        assertNear(unstable, "r", 1);
        assertNear(unstable, "separation_m", 11_119.5);
        assertNear(row(correlation, "stability=stable&count=10"), "r", -1);
        row(correlation, "stability=all&count=21");
        row(
                get(topology, Endpoints::correlation, "to=2024-06-01T04:30"),
                "stability=all&count=9&independent_count=9&r=null");

        JsonNode spread =
                row(get(topology, Endpoints::spread, ""), "series=hill/mast/probe-fit@10.5&stability=unstable");
        assertNear(spread, "mean", 1.5);
        assertThat(spread.get("std").asDouble()).isLessThan(1e-3);
        JsonNode ratio = get(topology, Endpoints::ratio, "a=plain/ten/probe-fit&b=hill/mast/probe-fit");
        assertNear(row(ratio, "stability=unstable"), "median", 1.0 / 3);
        assertThat(get(topology, Endpoints::correlation, "site=hill")).isEmpty();
    }

    @Test
    void aJetCountsOnlyAtNightAndOnlyIfItLasts() {
        for (int i = 0; i < 144; i++) {
            boolean night = i >= 30 && i < 42 && i != 35;
            boolean jet = night || i == 60 || (i >= 110 && i < 120);
            topology.send(jet ? wind(T0 + i * TEN, 8, i == 33 ? 15 : 13, 9, 8) : wind(T0 + i * TEN, 4, 5, 6, 7));
            topology.send(epsilon(LIDAR, T0 + i * TEN, TEN, level(100.0, jet ? 2e-3 : 1e-4), level(400.0, 1)));
        }
        JsonNode jet = row(
                get(topology, Endpoints::jets, ""),
                "start=2024-06-01T05:00:00Z&end=2024-06-01T07:00:00Z&height_m=200&wind_speed=15&count_before=6&count_during=12");
        assertThat(jet.get("ratio").asDouble()).isCloseTo(20, withinPercentage(4));
        assertThat(get(topology, Endpoints::jets, "")).hasSize(1);
        assertThat(get(topology, Endpoints::jets, "min_duration=10m")).hasSize(2);
        assertThat(column(get(topology, Endpoints::jets, "method=lidar-variance"), "method"))
                .containsExactly("null");
    }
}
