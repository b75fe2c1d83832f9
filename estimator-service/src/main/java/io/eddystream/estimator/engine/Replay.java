package io.eddystream.estimator.engine;

import io.eddystream.estimator.Fields;
import io.eddystream.estimator.lidar.LidarEstimators;
import io.eddystream.estimator.sonic.SonicEstimators;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.Site;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Exclusion;
import io.eddystream.schemas.Flux;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.schemas.Topic;
import io.eddystream.schemas.Weather;
import io.eddystream.schemas.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/**
 * The estimators' engine in memory, for the results of one method at one time. It is given the screened blocks that it
 * {@linkplain #needs needs}, computes the fluxes, winds and booms' results that the method reads, and then the method.
 */
public final class Replay {
    private static final long NOW = 0;

    private final Map<Kind, Catalogue> catalogues;
    private final TaskState sonics;
    private final TaskState lidars;
    private final PeriodPlan plan;
    private final Explainer explainer;
    private final long time;
    private final List<String> faults = new ArrayList<>();

    /** @param subject the id of a sonic or a lidar, or the name of a level, which the site must have */
    public Replay(Network network, Site site, String subject, String method, long time) {
        this.time = time;
        Network alone = new Network(network.directory(), network.name(), network.simulated(), List.of(site));
        catalogues = Map.of(
                Kind.SONIC, new Catalogue(alone, Kind.SONIC, SonicEstimators.ALL, any -> true),
                Kind.LIDAR, new Catalogue(alone, Kind.LIDAR, LidarEstimators.ALL, any -> true));
        sonics = emptyTask(Kind.SONIC);
        lidars = emptyTask(Kind.LIDAR);
        TaskState own = site.named(subject).get(0).kind() == Kind.SONIC ? sonics : lidars;
        explainer = new Explainer(own.catalogue(), own.store(), own.settings(), site.id(), subject, method);
        plan = new PeriodPlan(catalogues, explainer.periodsAt(time));
    }

    private TaskState emptyTask(Kind kind) {
        return TaskState.load(
                Objects.requireNonNull(catalogues.get(kind)), emptyStore(), emptyStore(), true, new Topics(), NOW);
    }

    private static KeyValueStore<Bytes, byte[]> emptyStore() {
        return Stores.inMemoryKeyValueStore("replay").get();
    }

    /** For each instrument that bears on the results, the time of the blocks that do. */
    public Map<Instrument, Span> needs() {
        return plan.input();
    }

    /**
     * Stores a record that quality control has made.
     *
     * @throws IllegalArgumentException if the service would set it aside
     */
    public void add(SpecificRecord record) {
        if (record instanceof SonicBlock block) {
            new InputWriter(sonics).sonic(block, Records.encode(block), NOW);
        } else if (record instanceof LidarBlock block) {
            new InputWriter(lidars).lidar(block, Records.encode(block), NOW);
        } else if (record instanceof Exclusion rain) {
            Stream.of(sonics, lidars).forEach(task -> new InputWriter(task).rain(rain, NOW));
        } else {
            Stream.of(sonics, lidars).forEach(task -> new InputWriter(task).weather((Weather) record, NOW));
        }
    }

    /** The method's records of the periods whose windows can hold the time. Call it once, after the last {@link #add}. */
    public List<SpecificRecord> results() {
        computeEarlierWork(sonics);
        computeEarlierWork(lidars);
        return explainer.resultsAt(time);
    }

    /** Computes only what the plan names. All else that the input has made pending is left. */
    private void computeEarlierWork(TaskState task) {
        PendingPeriods planned = new PendingPeriods(emptyStore(), task.catalogue(), true, NOW);
        plan.earlierWork()
                .forEach((series, spans) -> task.catalogue()
                        .find(series)
                        .ifPresent(assignment -> spans.forEach(span -> planned.markDue(assignment, span))));
        TaskState limited = new TaskState(
                task.catalogue(),
                task.index(),
                task.store(),
                planned,
                task.published(),
                task.settings(),
                task.corrections(),
                task.output());
        new PeriodWorker(limited, new ResultPublisher(task))
                .work(NOW, PendingPeriods.Scope.ALL, System.nanoTime() + Long.MAX_VALUE / 2);
    }

    /** The evidence of one of the {@link #results}. */
    public Explainer.Explained explain(Span window, double height, RawBlocks raw) {
        return explainer.explain(window, height, raw);
    }

    /** The periods of other methods that failed, and so gave this method no input. */
    public List<String> faults() {
        return List.copyOf(faults);
    }

    /** Stands for the topics, of which the lidars' estimators read only {@code flux}. */
    private final class Topics implements Output {
        @Override
        public void send(Topic topic, String key, byte @Nullable [] value) {
            if (topic == Topic.FLUX && value != null) {
                Flux flux = (Flux) Records.decode(value);
                Window window = flux.getWindow();
                new ResultInputWriter(lidars)
                        .flux(window.getSite(), window.getInstrument(), Fields.span(window), flux, NOW);
            }
        }

        @Override
        public void reportFault(String origin, String key, String reason) {
            faults.add(origin + ": " + reason);
        }
    }
}
