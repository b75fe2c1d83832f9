package io.eddystream.estimator.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.estimator.Estimator;
import io.eddystream.estimator.EstimatorOptions;
import io.eddystream.estimator.EstimatorService;
import io.eddystream.estimator.Fields;
import io.eddystream.estimator.Input;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.Reach;
import io.eddystream.platform.kafka.Pipe;
import io.eddystream.platform.methods.LidarMethods;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.EpsilonProfile;
import io.eddystream.schemas.Flux;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.RayGroup;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Window;
import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A lidar's method follows the stability that a sonic's flux gives, also when the flux is withdrawn. */
class StabilityInputTest implements Estimator {
    private static final Instant START = Instant.parse("2015-03-01T00:00:00Z");

    @TempDir
    Path folder;

    @Test
    void aWithdrawnFluxTakesItsStabilityAway() {
        String network =
                "sites: [{id: s, instruments: [{id: mast, model: csat3, height: 3}, {id: l, model: halo-streamline}]}]";
        Properties settings = new Properties();
        settings.put("state.dir", folder.toString());
        Pipe pipe = EstimatorService.pipe(
                Kind.LIDAR, List.of(this), NetworkFile.parse(network, folder), EstimatorOptions.DEFAULT);
        Flux flux = new Flux();
        flux.setWindow(new Window("s", "mast", "flux", START, START.plusSeconds(1800), ""));
        flux.setStability("stable");
        flux.setExcluded(List.of());
        flux.setWarnings(List.of());

        try (TopologyTestDriver driver = new TopologyTestDriver(pipe.topology(""), settings, Instant.now())) {
            assertThat(stabilityAfter(driver, "qc.lidar", "s/l", oneRay())).isEqualTo("unknown");
            assertThat(stabilityAfter(driver, "flux", Keys.of(flux.getWindow()), flux))
                    .isEqualTo("stable");
            assertThat(stabilityAfter(driver, "flux", Keys.of(flux.getWindow()), null))
                    .isEqualTo("unknown");
        }
    }

    private static String stabilityAfter(TopologyTestDriver driver, String topic, String key, SpecificRecord record) {
        return resultAfter(driver, topic, key, record).getScan();
    }

    static EpsilonLevel resultAfter(TopologyTestDriver driver, String topic, String key, SpecificRecord record) {
        driver.createInputTopic(topic, new StringSerializer(), new ByteArraySerializer())
                .pipeInput(key, record == null ? null : Records.encode(record));
        for (int tick = 0; tick < 4; tick++) {
            driver.advanceWallClockTime(Duration.ofSeconds(4));
        }
        byte[] result = driver.createOutputTopic("epsilon.lidar", new StringDeserializer(), new ByteArrayDeserializer())
                .readValue();
        return ((EpsilonProfile) Records.decode(result)).getLevels().get(0);
    }

    static LidarBlock oneRay() {
        RayGroup group = new RayGroup();
        group.setDwell(1);
        group.setGateLength(30);
        group.setTimes(Packed.of(new int[1]));
        group.setRanges(Packed.of(new float[1]));
        group.setAzimuths(Packed.of(new float[1]));
        group.setElevations(Packed.of(new float[1]));
        group.setVelocity(Packed.of(new float[1]));
        group.setSnr(Packed.of(new float[1]));
        group.setFlags(Packed.empty());
        return new LidarBlock(new BlockId("s", "l", START, "a.hpl", 0), List.of(group));
    }

    @Override
    public Method method() {
        return LidarMethods.VARIANCE;
    }

    @Override
    public long period(Setup setup) {
        return Span.MINUTE;
    }

    @Override
    public Map<Input, Reach> reach(Setup setup) {
        return Map.of(Input.SAMPLES, Reach.PERIOD, Input.STABILITY, Reach.PERIOD);
    }

    /** Reports the stability that it reads, in the place of the scan. */
    @Override
    public void estimate(Job job) {
        EpsilonLevel level = Fields.level(100, Estimate.without(0, Reason.NOISE), 1, 0);
        level.setScan(job.stability(job.period().start()).orElse("unknown"));
        job.reportEpsilon(job.period(), List.of(level));
    }
}
