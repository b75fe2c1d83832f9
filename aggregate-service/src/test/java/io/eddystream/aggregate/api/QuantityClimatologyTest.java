package io.eddystream.aggregate.api;

import static io.eddystream.aggregate.Requests.get;
import static io.eddystream.aggregate.Requests.row;
import static io.eddystream.aggregate.Results.HOUR;
import static io.eddystream.aggregate.Results.MINUTE;
import static io.eddystream.aggregate.Results.T0;
import static io.eddystream.aggregate.Results.epsilon;
import static io.eddystream.aggregate.Results.flux;
import static io.eddystream.aggregate.Results.level;
import static io.eddystream.aggregate.Results.mixingHeight;
import static io.eddystream.aggregate.Results.moments;
import static io.eddystream.aggregate.Results.variances;
import static io.eddystream.aggregate.Results.wind;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.eddystream.aggregate.Results.Input;
import io.eddystream.aggregate.TestTopology;
import io.eddystream.aggregate.climatology.Climatologies;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Period;
import io.eddystream.schemas.MomentsLevel;
import io.eddystream.schemas.QuantityBin;
import io.eddystream.turbulence.numerics.Ranks;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The means of climatologies, and the climatologies of quantities other than ε. */
class QuantityClimatologyTest {
    private static final String LIDAR = "plain/lidar/variances";
    private static final String FIT = "plain/lidar/probe-fit";
    private static final long TEN = 10 * MINUTE;

    private final TestTopology topology = new TestTopology();

    @AfterEach
    void close() {
        topology.close();
    }

    private JsonNode profile(String quantity) {
        return row(get(topology, Endpoints.climatology("profile"), "quantity=" + quantity), "height_m=100");
    }

    private JsonNode file() {
        return TestTopology.json(Climatologies.ofMainQuantities(topology.archive(), Filter.ALL));
    }

    private static void assertStatistics(JsonNode row, double[] values, double quartilePercent, double meanPercent) {
        Map.of("q1", 0.25, "median", 0.5, "q3", 0.75)
                .forEach((name, p) -> assertThat(row.get(name).asDouble())
                        .as(name)
                        .isCloseTo(Ranks.quantile(values, p), withinPercentage(quartilePercent)));
        assertThat(row.get("mean").asDouble())
                .isCloseTo(Arrays.stream(values).average().orElseThrow(), withinPercentage(meanPercent));
    }

    @Test
    void epsilonAndEdrEachHaveTheirOwnMeanInTheApiTheFileAndTheTopics() {
        SplittableRandom random = new SplittableRandom(1);
        double[] values = DoubleStream.generate(() -> Math.exp(2 * random.nextGaussian() - 7))
                .limit(200)
                .toArray();
        for (int i = 0; i < values.length; i++) {
            topology.send(epsilon(
                    FIT, T0 + i * TEN, TEN, level(100.0, values[i]), level(200.0, values[i] * (i % 4 == 0 ? 5 : 1))));
        }
        topology.drain();

        assertStatistics(profile("epsilon"), values, 1.7, 0.05);
        assertStatistics(profile("edr"), Arrays.stream(values).map(Math::cbrt).toArray(), 0.6, 0.02);
        assertThat(row(file(), "quantity=edr&kind=profile&height_m=100").get("mean"))
                .isEqualTo(profile("edr").get("mean"));
        assertThat(topology.published()
                        .get(FIT + "/profile/utc/all/all/100")
                        .getBins()
                        .get(0)
                        .getMean())
                .isCloseTo(profile("epsilon").get("mean").floatValue(), withinPercentage(1e-3));
        assertThat(topology.publishedQuantities()
                        .get(FIT + "/epsilon.edr/profile/utc/all/all/100")
                        .getBins()
                        .get(0)
                        .getMean())
                .isCloseTo(profile("edr").get("mean").floatValue(), withinPercentage(1e-3));
        JsonNode relative = row(get(topology, Endpoints::relative, ""), "height_m=200&median=1");
        assertThat(relative.get("mean").asDouble()).isCloseTo(2, withinPercentage(0.1));
    }

    @Test
    void aWithdrawnOutlierLeavesNoTraceInAPublishedMean() {
        topology.send(epsilon(FIT, T0, TEN, level(100.0, 1e-12)));
        Input outlier = epsilon(FIT, T0 + HOUR, TEN, level(100.0, 1e8));
        topology.send(outlier);
        topology.drain();
        topology.send(outlier.withdrawn());
        topology.drain();

        assertThat(topology.published()
                        .get(FIT + "/profile/utc/all/all/100")
                        .getBins()
                        .get(0)
                        .getMean())
                .isCloseTo(1e-12f, withinPercentage(0.05));
    }

    @Test
    void signedAndLinearQuantitiesKeepTheirStatedAccuracy() {
        SplittableRandom random = new SplittableRandom(2);
        double[] fluxes = DoubleStream.generate(() -> 0.2 * random.nextGaussian() - 0.05)
                .limit(301)
                .toArray();
        double[] speeds = random.doubles(fluxes.length, 0.5, 25).toArray();
        for (int i = 0; i < fluxes.length; i++) {
            MomentsLevel level = variances(100, 1);
            level.setUw((float) fluxes[i]);
            level.setWindSpeed((float) speeds[i]);
            level.setProbeLoss(0f);
            topology.send(moments(LIDAR, T0 + i * TEN, level));
        }

        assertStatistics(profile("uw"), fluxes, 1.7, 0.1);
        assertThat(profile("uw").get("q3").asDouble()).isPositive();
        assertStatistics(profile("wind_speed"), speeds, 0.9, 0.1);
        assertStatistics(profile("probe_loss"), new double[] {0}, 0, 0);
    }

    @Test
    void theQuartilesOfDirectionsLieAroundTheirMean() {
        double[] directions = {330, 350, 0, 10, 30};
        for (int i = 0; i < directions.length; i++) {
            topology.send(
                    epsilon(FIT, T0 + i * TEN, TEN, level(100.0, 1, 5, directions[i]), level(200.0, 1, 5, 72 * i)));
        }

        JsonNode rows = get(topology, Endpoints.climatology("profile"), "quantity=wind_direction");

        row(rows, "height_m=100&count=5&q1=350&median=0&q3=10&mean=0");
        row(rows, "height_m=200&count=5&q1=null&median=null&q3=null&mean=null");
    }

    @Test
    void mixingHeightsStateTheirBoundsEvenInABinThatHasNothingElse() {
        List<String> outcomes =
                List.of("found", "found", "above-range", "below-first-gate", "below-first-gate", "precipitation");
        for (int i = 0; i < 24; i++) {
            topology.send(mixingHeight(T0 + i * TEN, i < 6 ? outcomes.get(i) : "above-range", i == 0 ? 400 : 800));
        }
        topology.drain();

        for (JsonNode rows :
                List.of(get(topology, Endpoints.climatology("diurnal"), "quantity=mixing_height"), file())) {
            row(
                    rows,
                    "lower=0&height_m=null&count=2&median=600&mean=600&above_range_share=0.2&below_first_gate_share=0.4");
            row(rows, "lower=1&count=0&median=null&mean=null&above_range_share=1&noise_share=0&availability=0.958333");
        }
        assertThat(topology.publishedQuantities()
                        .get("plain/lidar/mixing-height/mixing-height.mixing_height/diurnal/utc/all/all/")
                        .getBins())
                .hasSize(4)
                .startsWith(
                        new QuantityBin(0f, 1f, 2L, 500f, 600f, 700f, 600f, 0f, 0.2f, 0.4f),
                        new QuantityBin(1f, 2f, 0L, null, null, null, null, 0f, 1f, 0f));
        assertThat(topology.published()).as("the topic of ε").isEmpty();
    }

    @Test
    void lateStabilityClassifiesStoredAndUnstoredDigests() {
        MomentsLevel level = variances(100, 0.5);
        level.setIntegralScale(80f);
        topology.send(moments(LIDAR, T0 + 5 * Period.DAY, level));
        topology.send(moments(LIDAR, T0, level));
        topology.drain();
        topology.send(flux("plain/north", T0 + 5 * Period.DAY, 30));
        topology.drain();

        row(
                get(topology, Endpoints.climatology("obukhov"), "quantity=w_variance"),
                "stability=stable&count=1&mean=0.5");
        row(
                get(topology, Endpoints.climatology("obukhov"), "quantity=integral_scale"),
                "stability=stable&count=1&mean=80");
    }

    @Test
    void aRelativeProfileOfTheWindGivesItsShear() {
        topology.send(wind(T0, 4, 6));
        topology.send(wind(T0 + TEN, 8, 12));

        JsonNode ratio =
                row(get(topology, Endpoints::relative, "quantity=wind_speed"), "height_m=200&count=2&mean=1.5");

        assertThat(ratio.get("median").asDouble()).isCloseTo(1.5, withinPercentage(1.7));
    }
}
