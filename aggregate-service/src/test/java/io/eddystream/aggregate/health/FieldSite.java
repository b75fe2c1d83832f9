package io.eddystream.aggregate.health;

import static io.eddystream.aggregate.Results.MINUTE;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.aggregate.Results;
import io.eddystream.aggregate.Results.Input;
import io.eddystream.aggregate.TestTopology;
import io.eddystream.platform.network.Network;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.FileOutcome;
import io.eddystream.schemas.FileProblem;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.NamedCount;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Screening;
import io.eddystream.schemas.Topic;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;

/** The site {@code s}, whose instruments a test has deliver while the wall clock runs. */
final class FieldSite implements AutoCloseable {
    static final long START = Results.time("2024-06-10T00:00:00Z");
    /** Switches off the methods of a sonic for which no test sends results. */
    static final String OTHERS_OFF = "flux: off, variances: off, sonic-structure: off";

    static final String SONIC =
            "{id: mast, model: csat3, height: 10, methods: {" + OTHERS_OFF + ", sonic-spectrum: off}}";
    static final String LIDAR = "{id: lidar, model: halo-streamline}";
    static final String GAUGE = "{id: met, model: met-station}";

    private final Map<String, Input> sent = new LinkedHashMap<>();
    private TestTopology topology;

    FieldSite(String... instruments) {
        topology = TestTopology.monitored(network(instruments), START);
    }

    private static Network network(String... instruments) {
        return Results.network("sites: [{id: s, instruments: [" + String.join(", ", instruments) + "]}]");
    }

    TestTopology topology() {
        return topology;
    }

    void restart(String... instruments) {
        topology = topology.restarted(network(instruments));
    }

    /** The start of the wall clock's minute. */
    long now() {
        return topology.now() / MINUTE * MINUTE;
    }

    void pass(long millis) {
        topology.pass(Duration.ofMillis(millis));
    }

    /** Lets minutes pass, and delivers each when it has ended. */
    void run(int minutes, LongConsumer deliver) {
        for (int left = minutes; left > 0; left--) {
            pass(MINUTE);
            deliver.accept(now() - MINUTE);
        }
    }

    /** Delivers at once every minute from one time to another. */
    static void deliver(long from, long to, long step, LongConsumer deliver) {
        for (long minute = from; minute < to; minute += step) {
            deliver.accept(minute);
        }
    }

    /** A sound minute of the sonic, and the result of the ten minutes that it ends. */
    void sonic(long minute) {
        sonicBlock(minute, Map.of());
        result("mast/probe-fit", minute, Results.level(10.0, 0.01));
    }

    /** A minute of 1200 samples. */
    void sonicBlock(long minute, Map<String, Long> dropped) {
        block("mast", minute, MINUTE, 1200, dropped, Map.of(), Map.of());
    }

    /** A minute of 60 rays with 200 gates, of which this many have a signal. */
    void lidarBlock(long minute, double gates) {
        long weak = Math.round(60 * (200 - gates));
        block("lidar", minute, MINUTE, 12_000, Map.of("low-snr", weak), Map.of(), Map.of("fixed", 60L));
    }

    /** One reading of ten minutes, if one ends at this minute. */
    void gauge(String id, long minute, String reading) {
        if (minute % (10 * MINUTE) == 0) {
            block(id, minute, 10 * MINUTE, 1, Map.of(), Map.of(reading, 1L), Map.of());
        }
    }

    void block(
            String id,
            long minute,
            long duration,
            long samples,
            Map<String, Long> dropped,
            Map<String, Long> flagged,
            Map<String, Long> rays) {
        Screening block = new Screening(
                "s",
                id,
                Instant.ofEpochMilli(minute),
                "file",
                0,
                duration,
                samples,
                0L,
                listed(dropped),
                listed(flagged),
                listed(rays),
                null,
                List.of());
        send(new Input(Topic.SCREENING, Keys.of(block), Records.encode(block)));
    }

    private static List<NamedCount> listed(Map<String, Long> counts) {
        return counts.entrySet().stream()
                .map(count -> new NamedCount(count.getKey(), count.getValue()))
                .toList();
    }

    /** The result of a window of ten minutes, if this is its last minute. */
    void result(String series, long minute, EpsilonLevel... levels) {
        if ((minute + MINUTE) % (10 * MINUTE) == 0) {
            send(Results.epsilon("s/" + series, minute - 9 * MINUTE, 10 * MINUTE, levels));
        }
    }

    /** The outcome of a file of the sonic that spans this time, up to now. */
    Input file(String name, String status, long length) {
        boolean refused = status.equals("refused");
        FileOutcome file = new FileOutcome(
                "s",
                "mast",
                name,
                "toa5",
                refused ? 0L : 9L,
                status,
                status.equals("ok") ? List.of() : List.of(new FileProblem("damage", "line 2", "no time")),
                1000L,
                "ab",
                refused ? null : Instant.ofEpochMilli(now() - length),
                refused ? null : Instant.ofEpochMilli(now()));
        Input input = new Input(Topic.RAW_FILES, Keys.of(file), Records.encode(file));
        send(input);
        return input;
    }

    private void send(Input input) {
        sent.put(input.key(), input);
        topology.send(input);
    }

    /** Withdraws all that has been sent, as {@code forget} does. */
    void forget() {
        sent.values().forEach(input -> topology.send(input.withdrawn()));
        sent.clear();
    }

    /** The instrument's health after the next check. */
    InstrumentHealth health(String id) {
        topology.pass(HealthMonitor.INTERVAL);
        assertThat(topology.read(Topic.DEAD_LETTERS)).isEmpty();
        return InstrumentHealth.ofSite(topology.archive(), "s").get(id);
    }

    /** The same as "state cause". */
    String state(String id) {
        Finding first = health(id).first();
        return first.state().label() + " " + first.cause();
    }

    String text(String id) {
        return health(id).first().text();
    }

    @Override
    public void close() {
        topology.close();
    }
}
