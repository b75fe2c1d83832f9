package io.eddystream.aggregate;

import static io.eddystream.aggregate.Results.HOUR;
import static io.eddystream.aggregate.Results.MINUTE;
import static io.eddystream.aggregate.Results.T0;
import static io.eddystream.aggregate.Results.epsilon;
import static io.eddystream.aggregate.Results.excluded;
import static io.eddystream.aggregate.Results.flux;
import static io.eddystream.aggregate.Results.level;
import static io.eddystream.aggregate.Results.mixingHeight;
import static io.eddystream.aggregate.Results.moments;
import static io.eddystream.aggregate.Results.variances;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.aggregate.Results.Input;
import io.eddystream.aggregate.climatology.Climatologies;
import io.eddystream.aggregate.climatology.View;
import io.eddystream.aggregate.store.Counts;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.aggregate.tables.TableFiles;
import io.eddystream.schemas.ClimatologyBin;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.MomentsLevel;
import io.eddystream.schemas.Topic;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AggregateStageTest {
    private static final String LIDAR = "plain/lidar/lidar-variance";
    private static final String DIURNAL = LIDAR + "/diurnal/utc/all/all/100";

    private final TestTopology topology = new TestTopology();

    @AfterEach
    void close() {
        topology.close();
    }

    @Test
    void tablesAreSortedAndAllExist(@TempDir Path folder) throws IOException {
        topology.send(epsilon("plain/lidar/probe-fit", T0, 10 * MINUTE, level(200.004, 2e-5), level(100.126, 0.01)));
        topology.send(epsilon("plain/lidar/cone-structure", T0, 10 * MINUTE, excluded(150.0, "low-snr", "calm")));
        topology.send(epsilon(LIDAR, T0, 30_000, level(300.0, 0.5)));
        topology.send(epsilon("nowhere/mast/sonic-structure", T0 + HOUR, 2 * MINUTE, level(null, 0.25)));
        topology.send(flux("plain/north", T0, -42.5));

        List<Summary> summaries = TableFiles.write(topology.archive(), folder);

        assertThat(Files.readString(folder.resolve("epsilon.csv"))).isEqualTo("""
                site,instrument,start,end,height_m,method,epsilon,epsilon_low,epsilon_high,wind_speed,wind_direction,\
                excluded,warnings,samples,sample_length,integral_scale,noise_variance,sigma,scan,anisotropy,epsilon_upper_limit,\
                edr,edr_low,edr_high,edr_class
                nowhere,mast,2024-06-01T01:00:00Z,2024-06-01T01:02:00Z,,sonic-structure,0.25,,,5,270,,,0,,,,,,,,0.629961,,,
                plain,lidar,2024-06-01T00:00:00Z,2024-06-01T00:00:30Z,300,lidar-variance,0.5,,,5,270,,,0,,,,,,,,0.793701,,,
                plain,lidar,2024-06-01T00:00:00Z,2024-06-01T00:10:00Z,100.13,probe-fit,0.01,,,5,270,,,0,,,,,,,,0.215443,,,
                plain,lidar,2024-06-01T00:00:00Z,2024-06-01T00:10:00Z,150,cone-structure,,,,,,low-snr|calm,,0,,,,,,,,,,,
                plain,lidar,2024-06-01T00:00:00Z,2024-06-01T00:10:00Z,200,probe-fit,2e-5,,,5,270,,,0,,,,,,,,0.0271442,,,
                """);
        assertThat(Files.readAllLines(folder.resolve("flux.csv")).get(1))
                .startsWith("plain,north,2024-06-01T00:00:00Z,2024-06-01T00:30:00Z,10,,,,-42.5,unstable,");
        assertThat(Files.readString(folder.resolve("wind.csv")))
                .startsWith("site,instrument,start,end,height_m,wind_speed,wind_direction,w,")
                .hasLineCount(1);
        assertThat(folder.resolve("moments.csv")).exists();
        assertThat(folder.resolve("mixing-height.csv"))
                .content()
                .startsWith("site,instrument,start,end,mixing_height,mixing_height_low,mixing_height_high,status,");
        Counts total = summaries.stream().map(Summary::counts).reduce(Counts.NONE, Counts::plus);
        assertThat(total.estimates()).isEqualTo(5);
        assertThat(total.excluded()).isEqualTo(1);
        assertThat(total.reasons()).isEqualTo(Map.of("calm", 1L, "low-snr", 1L));
    }

    @Test
    void aRevisionReplacesAndAWithdrawalLeavesNothing() {
        Input first = epsilon(LIDAR, T0 + 5 * HOUR, 30_000, level(100.0, 1e-3));
        topology.send(first);
        topology.drain();
        topology.send(epsilon(LIDAR, T0 + 5 * HOUR, 30_000, level(100.0, 4e-3)));
        topology.drain();

        List<ClimatologyBin> bins = topology.published().get(DIURNAL).getBins();
        assertThat(bins).hasSize(1);
        assertThat(bins.get(0).getLower()).isEqualTo(5);
        assertThat(bins.get(0).getCount()).isEqualTo(1);
        assertThat(bins.get(0).getMedian()).isCloseTo(4e-3f, withinPercentage(2));

        topology.send(first.withdrawn());
        topology.drain();
        assertThat(topology.published()).isEmpty();
        assertThat(topology.state()).isEmpty();
    }

    @Test
    void anyOrderAndAnyHistoryEndTheSame() {
        List<Input> last = inputs(new Random(1));
        last.forEach(topology::send);
        topology.drain();
        assertThat(topology.published()).containsKey(LIDAR + "/obukhov/utc/all/stable/100");
        String climatologies = climatologies(topology);

        for (int seed = 2; seed < 6; seed++) {
            Random random = new Random(seed);
            List<Input> earlier = inputs(random);
            List<Input> later = new ArrayList<>(last);
            later.addAll(last.subList(0, 50));
            earlier.stream()
                    .filter(input -> last.stream().noneMatch(kept -> kept.key().equals(input.key())))
                    .forEach(input -> later.add(input.withdrawn()));
            try (TestTopology other = new TestTopology()) {
                for (List<Input> inputs : List.of(earlier, later)) {
                    Collections.shuffle(inputs, random);
                    for (Input input : inputs) {
                        other.send(input);
                        if (random.nextInt(40) == 0) {
                            other.pass(Duration.ofSeconds(5));
                        }
                    }
                }
                assertThat(climatologies(other)).as("read before catching up").isEqualTo(climatologies);
                other.drain();
                assertThat(other.state()).isEqualTo(topology.state());
                assertThat(other.published()).isEqualTo(topology.published());
                assertThat(other.publishedQuantities()).isNotEmpty().isEqualTo(topology.publishedQuantities());
            }
        }
    }

    private static String climatologies(TestTopology topology) {
        return TestTopology.csv(Climatologies.rows(topology.archive(), Filter.ALL, View.STANDARD, 0))
                + TestTopology.csv(Climatologies.ofMainQuantities(topology.archive(), Filter.ALL));
    }

    /** Six hours around the turn of a season, with gaps, changing heights and windows that cross the hour. */
    private static List<Input> inputs(Random random) {
        List<Input> inputs = new ArrayList<>();
        for (long time = T0 - 3 * HOUR; time < T0 + 3 * HOUR; time += 5 * MINUTE) {
            EpsilonLevel[] levels = IntStream.rangeClosed(1, 2 + random.nextInt(2))
                    .mapToObj(i -> random.nextInt(7) < 2 * i
                            ? excluded(100.0 * i, random.nextBoolean() ? "noise" : "low-snr")
                            : level(
                                    100.0 * i,
                                    Math.exp(random.nextGaussian() - 6),
                                    random.nextInt(9),
                                    random.nextInt(360)))
                    .toArray(EpsilonLevel[]::new);
            inputs.add(epsilon(LIDAR, time, 20 * MINUTE, levels));
            inputs.add(epsilon("hill/mast/sonic-spectrum", time, 5 * MINUTE, level(10.0, random.nextDouble())));
            if (time % (30 * MINUTE) == 0) {
                MomentsLevel skewed = variances(100, random.nextDouble());
                skewed.setVerticalSkewness(random.nextBoolean() ? null : (float) random.nextGaussian());
                inputs.add(
                        moments("plain/lidar/variances", time, skewed, variances(200 + random.nextInt(2), Double.NaN)));
                String outcome = List.of("found", "above-range", "below-first-gate", "noise")
                        .get(random.nextInt(4));
                inputs.add(mixingHeight(time, outcome, random.nextInt(2000)));
                for (String sonic : List.of("plain/north", "plain/south", "plain/top", "hill/mast")) {
                    inputs.add(flux(sonic, time, random.nextInt(3) == 0 ? Double.NaN : 300 * random.nextGaussian()));
                }
            }
        }
        inputs.removeIf(input -> random.nextInt(5) == 0);
        return inputs;
    }

    @Test
    void aBacklogIsPublishedOnceAndARepeatNotAtAll() {
        List<Input> inputs = IntStream.range(0, 200)
                .mapToObj(i -> epsilon(LIDAR, T0 + i * 2 * MINUTE, 30_000, level(100.0, 1e-3)))
                .toList();
        for (Input input : inputs) {
            topology.send(input);
            topology.pass(Duration.ofMillis(100));
        }
        topology.pass(Duration.ofSeconds(5));
        assertThat(topology.read(Topic.CLIMATOLOGY))
                .extracting(record -> record.key)
                .containsOnlyOnce(DIURNAL);

        inputs.forEach(topology::send);
        topology.drain();
        assertThat(topology.read(Topic.CLIMATOLOGY)).isEmpty();

        for (int step = 0; step < 22; step++) {
            topology.send(epsilon(LIDAR, T0 + 7 * HOUR + step * 30_000L, 30_000, level(100.0, 1e-3)));
            topology.pass(Duration.ofSeconds(30));
            if (step == 17) {
                assertThat(topology.read(Topic.CLIMATOLOGY))
                        .as("live windows are gathered")
                        .isEmpty();
            }
        }
        assertThat(topology.read(Topic.CLIMATOLOGY))
                .extracting(record -> record.key)
                .containsOnlyOnce(DIURNAL);
        topology.pass(Duration.ofSeconds(20));
        assertThat(topology.read(Topic.CLIMATOLOGY))
                .as("the last ones follow once the series is quiet")
                .extracting(record -> record.key)
                .containsOnlyOnce(DIURNAL);
    }

    @Test
    void climatologiesWaitForALullInOtherSeriesButNotForEver() {
        topology.send(epsilon(LIDAR, T0, 30_000, level(100.0, 1e-3)));
        for (int second = 0; second < 50; second++) {
            topology.send(epsilon(LIDAR + "-other", T0 + second * 30_000L, 30_000, level(100.0, 1e-3)));
            topology.pass(Duration.ofSeconds(1));
            if (second == 40) {
                assertThat(topology.read(Topic.CLIMATOLOGY)).isEmpty();
            }
        }
        assertThat(topology.read(Topic.CLIMATOLOGY))
                .extracting(record -> record.key)
                .contains(DIURNAL);
    }

    @Test
    void aThousandGatesStayWithinKafkasLimit() {
        EpsilonLevel[] levels =
                IntStream.range(0, 1000).mapToObj(i -> level(3.0 * i, 1e-3)).toArray(EpsilonLevel[]::new);
        for (int i = 0; i < 260; i++) {
            topology.send(epsilon(LIDAR, T0 + i * 10_000L, 10_000, levels));
        }
        topology.drain();
        assertThat(topology.published()
                        .get(LIDAR + "/profile/utc/all/all/2997")
                        .getBins()
                        .get(0)
                        .getCount())
                .isEqualTo(260);
        assertThat(topology.state().values().stream()
                        .mapToInt(hex -> hex.length() / 2)
                        .max()
                        .orElseThrow())
                .isLessThan(1_000_000);
    }

    @Test
    void badRecordsAreSetAsideAndHarmNothing() {
        Input good = epsilon(LIDAR, T0, 30_000, level(100.0, 1e-3));
        topology.send(good);
        topology.drain();
        Map<String, String> before = topology.state();
        List<Input> bad = List.of(
                new Input(Topic.EPSILON_LIDAR, good.key(), new byte[] {1, 2, 3}),
                new Input(Topic.WIND, good.key(), good.value()),
                new Input(Topic.EPSILON_LIDAR, good.key().replace("plain", "hill"), good.value()),
                new Input(Topic.EPSILON_LIDAR, "plain/lidar", null),
                epsilon(LIDAR, T0, -1, level(100.0, 1e-3)),
                epsilon(LIDAR, Long.MAX_VALUE / 2, 30_000, level(100.0, 1e-3)),
                epsilon(LIDAR, T0, 30_000, level(1e300, 1e-3)));
        bad.forEach(topology::send);
        topology.drain();
        assertThat(topology.read(Topic.DEAD_LETTERS)).hasSameSizeAs(bad);
        assertThat(topology.state()).isEqualTo(before);
    }

    @Test
    void countersIgnoreRepeats() {
        SimpleMeterRegistry registry = new SimpleMeterRegistry();
        Metrics.addRegistry(registry);
        try {
            Input input =
                    epsilon("plain/lidar/counted", T0, 30_000, level(1.0, 1), level(2.0, 1), excluded(3.0, "calm"));
            topology.send(input);
            topology.send(input);
            assertThat(registry.get("eddystream.estimates")
                            .tag("method", "counted")
                            .counter()
                            .count())
                    .isEqualTo(2);
            assertThat(registry.get("eddystream.exclusions")
                            .tags("method", "counted", "reason", "calm")
                            .counter()
                            .count())
                    .isEqualTo(1);
        } finally {
            Metrics.removeRegistry(registry);
        }
    }
}
