package io.eddystream.estimator.sonic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.estimator.EstimatorOptions;
import io.eddystream.estimator.EstimatorService;
import io.eddystream.estimator.probefit.SonicProbeFit;
import io.eddystream.platform.kafka.Pipe;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.schemas.Barrier;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Topic;
import io.eddystream.simulator.Air;
import io.eddystream.simulator.Sonic;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.TreeMap;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.api.Test;

class SonicProbeFitTest {
    private static final List<SpecificRecord> BLOCKS =
            Tower.blocks("a", Sonic.csat3(10).measure(Air.of(1e-2, 40, 7), 1200, 1));

    @Test
    void givesRateScaleAndNoiseForEachWindow() {
        assertThat(run("")).hasSize(2).allSatisfy(level -> {
            assertThat(level.getEpsilon()).isCloseTo(1e-2f, withinPercentage(10));
            assertThat(level.getIntegralScale()).isBetween(25f, 60f);
            assertThat(level.getNoiseVariance()).isBetween(0f, 2e-3f);
        });
    }

    @Test
    void everyOptionHasItsEffect() {
        float usual = run("").get(0).getEpsilon();
        assertThat(run("window: 300")).hasSize(4);
        assertThat(run("max-wavelength: 5").get(0).getEpsilon()).isNotEqualTo(usual);
        assertThat(run("noise: 0.1").get(0).getEpsilon()).isLessThan(usual);
    }

    private static List<EpsilonLevel> run(String options) {
        String sonic = "id: a, model: csat3, files: a.dat, height: 50, methods: {probe-fit: {" + options + "}}";
        String yaml = "sites: [{id: hill, instruments: [{" + sonic + "}]}]";
        Pipe pipe = EstimatorService.pipe(
                Kind.SONIC,
                List.of(new SonicProbeFit()),
                NetworkFile.parse(yaml, Path.of(".")),
                EstimatorOptions.DEFAULT);
        try (TopologyTestDriver driver = new TopologyTestDriver(pipe.topology(""))) {
            TestInputTopic<String, byte[]> in =
                    driver.createInputTopic(Topic.QC_SONIC.label(), new StringSerializer(), new ByteArraySerializer());
            BLOCKS.forEach(record -> in.pipeInput("hill/a", Records.encode(record)));
            in.pipeInput("hill", Records.encode(new Barrier(pipe.name(), "end")));
            while (!driver.producedTopicNames().contains(Topic.RECEIPTS.label())) {
                driver.advanceWallClockTime(Duration.ofSeconds(1));
            }
            TreeMap<String, byte[]> latest = new TreeMap<>(driver.createOutputTopic(
                            Topic.EPSILON_SONIC.label(), new StringDeserializer(), new ByteArrayDeserializer())
                    .readKeyValuesToMap());
            return new Tower(latest.values().stream().map(Records::decode).toList()).epsilon("a", "probe-fit");
        }
    }
}
