package io.eddystream.aggregate.api;

import static io.eddystream.aggregate.Requests.get;
import static io.eddystream.aggregate.Requests.row;
import static io.eddystream.aggregate.Results.MINUTE;
import static io.eddystream.aggregate.Results.T0;
import static io.eddystream.aggregate.Results.epsilon;
import static io.eddystream.aggregate.Results.flux;
import static io.eddystream.aggregate.Results.level;
import static io.eddystream.aggregate.Results.moments;
import static io.eddystream.aggregate.Results.variances;
import static io.eddystream.aggregate.Results.wind;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.eddystream.aggregate.Results.Input;
import io.eddystream.aggregate.TestTopology;
import io.eddystream.aggregate.analysis.Choices;
import io.eddystream.aggregate.rows.Rows;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.tables.TableFiles;
import io.eddystream.schemas.Flux;
import io.eddystream.schemas.MomentsLevel;
import io.eddystream.schemas.Records;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Comparisons of quantities other than ε, and the choice of those that are written to files. */
class QuantityComparisonTest {
    private static final String LIDAR = "plain/lidar/variances";
    private static final String SONIC = "plain/top/variances";
    private static final long TEN = 10 * MINUTE;

    private final TestTopology topology = new TestTopology();

    @AfterEach
    void close() {
        topology.close();
    }

    private JsonNode compared(String quantity, String smoothing) {
        String pair = "reference=" + SONIC + "&series=" + LIDAR + "@100&quantity=" + quantity;
        return row(get(topology, Endpoints::compare, pair), "subset=all&smoothing=" + smoothing);
    }

    private JsonNode file(String name) {
        Map<String, Rows> files = new HashMap<>();
        TableFiles.each(topology.archive(), Filter.ALL, files::put);
        return TestTopology.json(files.get(name));
    }

    private static List<String> pairs(JsonNode rows) {
        return rows.valueStream()
                .map(row -> (row.path("quantity").asText() + " "
                                + row.get("reference").asText() + " "
                                + row.get("series").asText())
                        .strip())
                .distinct()
                .toList();
    }

    private static MomentsLevel measured(double height, double variance, double flux, double direction) {
        MomentsLevel level = variances(height, variance);
        level.setUw((float) flux);
        level.setSnr((float) (10 + flux));
        level.setWindDirection((float) direction);
        return level;
    }

    @Test
    void eachScaleHasTheStatisticsThatSuitIt() {
        for (int i = 0; i < 30; i++) {
            double variance = Math.pow(2, i % 5 - 3);
            topology.send(moments(SONIC, T0 + i * TEN, measured(100, variance, i % 7 - 3, 350 + i % 2 * 8)));
            topology.send(
                    moments(LIDAR, T0 + i * TEN, measured(105, 0.75 * variance, 2 - i % 7, (355 + i % 2 * 8) % 360)));
        }

        JsonNode rows = JsonNodeFactory.instance
                .arrayNode()
                .add(compared("w_variance", "raw"))
                .add(compared("uw", "raw"));
        row(rows, "count=30&median_ratio=0.75&median_absolute_error=0.25&r2=1&mean_difference=-0.19375");
        row(rows, "count=30&median_ratio=null&median_absolute_error=null&bias=null&scatter=null&r=-1");
        assertThat(compared("snr", "raw").get("median_ratio").isNull())
                .as("decibels")
                .isTrue();
        for (String smoothing : List.of("raw", "30m")) {
            JsonNode direction = compared("wind_direction", smoothing);
            assertThat(direction.get("mean_difference").asDouble()).isCloseTo(5, within(0.002));
            assertThat(direction.get("rms_difference").asDouble()).isCloseTo(5, within(0.002));
            assertThat(List.of(direction.get("r"), direction.get("median_ratio")))
                    .allMatch(JsonNode::isNull);
        }
        assertThat(compared("w_variance", "30m").get("independent_count").asInt())
                .isEqualTo(10);
        assertThat(compared("w_variance", "30m").get("r").asDouble()).isCloseTo(1, within(1e-5));
    }

    @Test
    void aQuantityIsComparedAtTheNearestGateThatHasIt() {
        MomentsLevel sonic = variances(100, 0.5);
        sonic.setTke(1f);
        MomentsLevel cone = variances(95, Double.NaN);
        cone.setTke(1.2f);
        cone.setExcluded(List.of());
        topology.send(moments(SONIC, T0, sonic));
        topology.send(moments(LIDAR, T0, cone, variances(102, 0.4)));

        assertThat(pairs(file("quantity-comparisons.csv")))
                .contains("tke " + SONIC + "@100 " + LIDAR + "@95", "w_variance " + SONIC + "@100 " + LIDAR + "@102");
        assertThat(compared("tke", "raw").get("series").asText()).isEqualTo(LIDAR + "@95");
    }

    @Test
    void overlappingWindowsAreNotIndependent() {
        for (int i = 0; i < 36; i++) {
            for (String sonic : List.of("north", "south")) {
                topology.send(epsilon(
                        "plain/" + sonic + "/sonic-structure", T0 + i * 30_000L, 2 * MINUTE, level(10.0, 1 + i)));
            }
        }

        row(file("comparisons.csv"), "smoothing=raw&subset=all&count=36&independent_count=9&r=null&median_ratio=1");
    }

    @Test
    void aLidarsWindIsComparedWithASonicsFromAnotherTable() {
        Input plain = flux("plain/top", T0, 30);
        Flux flux = (Flux) Records.decode(plain.value());
        flux.setHeight(100.0);
        flux.setWindSpeed(8f);
        topology.send(new Input(plain.topic(), plain.key(), Records.encode(flux)));
        List.of(0, 1, 2).forEach(i -> topology.send(wind(T0 + i * TEN, 6 + i, 12)));

        JsonNode points = get(
                topology,
                Endpoints::points,
                "reference=plain/top/flux&series=plain/lidar/wind@100&quantity=wind_speed");

        row(points, "time=2024-06-01T00:15:00Z&reference=8&series=7&stability=null");
        row(
                file("quantity-comparisons.csv"),
                "quantity=wind_speed&reference=plain/top/flux@100&smoothing=raw&subset=all&mean_difference=-1");
    }

    @Test
    void theFileOfEpsilonHasEverySharedHeightAndNothingElse() {
        topology.send(epsilon(
                "plain/lidar/probe-fit",
                T0,
                TEN,
                level(100.0, 1),
                level(200.0, 2),
                level(300.0, 3),
                level(320.0, 3),
                level(500.0, 5)));
        topology.send(
                epsilon("plain/lidar/lidar-variance", T0, TEN, level(100.0, 2), level(195.0, 8), level(305.0, 24)));
        topology.send(moments(SONIC, T0, variances(100, 1)));
        topology.send(moments(LIDAR, T0, variances(100, 1)));

        JsonNode rows = file("comparisons.csv");

        assertThat(pairs(rows))
                .containsExactly(
                        "plain/lidar/probe-fit@100 plain/lidar/lidar-variance@100",
                        "plain/lidar/probe-fit@200 plain/lidar/lidar-variance@195",
                        "plain/lidar/probe-fit@300 plain/lidar/lidar-variance@305");
        assertThat(rows.valueStream()
                        .filter(row -> row.get("count").asInt() > 0)
                        .map(row -> Math.round(row.get("median_ratio").asDouble()))
                        .distinct())
                .containsExactly(2L, 4L, 8L);
        assertThat(Choices.comparisons(topology.archive()))
                .map(chosen -> chosen.series().height())
                .containsExactly(19_500);
    }

    @Test
    void theOtherFilePairsInstrumentsInTheQuantitiesThatBothGive() {
        MomentsLevel sonic = variances(100, 1);
        sonic.setTke(2f);
        topology.send(moments(SONIC, T0, sonic));
        for (String series : List.of(LIDAR, "plain/lidar/autocovariance")) {
            topology.send(moments(series, T0, variances(75, 1), variances(105, 1)));
        }

        assertThat(pairs(file("quantity-comparisons.csv")))
                .containsExactly(
                        "w_variance " + SONIC + "@100 " + LIDAR + "@105",
                        "w_variance " + SONIC + "@100 plain/lidar/autocovariance@105");
    }
}
