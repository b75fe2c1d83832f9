package io.eddystream.aggregate.api;

import static io.eddystream.aggregate.Requests.column;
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
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.eddystream.aggregate.Requests;
import io.eddystream.aggregate.Results.Input;
import io.eddystream.aggregate.TestTopology;
import io.eddystream.aggregate.store.Quantity;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.MomentsLevel;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The catalogue, grids and running means of quantities other than ε. */
class QuantitiesTest {
    private static final String LIDAR = "plain/lidar/variances";
    private static final long TEN = 10 * MINUTE;

    private final TestTopology topology = new TestTopology();

    @AfterEach
    void close() {
        topology.close();
    }

    private void send(ObjDoubleConsumer<MomentsLevel> column, double... values) {
        for (int i = 0; i < values.length; i++) {
            MomentsLevel level = variances(100, 1);
            column.accept(level, values[i]);
            topology.send(moments(LIDAR, T0 + i * TEN, level));
        }
    }

    private JsonNode cell(String parameters) {
        return get(topology, Endpoints::grid, "width=1&quantity=" + parameters).at("/values/0/0");
    }

    @Test
    void theCatalogueHasEveryNumericColumnWithOneScaleAndUnitForEachName() {
        JsonNode all = get(topology, Endpoints::quantities, "");

        row(all, "table=epsilon&name=epsilon&unit=m²/s³&scale=log");
        row(all, "table=moments&name=uw&scale=signed");
        row(all, "table=flux&name=wind_direction&unit=°&scale=angle");
        row(all, "table=mixing-height&name=mixing_height&unit=m&scale=linear&meaning=Mixing height");
        row(all, "table=wind&name=samples&unit=null");
        assertThat(column(all, "name")).doesNotContain("status", "scan", "method", "excluded");
        assertThat(all.valueStream()
                        .map(row -> List.of(row.get("name"), row.get("unit"), row.get("scale")))
                        .distinct())
                .extracting(description -> description.get(0))
                .doesNotHaveDuplicates();
    }

    @Test
    void everyNumberOfEveryTableComesBackWhetherOrNotItsDigestsAreStored() {
        MomentsLevel moments = variances(100, 1);
        EpsilonLevel epsilon = level(100.0, 1);
        for (SpecificRecord level : List.of(moments, epsilon)) {
            level.getSchema().getFields().stream()
                    .filter(field -> field.schema().toString().equals("[\"null\",\"float\"]"))
                    .forEach(field -> level.put(field.pos(), 0.37f * (1 + field.pos())));
        }
        List.of(
                        moments(LIDAR, T0, moments),
                        epsilon(LIDAR, T0, TEN, epsilon),
                        wind(T0, 7.3),
                        mixingHeight(T0, "found", 612.3f),
                        flux("plain/north", T0, -42.5, 0.31, List.of()))
                .forEach(topology::send);

        for (int pass = 0; pass < 2; pass++) {
            for (Quantity quantity : Quantity.ALL) {
                JsonNode expected = get(topology, Endpoints.results(quantity.table()), "")
                        .get(0)
                        .get(quantity.name());
                JsonNode cell = cell(quantity.label());
                assertThat(cell.isNull()).as(quantity.label()).isEqualTo(expected.isNull());
                assertThat(cell.asDouble())
                        .as(quantity.label())
                        .isCloseTo(expected.asDouble(), within(1e-3 * Math.abs(expected.asDouble())));
            }
            topology.drain();
        }
    }

    @Test
    void eachScaleHasItsOwnMean() {
        send((level, value) -> level.setUw((float) value), -0.5, 0.125, 0);
        assertThat(cell("uw").asDouble()).isEqualTo(-0.125);

        send((level, value) -> level.setVerticalVariance((float) value), 0.25, 1, 16);
        assertThat(cell("w_variance").asDouble()).isCloseTo(Math.cbrt(4), within(1e-6));
        row(get(topology, Endpoints::runningMean, "quantity=w_variance&step=30m"), "mean=5.75&count=3");

        send((level, value) -> level.setVerticalVariance((float) value), -1, 3, 4);
        assertThat(cell("w_variance").asDouble())
                .as("a negative value has no logarithm")
                .isEqualTo(2);

        topology.send(flux("plain/north", T0, 10));
        topology.send(flux("plain/north", T0 + 30 * MINUTE, -20));
        assertThat(cell("obukhov_length").asDouble()).as("1 / L is averaged").isEqualTo(40);
    }

    @Test
    void directionsAreAveragedAcrossNorthAndHaveNoMeanWhereTheyCancel() {
        send((level, value) -> level.setWindDirection((float) value), 340, 10);
        assertThat(cell("wind_direction").asDouble()).isEqualTo(355);
        row(get(topology, Endpoints::runningMean, "quantity=wind_direction&step=30m"), "mean=355&count=2");

        send((level, value) -> level.setWindDirection((float) value), 90, 271);
        JsonNode grid = get(topology, Endpoints::grid, "width=1&quantity=wind_direction");
        assertThat(grid.get("values") + " " + grid.get("excluded")).isEqualTo("[[null]] [[1]]");
    }

    @Test
    void anExcludedRowKeepsItsSignalAndTellsWhyItLacksTheRest() {
        MomentsLevel weak = variances(200, Double.NaN);
        weak.setExcluded(List.of("low-snr"));
        weak.setSnr(-27.5f);
        topology.send(moments(LIDAR, T0, variances(100, 0.5), weak));

        JsonNode variance = get(topology, Endpoints::grid, "quantity=w_variance");
        assertThat(variance.get("values") + " " + variance.get("excluded")).isEqualTo("[[0.5],[null]] [[0],[8]]");
        assertThat(variance.has("epsilon")).isFalse();
        JsonNode signal = get(topology, Endpoints::grid, "quantity=moments.snr");
        assertThat(signal.get("values") + " " + signal.get("excluded")).isEqualTo("[[null],[-27.5]] [[0],[0]]");
    }

    @Test
    void aGridOfMixingHeightsHasOneRowAndNamesTheBounds() {
        topology.send(mixingHeight(T0, "found", 600));
        topology.send(mixingHeight(T0 + TEN, "above-range", 900));
        topology.send(mixingHeight(T0 + 2 * TEN, "below-first-gate", 105));
        topology.send(mixingHeight(T0 + 3 * TEN, "precipitation", 0));

        Answer csv =
                Answer.to(Endpoints::grid, topology.archive(), Requests.query("quantity=mixing_height&format=csv"));

        assertThat(Requests.text(csv).lines().map(line -> line.split(",", 3)[2]))
                .containsExactly(
                        "height_m,mixing_height,excluded",
                        ",600,",
                        ",,above-range",
                        ",,below-first-gate",
                        ",,precipitation");
    }

    @Test
    void aCellOfMostlyBoundsHasNoMixingHeight() {
        topology.send(mixingHeight(T0, "found", 200));
        topology.send(mixingHeight(T0 + TEN, "above-range", 1500));
        topology.send(mixingHeight(T0 + 2 * TEN, "above-range", 1500));

        assertThat(get(topology, Endpoints::grid, "quantity=mixing_height&width=1")
                        .get("values"))
                .hasToString("[[null]]");
    }

    @Test
    void aBareColumnIsTakenFromTheFirstTableThatAMethodFills() {
        MomentsLevel fitted = variances(100, 1);
        fitted.setSigma(2f);
        fitted.setWindSpeed(9f);
        topology.send(moments("plain/lidar/cone-structure", T0, fitted));
        topology.send(epsilon("plain/lidar/cone-structure", T0, TEN, level(100.0, 1e-3, 5, 270)));
        topology.send(epsilon("plain/lidar/probe-fit", T0, TEN, level(100.0, 1e-3, 6, 270)));

        assertThat(cell("sigma").asDouble()).isEqualTo(2);
        assertThat(cell("wind_speed&method=cone-structure").asDouble()).isEqualTo(5);
        assertThat(cell("moments.wind_speed").asDouble()).isEqualTo(9);
    }

    @Test
    void sitesGivesEverySeriesItsHeightsItsQuantitiesAndAHeightToShow() {
        for (int i = 0; i < 4; i++) {
            topology.send(moments(
                    LIDAR,
                    T0 + i * TEN,
                    variances(105, 1),
                    variances(135, i == 0 ? 1 : Double.NaN),
                    variances(165, 1),
                    variances(195, 1)));
        }
        MomentsLevel once = variances(105, 1);
        once.setTke(2f);
        Input withdrawn = moments(LIDAR, T0 + HOUR, once);
        topology.send(withdrawn);
        topology.send(withdrawn.withdrawn());
        topology.send(mixingHeight(T0, "above-range", 900));
        topology.send(wind(T0, 5));

        JsonNode series = row(get(topology, Endpoints::sites, "site=plain").at("/sites/0/instruments"), "id=lidar")
                .get("series");

        JsonNode moments = row(series, "table=moments&representative_height=165.0");
        assertThat(moments.get("heights") + " " + moments.get("height_availability") + " " + moments.get("quantities"))
                .isEqualTo("[105.0,135.0,165.0,195.0] [1.0,0.25,1.0,1.0] [\"w_variance\",\"samples\"]");
        row(series, "table=wind&representative_height=100.0");
        JsonNode mixing = row(series, "table=mixing-height&representative_height=null");
        assertThat(mixing.get("heights") + " " + mixing.get("quantities"))
                .isEqualTo("[] [\"mixing_height\",\"mixing_height_low\"]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            grid     | quantity=w_varianse         | 400 | w_variance
            grid     | quantity=wind.tke           | 400 | unknown quantity
            grid     | quantity=status             | 400 | unknown quantity
            grid     | quantity=tke                | 404 | no series of tke
            rose     | quantity=mixing_height      | 400 | has no wind
            relative | quantity=mixing_height      | 400 | has no heights
            relative | quantity=uw                 | 400 | a ratio of uw has no meaning
            relative | quantity=snr                | 400 | a ratio of snr has no meaning
            relative | quantity=wind_direction     | 400 | a ratio of wind_direction has no meaning
            compare  | quantity=mixing_height&reference=plain/lidar/mixing-height@100 | 400 | without @
            compare  | quantity=mixing_height&reference=plain/lidar/mixing-heigth     | 404 | plain/lidar/mixing-height
            """)
    void whatHasNoMeaningIsRefusedWithItsReason(String path, String parameters, int status, String message) {
        topology.send(mixingHeight(T0, "found", 600));
        Map<String, Answer.Endpoint> paths = Map.of(
                "grid",
                Endpoints::grid,
                "rose",
                Endpoints.climatology("rose"),
                "relative",
                Endpoints::relative,
                "compare",
                Endpoints::compare);

        Answer answer = Answer.to(paths.get(path), topology.archive(), Requests.query(parameters));

        assertThat(Requests.text(answer)).contains(message);
        assertThat(answer.status()).isEqualTo(status);
    }
}
