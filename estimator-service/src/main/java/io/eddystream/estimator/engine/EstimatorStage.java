package io.eddystream.estimator.engine;

import io.eddystream.estimator.EstimatorOptions;
import io.eddystream.estimator.Fields;
import io.eddystream.platform.kafka.Stage;
import io.eddystream.platform.kafka.Timer;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Barrier;
import io.eddystream.schemas.Exclusion;
import io.eddystream.schemas.Flux;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.schemas.Topic;
import io.eddystream.schemas.Weather;
import io.eddystream.schemas.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.BytesSerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/** The processor of an estimator application: input goes to the {@link Intake}, and a timer calls the {@link Worker}. */
@SuppressWarnings("NullAway.Init") // Streams calls start before anything else.
public final class EstimatorStage extends Stage {
    private static final String LEDGER = "ledger";
    private static final String BULK = "samples";
    private static final Duration SWEEP = Duration.ofSeconds(20);

    private final Catalogue catalogue;
    private final EstimatorOptions options;
    private final Turns turns = new Turns();
    private final List<Barrier> barriers = new ArrayList<>();
    private KeyValueStore<Bytes, byte[]> ledger;
    private Timeline timeline;
    private Agenda agenda;
    private Intake intake;
    private Worker worker;
    private Timer timer;

    public EstimatorStage(String service, Catalogue catalogue, EstimatorOptions options) {
        super(service);
        this.catalogue = catalogue;
        this.options = options;
    }

    public static List<StoreBuilder<?>> stores() {
        return List.of(store(LEDGER), store(BULK));
    }

    private static StoreBuilder<?> store(String name) {
        return Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(name), Serdes.Bytes(), Serdes.ByteArray());
    }

    @Override
    protected void start(ProcessorContext<String, byte[]> context) {
        long now = System.currentTimeMillis();
        ledger = context.getStateStore(LEDGER);
        timeline = new Timeline(ledger, context.getStateStore(BULK));
        agenda = new Agenda(ledger, catalogue, options.drained(), now);
        intake = new Intake(catalogue, timeline, agenda);
        worker = new Worker(timeline, agenda, intake, new Published(ledger), new Topics());
        barriers.clear();
        try (KeyValueIterator<Bytes, byte[]> stored =
                ledger.prefixScan(StoreKey.on(Shelf.BARRIERS).build(), new BytesSerializer())) {
            stored.forEachRemaining(entry -> barriers.add((Barrier) Records.decode(entry.value)));
        }
        turns.open();
        timer = new Timer(context, this::tick);
        keepTimer();
        context.schedule(SWEEP, PunctuationType.WALL_CLOCK_TIME, this::sweep);
    }

    @Override
    protected void handle(String key, SpecificRecord record, byte[] encoded) {
        long now = context().currentSystemTimeMs();
        if (record instanceof SonicBlock block) {
            intake.sonic(block, encoded, now);
        } else if (record instanceof LidarBlock block) {
            intake.lidar(block, encoded, now);
        } else if (record instanceof Exclusion exclusion) {
            intake.rain(exclusion, encoded, now);
        } else if (record instanceof Weather weather) {
            intake.weather(weather, encoded, now);
        } else if (record instanceof Flux flux) {
            Window window = flux.getWindow();
            intake.stability(window.getSite(), window.getInstrument(), Fields.span(window), flux.getStability(), now);
        } else {
            throw unexpected(record);
        }
        turns.received(encoded.length, now);
        if (turns.isBacklogDue()) {
            work(now, Turns.FOR_A_BACKLOG, false);
        }
        keepTimer();
    }

    /** Of this stage's inputs, only fluxes are ever withdrawn. */
    @Override
    protected void withdraw(String key) {
        String[] parts = key.split("/");
        if (parts.length != 5) {
            throw new IllegalArgumentException("the record has no value, and its key is not that of a result");
        }
        Span window = Span.of(Instant.parse(parts[3]), Instant.parse(parts[4]));
        intake.stability(parts[0], parts[1], window, null, context().currentSystemTimeMs());
        keepTimer();
    }

    @Override
    protected void drain(Barrier barrier) {
        barriers.add(barrier);
        byte[] encoded = Records.encode(barrier);
        ledger.put(key(barrier), encoded);
        turns.received(encoded.length, context().currentSystemTimeMs());
        keepTimer();
    }

    private void keepTimer() {
        timer.setPace(agenda.isEmpty() && barriers.isEmpty() ? null : turns.pace());
    }

    private void tick(long now) {
        if (turns.tick(now, agenda.hasLive() || !barriers.isEmpty())) {
            work(now, Turns.AT_A_TICK, true);
        }
        keepTimer();
    }

    /** After a long stop, what was pending gets its turn before its samples expire. */
    private void sweep(long now) {
        if (work(now, Turns.AT_A_TICK, false)) {
            timeline.expire(now - options.horizon().toMillis());
        }
        keepTimer();
    }

    /**
     * @param mayYield whether the backlog can wait for other tasks' live results
     * @return whether all that was due has been done
     */
    private boolean work(long now, Duration budget, boolean mayYield) {
        long deadline = Turns.deadline(budget);
        boolean draining = !barriers.isEmpty();
        boolean overran = !draining && agenda.hasLive() && !worker.work(now, Agenda.Scope.LIVE, deadline);
        // The last period can be the one that overran, and no tick would then come to say so.
        boolean pressed = overran && agenda.hasLive();
        turns.setPressed(pressed);
        boolean yields = overran || (mayYield && !draining && Turns.isAnyPressed());
        boolean finished = agenda.isEmpty()
                || (!yields && worker.work(now, draining ? Agenda.Scope.ALL : Agenda.Scope.DUE, deadline));

        turns.worked(finished);
        if (agenda.isEmpty()) {
            for (Barrier barrier : barriers) {
                answer(barrier);
                ledger.put(key(barrier), null);
            }
            barriers.clear();
        }
        return finished;
    }

    @Override
    public void close() {
        turns.close();
    }

    private static Bytes key(Barrier barrier) {
        return StoreKey.on(Shelf.BARRIERS).text(barrier.getToken()).build();
    }

    private final class Topics implements Worker.Outlet {
        @Override
        public void send(Topic topic, String key, byte @Nullable [] value) {
            publishEncoded(topic, key, value);
        }

        @Override
        public void complain(String origin, String key, String reason) {
            setAside(origin, key, reason, new byte[0]);
        }
    }
}
