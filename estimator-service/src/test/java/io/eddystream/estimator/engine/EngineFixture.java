package io.eddystream.estimator.engine;

import io.eddystream.estimator.Estimator;
import io.eddystream.estimator.Fields;
import io.eddystream.estimator.Input;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.Reach;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.SonicMethods;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.DeadLetter;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.EpsilonProfile;
import io.eddystream.schemas.Exclusion;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.Period;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.schemas.Topic;
import io.eddystream.turbulence.Estimate;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.KeyValue;

/** The engine with a method whose answer is plain to see: the sum of u over two minutes, every minute. */
final class EngineFixture extends RestartableTask implements Estimator {
    static final String GAUGE = "{id: gauge, model: met-station}";
    static final Instant ARCHIVE = Instant.parse("2015-03-01T00:00:00Z");

    final List<Span> computed = Collections.synchronizedList(new ArrayList<>());
    int published;

    private final Map<String, EpsilonLevel> current = new TreeMap<>();
    private int historyRead;

    EngineFixture(Path folder, String sonicSettings) {
        super(folder);
        restart(GAUGE + ", {id: a, model: csat3, " + sonicSettings + "}");
    }

    void restart(String instruments) {
        start(Kind.SONIC, List.of(this), instruments);
    }

    @Override
    public Method method() {
        return SonicMethods.STRUCTURE;
    }

    @Override
    public long period(Setup setup) {
        return Span.MINUTE;
    }

    @Override
    public Map<Input, Reach> reach(Setup setup) {
        return Map.of(Input.SAMPLES, new Reach(0, Span.MINUTE));
    }

    @Override
    public void estimate(Job job) {
        computed.add(job.period());
        Span window = job.period().widened(0, Span.MINUTE);
        float[] u = job.sonic(window).orElseThrow().series().u();
        double[] good = IntStream.range(0, u.length)
                .mapToDouble(i -> u[i])
                .filter(Double::isFinite)
                .toArray();
        double sum = Arrays.stream(good).sum();
        if (sum < 0) {
            throw new ArithmeticException("a negative sum");
        }
        job.reportEpsilon(window, List.of(Fields.level(2, Estimate.of(sum, sum, sum, good.length, Set.of()), 1, 0)));
    }

    /** A block of 1 Hz samples that all have one value. */
    static SonicBlock block(Instant minute, String source, int samples, float value) {
        float[] values = new float[samples];
        Arrays.fill(values, value);
        return new SonicBlock(
                new BlockId("s", "a", minute, source, 0),
                1.0,
                null,
                null,
                Packed.of(IntStream.range(0, samples).map(i -> i * 1_000_000).toArray()),
                Packed.of(values),
                Packed.of(values),
                Packed.of(values),
                Packed.of(values),
                Packed.empty(),
                Packed.empty());
    }

    static Instant minute(int number) {
        return ARCHIVE.plusSeconds(60L * number);
    }

    static Exclusion rain(Period... periods) {
        return new Exclusion(new BlockId("s", "gauge", ARCHIVE, "rain.dat", 0), List.of(periods));
    }

    void sendMinutes(int from, int to, String source) {
        IntStream.range(from, to).forEach(number -> send(block(minute(number), source, 60, 1)));
    }

    void send(SpecificRecord record) {
        send(Records.encode(record));
    }

    void send(byte[] value) {
        send(Topic.QC_SONIC, "s/a", value);
    }

    /** The results that stand on the topic, by the start of their window; but for sonic a, after their subject's name. */
    Map<String, EpsilonLevel> results() {
        List<KeyValue<String, byte[]>> history = history(Topic.EPSILON_SONIC);
        for (KeyValue<String, byte[]> result : history.subList(historyRead, history.size())) {
            published++;
            historyRead++;
            String[] key = result.key.split("/");
            String start = key[1].equals("a") ? key[3] : key[1] + " " + key[3];
            if (result.value == null) {
                current.remove(start);
            } else {
                current.put(
                        start,
                        ((EpsilonProfile) Records.decode(result.value))
                                .getLevels()
                                .get(0));
            }
        }
        return current;
    }

    EpsilonLevel result(Instant start) {
        return results().get(start.toString());
    }

    List<String> deadLetters() {
        return read("dead-letters").stream()
                .map(l -> ((DeadLetter) Records.decode(l.value)).getReason())
                .toList();
    }

    long storedBlocks() {
        return store("samples").approximateNumEntries();
    }
}
