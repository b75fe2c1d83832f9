package io.eddystream.estimator.engine;

import io.eddystream.estimator.EstimatorOptions;
import io.eddystream.estimator.Fields;
import io.eddystream.platform.kafka.Stage;
import io.eddystream.platform.kafka.Timer;
import io.eddystream.platform.network.Site;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Barrier;
import io.eddystream.schemas.Exclusion;
import io.eddystream.schemas.Flux;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Request;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.schemas.Topic;
import io.eddystream.schemas.Weather;
import io.eddystream.schemas.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/** The processor of an estimator application: input goes to the {@link InputWriter}, and a timer calls the {@link PeriodWorker}. */
@SuppressWarnings("NullAway.Init") // Streams calls start before anything else.
public final class EstimatorStage extends Stage {
    // The names of the state stores, which are part of what users have stored.
    static final String INDEX = "ledger";
    static final String CONTENTS = "samples";

    private final String service;
    private final Catalogue catalogue;
    private final EstimatorOptions options;
    private final WorkScheduler scheduler = new WorkScheduler();
    private final List<Barrier> barriers = new ArrayList<>();
    private KeyValueStore<Bytes, byte[]> index;
    private TaskState task;
    private PendingPeriods pending;
    private InputWriter writer;
    private ResultInputWriter fluxes;
    private ResultPublisher publisher;
    private PeriodWorker worker;
    private Corrections corrections;
    private Timer timer;

    public EstimatorStage(String service, Catalogue catalogue, EstimatorOptions options) {
        super(service);
        this.service = service;
        this.catalogue = catalogue;
        this.options = options;
    }

    public static List<StoreBuilder<?>> stores() {
        return List.of(store(INDEX), store(CONTENTS));
    }

    private static StoreBuilder<?> store(String name) {
        return Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(name), Serdes.Bytes(), Serdes.ByteArray());
    }

    @Override
    protected void start(ProcessorContext<String, byte[]> context) {
        long now = System.currentTimeMillis();
        index = context.getStateStore(INDEX);
        task = TaskState.load(catalogue, index, context.getStateStore(CONTENTS), options.drained(), new Topics(), now);
        pending = task.pending();
        writer = new InputWriter(task);
        publisher = new ResultPublisher(task);
        fluxes = new ResultInputWriter(task);
        worker = new PeriodWorker(task, publisher);
        // A batch run has no earlier settings.
        List<Site> sites = catalogue.network().sites().stream()
                .filter(site -> !options.drained() && owns(site.id()))
                .toList();
        corrections = new Corrections(task, writer, publisher, cluster(), service, sites, now);
        barriers.clear();
        StoreKey.on(EntryKind.BARRIERS).forEachIn(index, entry -> barriers.add((Barrier) Records.decode(entry.value)));
        scheduler.open();
        timer = new Timer(context, this::tick);
        updateTimer();
        context.schedule(Scheduling.EXPIRY_INTERVAL, PunctuationType.WALL_CLOCK_TIME, this::expireSamples);
    }

    @Override
    protected void handle(String key, SpecificRecord record, byte[] encoded) {
        long now = context().currentSystemTimeMs();

        if (record instanceof SonicBlock block) {
            withdrawResults(writer.sonic(block, encoded, now), now);
        } else if (record instanceof LidarBlock block) {
            withdrawResults(writer.lidar(block, encoded, now), now);
        } else if (record instanceof Request request) {
            corrections.handle(request, now);
        } else if (record instanceof Exclusion exclusion) {
            writer.rain(exclusion, now);
        } else if (record instanceof Weather weather) {
            writer.weather(weather, now);
        } else if (record instanceof Flux flux) {
            Window window = flux.getWindow();
            fluxes.flux(window.getSite(), window.getInstrument(), Fields.span(window), flux, now);
        } else {
            throw unexpected(record);
        }
        scheduler.received(encoded.length, now);
        if (scheduler.isBacklogDue()) {
            work(now, Scheduling.BACKLOG_BUDGET, false);
        }
        updateTimer();
    }

    private void withdrawResults(List<InputStore.Entry> removedBlocks, long now) {
        removedBlocks.forEach(block -> publisher.withdrawOverlapping(block.series(), block.covers(), now));
    }

    /** Handles a tombstone. Among this stage's inputs, only fluxes are ever withdrawn. */
    @Override
    protected void withdraw(String key) {
        String[] parts = key.split("/");
        if (parts.length != 5) {
            throw new IllegalArgumentException("the record has no value, and its key is not that of a result");
        }
        Span window = Span.of(Instant.parse(parts[3]), Instant.parse(parts[4]));
        fluxes.flux(parts[0], parts[1], window, null, context().currentSystemTimeMs());
        updateTimer();
    }

    @Override
    protected void drain(Barrier barrier) {
        barriers.add(barrier);
        byte[] encoded = Records.encode(barrier);
        index.put(key(barrier), encoded);
        scheduler.received(encoded.length, context().currentSystemTimeMs());
        updateTimer();
    }

    private void updateTimer() {
        if (corrections.hasWork()) {
            timer.setPace(Scheduling.FAST_TICK);
        } else {
            timer.setPace(
                    pending.isEmpty() && barriers.isEmpty() && !corrections.isReporting() ? null : scheduler.pace());
        }
    }

    private void tick(long now) {
        if (scheduler.tick(now, pending.hasLive() || !barriers.isEmpty())) {
            work(now, Scheduling.TICK_BUDGET, true);
        }
        updateTimer();
    }

    /**
     * Deletes expired samples. Due periods are computed first, so that after a long stop they do not lose their
     * samples.
     */
    private void expireSamples(long now) {
        if (work(now, Scheduling.TICK_BUDGET, false)) {
            task.store().expire(now - options.horizon().toMillis());
        }
        updateTimer();
    }

    /**
     * @param mayYield whether the backlog can wait for other tasks' live results
     * @return whether all that was due has been done
     */
    private boolean work(long now, Duration budget, boolean mayYield) {
        long deadline = WorkScheduler.deadline(budget);
        corrections.compareSettings(now, deadline);
        boolean draining = !barriers.isEmpty();
        boolean overran = !draining && pending.hasLive() && !worker.work(now, PendingPeriods.Scope.LIVE, deadline);
        // The period that passed the deadline can be the last one. No later tick would then clear the overdue flag.
        boolean overdue = overran && pending.hasLive();
        scheduler.setOverdue(overdue);
        boolean yields = overran || (mayYield && !draining && WorkScheduler.isAnyOverdue());
        if (!yields) {
            // Half of the time is left for the periods that this makes pending.
            corrections.step(now, WorkScheduler.deadline(budget.dividedBy(2)));
        }
        boolean finished = pending.isEmpty()
                || (!yields
                        && worker.work(now, draining ? PendingPeriods.Scope.ALL : PendingPeriods.Scope.DUE, deadline));

        scheduler.worked(finished);
        boolean idle = pending.isEmpty() && !corrections.hasWork();
        corrections.report(now, draining && idle);
        if (idle) {
            for (Barrier barrier : barriers) {
                answer(barrier);
                index.put(key(barrier), null);
            }
            barriers.clear();
        }
        return finished;
    }

    @Override
    public void close() {
        scheduler.close();
        if (corrections != null) {
            corrections.close();
        }
    }

    private static Bytes key(Barrier barrier) {
        return StoreKey.on(EntryKind.BARRIERS).text(barrier.getToken()).build();
    }

    private final class Topics implements Output {
        @Override
        public void send(Topic topic, String key, byte @Nullable [] value) {
            publishEncoded(topic, key, value);
        }

        @Override
        public void reportFault(String origin, String key, String reason) {
            setAside(origin, key, reason, new byte[0]);
        }
    }
}
