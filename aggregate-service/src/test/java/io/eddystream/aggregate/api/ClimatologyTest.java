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
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import io.eddystream.aggregate.Results.Input;
import io.eddystream.aggregate.TestTopology;
import io.eddystream.schemas.Climatology;
import io.eddystream.schemas.ClimatologyBin;
import io.eddystream.schemas.EpsilonLevel;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ClimatologyTest {
    private static final String LIDAR = "plain/lidar/probe-fit";

    private final TestTopology topology = new TestTopology();

    @AfterEach
    void close() {
        topology.close();
    }

    private JsonNode climatology(String kind, String parameters) {
        return get(topology, Endpoints.climatology(kind), parameters);
    }

    private static void assertBin(JsonNode bin, int count, double median) {
        assertThat(bin.get("count").asInt()).isEqualTo(count);
        assertThat(bin.get("median").asDouble()).isCloseTo(median, withinPercentage(2));
    }

    @Test
    void hoursAreUtcOrSolarAndSeasonsAreApart() {
        for (int day = 0; day < 5; day++) {
            topology.send(epsilon(
                    LIDAR, T0 + (24 * day + 19) * HOUR + 20 * MINUTE, 10 * MINUTE, level(100.0, 0.01 * (day + 1))));
        }
        // In November apparent solar time is 16 minutes ahead of mean time, so 11:55 mean time is after noon.
        topology.send(epsilon(LIDAR, time("2024-11-03T18:50:00Z"), 10 * MINUTE, level(100.0, 1e-4)));

        JsonNode utc = climatology("diurnal", "");
        assertThat(column(utc, "lower")).containsExactly("18", "19");
        JsonNode evening = row(utc, "lower=19&upper=20&height_m=100");
        assertBin(evening, 5, 0.03);
        assertThat(evening.get("q1").asDouble()).isCloseTo(0.02, withinPercentage(2));
        assertThat(evening.get("q3").asDouble()).isCloseTo(0.04, withinPercentage(2));
        assertBin(row(climatology("diurnal", "clock=solar"), "lower=12"), 6, 0.025);
        assertBin(row(climatology("diurnal", "season=son,JJA"), "season=SON"), 1, 1e-4);
        assertThat(column(climatology("monthly", ""), "lower")).containsExactly("6", "11");
        assertBin(row(climatology("profile", "from=2024-06-02T19:20&to=2024-06-04T19:20"), "height_m=100"), 2, 0.025);
    }

    @Test
    void stabilityThatComesLateOrChangesMovesTheEstimates() {
        topology.send(epsilon(LIDAR, T0, 10 * MINUTE, level(100.0, 1e-3)));
        topology.send(epsilon(LIDAR, T0 + 55 * MINUTE, 20 * MINUTE, level(100.0, 1e-2)));
        topology.send(flux("plain/top", T0, -20));
        topology.drain();
        assertThat(climatology("obukhov", ""))
                .as("the top sonic does not classify the site")
                .isEmpty();

        topology.send(flux("plain/north", T0, Double.NaN));
        topology.send(flux("plain/south", T0, 40));
        topology.send(flux("plain/north", T0 + HOUR, -5));
        topology.drain();
        assertBin(row(climatology("obukhov", ""), "stability=stable&lower=31.6228&upper=56.2341"), 1, 1e-3);
        assertBin(row(climatology("obukhov", ""), "stability=unstable&lower=3.16228"), 1, 1e-2);
        assertThat(topology.published()).containsKey(LIDAR + "/obukhov/utc/all/stable/100");

        topology.send(flux("plain/north", T0, 900));
        topology.drain();
        assertBin(row(climatology("wind-speed", ""), "stability=neutral&lower=5"), 1, 1e-3);
        assertThat(topology.published()).doesNotContainKey(LIDAR + "/obukhov/utc/all/stable/100");
    }

    @Test
    void theRoseIsCentredOnNorthAndSpeedsAreWhole() {
        double[][] winds = {{0.5, 348.75}, {0.99, 11.2}, {1, 11.25}, {99, 360}, {Double.NaN, Double.NaN}};
        for (int i = 0; i < winds.length; i++) {
            topology.send(epsilon(LIDAR, T0 + i * HOUR, MINUTE, level(100.0, 1e-3, winds[i][0], winds[i][1])));
        }
        assertThat(column(climatology("rose", ""), "count")).containsExactly("3", "1");
        assertThat(column(climatology("rose", ""), "lower")).containsExactly("348.75", "11.25");
        assertThat(column(climatology("wind-speed", ""), "upper")).containsExactly("1", "2", "null");
        assertThat(column(climatology("wind-speed", ""), "count")).containsExactly("2", "1", "1");
    }

    @Test
    void heightsWithLittleDataAreLeftOutHereAndOnTheTopic() {
        for (int i = 0; i < 20; i++) {
            topology.send(epsilon(
                    LIDAR,
                    T0 + i * MINUTE,
                    MINUTE,
                    i < 3 ? level(100.0, 1e-3) : excluded(100.0, "noise"),
                    i < 2 ? level(200.0, 1e-3) : excluded(200.0, "noise")));
        }
        topology.drain();
        assertThat(column(climatology("profile", ""), "availability")).containsExactly("0.15");
        assertThat(climatology("profile", "min_availability=0")).hasSize(2);
        assertThat(topology.published().values())
                .extracting(Climatology::getHeight)
                .containsOnly(100.0);
    }

    @Test
    void theNoiseShareIsOfNoiseWindowsAndEstimatesOnly() {
        List<EpsilonLevel> firstHour = List.of(
                level(100.0, 1e-3),
                level(100.0, 1e-3),
                excluded(100.0, "noise"),
                excluded(100.0, "tower-wake", "noise"),
                excluded(100.0, "precipitation", "noise"),
                excluded(100.0, "operator", "noise"),
                excluded(100.0, "low-snr"));
        for (int i = 0; i < firstHour.size(); i++) {
            topology.send(epsilon(LIDAR, T0 + i * MINUTE, MINUTE, firstHour.get(i)));
        }
        topology.send(epsilon(LIDAR, T0 + HOUR, MINUTE, level(100.0, 1e-3)));
        topology.drain();
        assertThat(column(climatology("diurnal", ""), "noise_share")).containsExactly("0.5", "0");
        assertThat(publishedNoiseShares("diurnal")).containsExactly(0.5f, 0f);
        assertThat(column(climatology("profile", ""), "noise_share")).containsExactly("0.4");
        assertThat(column(get(topology, Endpoints::relative, ""), "noise_share"))
                .containsExactly("0.4");
        assertThat(column(get(topology, Endpoints::relative, "from=2024-06-01T00:03"), "noise_share"))
                .containsExactly("0.5");
    }

    @Test
    void aNoiseWindowIsBinnedByItsOwnWind() {
        EpsilonLevel quiet = excluded(100.0, "noise");
        quiet.setWindSpeed(2.5f);
        quiet.setWindDirection(270f);
        topology.send(epsilon(LIDAR, T0, MINUTE, level(100.0, 1e-3, 2, 90)));
        topology.send(epsilon(LIDAR, T0 + MINUTE, MINUTE, level(100.0, 1e-3, 8, 270)));
        topology.send(epsilon(LIDAR, T0 + 2 * MINUTE, MINUTE, quiet));
        topology.send(epsilon(LIDAR, T0 + 3 * MINUTE, MINUTE, excluded(100.0, "noise")));
        topology.drain();
        assertThat(publishedNoiseShares("wind-speed")).containsExactly(0.5f, 0f);
        assertThat(publishedNoiseShares("rose")).containsExactly(0f, 0.5f);
    }

    @Test
    void aRevisedNoiseWindowCountsOnceOrNotAtAll() {
        topology.send(epsilon(LIDAR, T0, MINUTE, level(100.0, 1e-3)));
        Input noise = epsilon(LIDAR, T0 + MINUTE, MINUTE, excluded(100.0, "noise"));
        assertNoiseShareAfter(noise, 0.5f);
        assertNoiseShareAfter(epsilon(LIDAR, T0 + MINUTE, MINUTE, excluded(100.0, "noise", "calm")), 0.5f);
        assertNoiseShareAfter(epsilon(LIDAR, T0 + MINUTE, MINUTE, excluded(100.0, "precipitation", "noise")), 0);
        assertNoiseShareAfter(noise, 0.5f);
        assertNoiseShareAfter(epsilon(LIDAR, T0 + MINUTE, MINUTE, level(100.0, 1e-4)), 0);
        assertNoiseShareAfter(noise, 0.5f);
        assertNoiseShareAfter(noise.withdrawn(), 0);
    }

    private void assertNoiseShareAfter(Input revision, float share) {
        topology.send(revision);
        assertThat(climatology("profile", "").get(0).get("noise_share").floatValue())
                .isEqualTo(share);
        topology.drain();
        assertThat(publishedNoiseShares("profile")).containsExactly(share);
    }

    private List<Float> publishedNoiseShares(String kind) {
        return topology.published().get(LIDAR + "/" + kind + "/utc/all/all/100").getBins().stream()
                .map(ClimatologyBin::getNoiseShare)
                .toList();
    }

    @Test
    void thePublishedBinsAreThoseOfTheApi() {
        Random random = new Random(3);
        for (int i = 0; i < 300; i++) {
            topology.send(epsilon(
                    LIDAR, T0 + i * 10 * MINUTE, 10 * MINUTE, level(100.0, Math.exp(random.nextGaussian() - 7))));
            if (i % 100 == 0) {
                topology.drain();
            }
        }
        topology.drain();
        List<ClimatologyBin> bins =
                topology.published().get(LIDAR + "/diurnal/solar/JJA/all/100").getBins();
        JsonNode rows = climatology("diurnal", "clock=solar&season=JJA");
        assertThat(rows).hasSize(24).hasSameSizeAs(bins);
        for (int hour = 0; hour < 24; hour++) {
            assertThat(rows.get(hour).get("count").asLong())
                    .isEqualTo(bins.get(hour).getCount());
            assertThat(rows.get(hour).get("q3").floatValue())
                    .isCloseTo(bins.get(hour).getQ3(), withinPercentage(0.001));
        }
    }

    @Test
    void theRelativeProfileDividesValuesOfTheSameTime() {
        for (int i = 0; i < 9; i++) {
            double ground = Math.pow(3, -i);
            long start = T0 + i * 10 * MINUTE;
            topology.send(epsilon("plain/north/probe-fit", start, 10 * MINUTE, level(10.0, ground)));
            topology.send(epsilon(
                    LIDAR,
                    start,
                    10 * MINUTE,
                    excluded(50.0, "low-snr"),
                    level(100.0, ground / 10),
                    level(200.0, ground / 40)));
        }
        JsonNode own = get(topology, Endpoints::relative, "instrument=lidar");
        assertThat(row(own, "height_m=100&reference=" + LIDAR + "@100")
                        .get("median")
                        .asDouble())
                .isEqualTo(1);
        assertThat(row(own, "height_m=200").get("q1").asDouble()).isCloseTo(0.25, withinPercentage(2));
        JsonNode fromSonic = get(topology, Endpoints::relative, "instrument=lidar&reference=plain/north/probe-fit");
        assertBin(row(fromSonic, "height_m=200"), 9, 0.025);
    }
}
