package io.eddystream.aggregate;

import io.eddystream.aggregate.health.HealthMonitor;
import io.eddystream.aggregate.provenance.CorrectedMethods;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.DigestMaker;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.aggregate.store.ResultKey;
import io.eddystream.aggregate.store.Shelf;
import io.eddystream.aggregate.store.StoreKeys;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.aggregate.store.Table;
import io.eddystream.platform.kafka.Stage;
import io.eddystream.platform.kafka.Timer;
import io.eddystream.platform.network.Network;
import io.eddystream.schemas.Barrier;
import io.eddystream.schemas.Correction;
import io.eddystream.schemas.FileOutcome;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Screening;
import io.eddystream.schemas.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The processor of the aggregate service. It stores each result, replacing any earlier result with the same key, and
 * tells the {@link ClimatologyUpdater} what has changed. It passes all other records to the {@link StatusWriter}.
 */
final class AggregateStage extends Stage {
    private static final Logger LOG = LoggerFactory.getLogger(AggregateStage.class);
    private static final Duration SLOW_INTERVAL = Duration.ofSeconds(1);
    private static final Duration FAST_INTERVAL = Duration.ofMillis(10);

    private final Network network;
    private final Notices notices;
    private final boolean monitored;
    private final List<Barrier> barriers = new ArrayList<>();
    private @Nullable TaskState task;
    private @Nullable HealthMonitor health;
    private boolean busy;

    private record TaskState(
            KeyValueStore<Bytes, byte[]> store,
            Archive archive,
            ClimatologyUpdater updater,
            StatusWriter status,
            SiteIndex sites,
            Timer timer) {}

    AggregateStage(Network network, Notices notices, boolean monitored) {
        super(AggregateService.NAME);
        this.network = network;
        this.notices = notices;
        this.monitored = monitored;
    }

    @Override
    protected void start(ProcessorContext<String, byte[]> context) {
        KeyValueStore<Bytes, byte[]> store = context.getStateStore(AggregateService.STORE);
        Archive archive = new Archive(network, Shelf.of(store));
        SiteIndex sites = new SiteIndex(store, archive);
        sites.refresh().forEach(site -> notices.unconfigured(archive, site));
        task = new TaskState(
                store,
                archive,
                new ClimatologyUpdater(store, archive, context.currentSystemTimeMs()),
                new StatusWriter(store, new ConflictTracker(store, notices), sites),
                sites,
                new Timer(context, this::updateClimatologies));
        CorrectedMethods.notices(archive.shelf().scan("", StoreKeys.allSummaries(), Summary::decode))
                .forEach(LOG::warn);
        barriers.clear();
        archive.shelf()
                .scan("", StoreKeys.allBarriers(), entry -> (Barrier) Records.decode(entry.value()))
                .forEach(barriers::add);
        busy = task().updater().upgrade(context.currentSystemTimeMs());
        updateTimer();
        if (monitored) {
            health = new HealthMonitor(
                    store,
                    archive,
                    network.sites().stream().filter(site -> owns(site.id())).toList());
            new Timer(context, health::checkNext).setPace(HealthMonitor.INTERVAL);
        }
    }

    @Override
    public void close() {
        if (health != null) {
            health.close();
        }
    }

    @Override
    protected void handle(String key, SpecificRecord record, byte[] encoded) {
        if (record instanceof Screening block && isFrom(Topic.SCREENING)) {
            task().status().replaceBlock(key, block);
            if (health != null) {
                health.arrived(block, context().currentSystemTimeMs());
            }
        } else if (record instanceof FileOutcome file && isFrom(Topic.RAW_FILES)) {
            if (task().status().replaceFile(key, file, encoded) && health != null) {
                health.arrived(file, context().currentSystemTimeMs());
            }
        } else if (record instanceof Correction correction && isFrom(Topic.CORRECTIONS)) {
            task().status().replaceCorrection(key, correction, encoded);
        } else if (StatusWriter.TOPICS.stream().anyMatch(this::isFrom)) {
            throw unexpected(record);
        } else {
            handleResult(key, record);
        }
    }

    private void handleResult(String key, SpecificRecord record) {
        Profile result = Profile.of(record);
        if (result.series().table() != table()) {
            throw unexpected(record);
        }
        // A result under a different Kafka key could not be withdrawn, and the topic's compaction would not replace it.
        if (!result.key().isSpelt(key)) {
            throw new IllegalArgumentException("the key is not that of the result's window");
        }
        replace(result.key(), result);
    }

    @Override
    protected void withdraw(String key) {
        if (isFrom(Topic.SCREENING)) {
            task().status().replaceBlock(key, null);
        } else if (isFrom(Topic.RAW_FILES)) {
            task().status().replaceFile(key, null, null);
            if (health != null) {
                health.fileWithdrawn(key);
            }
        } else if (isFrom(Topic.CORRECTIONS)) {
            task().status().replaceCorrection(key, null, null);
        } else {
            replace(ResultKey.parse(table(), key), null);
        }
    }

    private boolean isFrom(Topic topic) {
        return context().recordMetadata().orElseThrow().topic().endsWith(topic.label());
    }

    private Table table() {
        return Table.ofTopic(context().recordMetadata().orElseThrow().topic());
    }

    private void replace(ResultKey key, @Nullable Profile result) {
        KeyValueStore<Bytes, byte[]> store = task().store();
        Bytes resultKey = Bytes.wrap(StoreKeys.result(key));
        byte[] before = store.get(resultKey);
        byte[] after = result == null ? null : result.encode();
        if (Arrays.equals(before, after)) {
            return;
        }
        Profile old = before == null ? null : Profile.decode(key, before);
        Bytes summaryKey = Bytes.wrap(StoreKeys.summary(key.series()));
        Summary summary = summary(key, store.get(summaryKey));
        boolean newSeries = summary.windows() == 0;
        summary = old == null ? summary : summary.plus(old, -1);
        summary = result == null ? summary : summary.plus(result, 1);

        // The hour is marked as pending first, so that a reader who sees the new result does not use the old digest.
        Profile changed = result != null ? result : Objects.requireNonNull(old);
        task().updater().changed(changed, summary.windows(), context().currentSystemTimeMs());
        store.put(resultKey, after);
        if (summary.windows() == 0) {
            store.put(summaryKey, null);
        } else {
            store.put(summaryKey, (result == null ? withoutWindow(summary, key.window()) : summary).encode());
        }
        if (newSeries || summary.windows() == 0) {
            task().sites().update(key.series().site());
        }
        if (key.series().table() == Table.EPSILON && result != null) {
            ResultMetrics.count(result);
        } else if (key.series().table() == Table.EPSILON && summary.windows() == 0) {
            ResultMetrics.remove(key.series());
        }
        updateTimer();
    }

    private Summary summary(ResultKey key, byte @Nullable [] stored) {
        return stored == null
                ? Summary.empty(key, DigestMaker.basis(task().archive(), key.series()))
                : Summary.decode(key.series(), stored);
    }

    private Summary withoutWindow(Summary summary, Period withdrawn) {
        Archive archive = task().archive();
        Period span = new Period(summary.first().start(), summary.last().start() + 1);
        return summary.spanning(
                withdrawn.equals(summary.first())
                        ? archive.first(summary.series(), span).orElseThrow().window()
                        : summary.first(),
                withdrawn.equals(summary.last())
                        ? archive.last(summary.series(), span).orElseThrow().window()
                        : summary.last());
    }

    /** Stores a barrier until the pending work is done. That work can take several transactions. */
    @Override
    protected void drain(Barrier barrier) {
        task().store().put(Bytes.wrap(StoreKeys.barrier(barrier.getToken())), Records.encode(barrier));
        barriers.add(barrier);
        updateTimer();
    }

    private void updateClimatologies(long now) {
        ClimatologyUpdater updater = task().updater();
        busy = updater.work(
                now,
                !barriers.isEmpty(),
                (topic, key, record) -> publishEncoded(topic, key, record == null ? null : Records.encode(record)));
        if (updater.isDone()) {
            for (Barrier barrier : barriers) {
                task().store().put(Bytes.wrap(StoreKeys.barrier(barrier.getToken())), null);
                answer(barrier);
            }
            barriers.clear();
        }
        updateTimer();
    }

    private void updateTimer() {
        Duration idleInterval = task().updater().isDone() ? null : SLOW_INTERVAL;
        task().timer().setPace(busy || !barriers.isEmpty() ? FAST_INTERVAL : idleInterval);
    }

    private TaskState task() {
        return Objects.requireNonNull(task);
    }
}
