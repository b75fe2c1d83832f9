package io.eddystream.estimator.sonic;

import io.eddystream.estimator.Estimator;
import io.eddystream.estimator.EstimatorOptions;
import io.eddystream.estimator.EstimatorService;
import io.eddystream.platform.kafka.Pipe;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.schemas.Barrier;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.EpsilonProfile;
import io.eddystream.schemas.Flux;
import io.eddystream.schemas.MomentsLevel;
import io.eddystream.schemas.MomentsProfile;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.schemas.Topic;
import io.eddystream.simulator.SonicRecord;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;

/** What the sonic methods gave for one site, in order of key. */
record Tower(List<SpecificRecord> results) {
    /** Ten minutes before midnight, so that windows cross the day. */
    static final Instant START = Instant.parse("2024-06-09T23:50:00Z");

    /** Runs the published methods. */
    static Tower run(List<String> instruments, List<? extends SpecificRecord> input) {
        return run(
                List.of(new FluxEstimator(), SonicMethodEstimator.STRUCTURE, SonicMethodEstimator.SPECTRUM),
                instruments,
                input);
    }

    static Tower run(List<Estimator> estimators, List<String> instruments, List<? extends SpecificRecord> input) {
        String yaml = "sites: [{id: hill, instruments: [{" + String.join("}, {", instruments) + "}]}]";
        Pipe pipe = EstimatorService.pipe(
                Kind.SONIC, estimators, NetworkFile.parse(yaml, Path.of(".")), EstimatorOptions.DEFAULT);
        try (TopologyTestDriver driver = new TopologyTestDriver(pipe.topology(""))) {
            TestInputTopic<String, byte[]> in =
                    driver.createInputTopic(Topic.QC_SONIC.label(), new StringSerializer(), new ByteArraySerializer());
            input.forEach(record -> in.pipeInput("hill/any", Records.encode(record)));
            in.pipeInput("hill", Records.encode(new Barrier(pipe.name(), "end")));
            while (!driver.producedTopicNames().contains(Topic.RECEIPTS.label())) {
                driver.advanceWallClockTime(Duration.ofSeconds(1));
            }
            TreeMap<String, byte[]> latest = new TreeMap<>();
            for (Topic topic : List.of(Topic.EPSILON_SONIC, Topic.FLUX, Topic.MOMENTS, Topic.DEAD_LETTERS)) {
                latest.putAll(
                        driver.createOutputTopic(topic.label(), new StringDeserializer(), new ByteArrayDeserializer())
                                .readKeyValuesToMap());
            }
            return new Tower(latest.values().stream().map(Records::decode).toList());
        }
    }

    List<EpsilonLevel> epsilon(String instrument, String method) {
        return all(EpsilonProfile.class).stream()
                .filter(profile -> profile.getWindow().getInstrument().equals(instrument))
                .filter(profile -> profile.getWindow().getMethod().equals(method))
                .map(profile -> profile.getLevels().get(0))
                .toList();
    }

    List<MomentsLevel> moments(String instrument) {
        return all(MomentsProfile.class).stream()
                .filter(profile -> profile.getWindow().getInstrument().equals(instrument))
                .map(profile -> profile.getLevels().get(0))
                .toList();
    }

    List<Flux> fluxes() {
        return all(Flux.class);
    }

    <T> List<T> all(Class<T> type) {
        return results.stream().filter(type::isInstance).map(type::cast).toList();
    }

    /** The blocks of a sonic at 50 m whose u points east. */
    static List<SpecificRecord> blocks(String instrument, SonicRecord record) {
        int size = (int) (60 * record.rate());
        List<SpecificRecord> blocks = new ArrayList<>();
        for (int minute = 0; minute < record.size() / size; minute++) {
            int from = minute * size;
            blocks.add(new SonicBlock(
                    id(instrument, minute),
                    record.rate(),
                    50.0,
                    270.0,
                    Packed.of(IntStream.range(0, size)
                            .map(i -> i * (60_000_000 / size))
                            .toArray()),
                    packed(record.u(), from, size, 0),
                    packed(record.v(), from, size, 0),
                    packed(record.w(), from, size, 0),
                    packed(record.temperature(), from, size, 273.15),
                    Packed.empty(),
                    ByteBuffer.allocate(size)));
        }
        return blocks;
    }

    static BlockId id(String instrument, int minute) {
        return new BlockId("hill", instrument, START.plusSeconds(60L * minute), "file", 0);
    }

    private static ByteBuffer packed(double[] values, int from, int size, double offset) {
        float[] floats = new float[size];
        for (int i = 0; i < size; i++) {
            floats[i] = (float) (values[from + i] + offset);
        }
        return Packed.of(floats);
    }
}
