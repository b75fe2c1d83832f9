package io.eddystream.aggregate.health;

import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.InputCounts;
import io.eddystream.aggregate.store.Page;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Range;
import io.eddystream.aggregate.store.StoreKeys;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Site;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.FileOutcome;
import io.eddystream.schemas.Screening;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the health of one task's instruments. It notes when their blocks and files arrive, checks the sites in turn as
 * time passes, and stores each state, so that any instance can read it and a restart keeps it.
 */
public final class HealthMonitor implements AutoCloseable {
    /** The time between calls of {@link #checkNext}. */
    public static final Duration INTERVAL = Duration.ofSeconds(5);

    /** The most instruments that all tasks together check in one interval. A larger network takes several. */
    private static final int INSTRUMENTS_PER_INTERVAL = 500;

    private static final Logger LOG = LoggerFactory.getLogger(HealthMonitor.class);

    private final KeyValueStore<Bytes, byte[]> store;
    private final Archive archive;
    private final List<Site> sites;
    private final Set<String> instruments;
    private final int intervals;
    private final HealthMetrics metrics = new HealthMetrics();
    private int turn;

    /**
     * @param archive reads that same store
     * @param sites those whose records come to this task
     */
    public HealthMonitor(KeyValueStore<Bytes, byte[]> store, Archive archive, List<Site> sites) {
        this.store = store;
        this.archive = archive;
        this.sites = sites;
        this.instruments = sites.stream()
                .flatMap(site -> site.instruments().stream())
                .map(Instrument::key)
                .collect(Collectors.toSet());
        this.intervals = 1 + archive.network().instruments().size() / INSTRUMENTS_PER_INTERVAL;
        removeUnconfigured();
        for (Site site : sites) {
            InstrumentHealth.ofSite(archive, site.id())
                    .forEach((id, health) -> metrics.set(site.instrument(id).orElseThrow(), health.first()));
        }
    }

    private void removeUnconfigured() {
        for (Range range : StoreKeys.allOfHealth()) {
            for (byte[] key : archive.shelf().scan("", range, Page.Entry::key)) {
                if (!instruments.contains(String.join("/", StoreKeys.siteAndInstrument(key)))) {
                    store.put(Bytes.wrap(key), null);
                }
            }
        }
    }

    /** Notes the arrival of a block. */
    public void arrived(Screening block, long now) {
        long minute = block.getMinute().toEpochMilli();
        if (instruments.contains(block.getSite() + '/' + block.getInstrument())
                && Span.ALWAYS.contains(minute)
                && minute % Period.MINUTE == 0) {
            update(
                    StoreKeys.arrivals(block.getSite(), block.getInstrument()),
                    stored -> Arrivals.decode(stored)
                            .with(new ArrivalLog.Arrival(now, minute))
                            .encode());
        }
    }

    /** Notes a file's new outcome. That of a file of a much earlier time says nothing about the present. */
    public void arrived(FileOutcome file, long now) {
        String site = file.getSite();
        String id = file.getInstrument();
        if (!instruments.contains(site + '/' + id)) {
            return;
        }
        ArrivalLog newest = Arrivals.decode(get(StoreKeys.arrivals(site, id))).newest();
        boolean old = !newest.isEmpty()
                && file.getEnd() != null
                && file.getEnd().toEpochMilli() < newest.last().minute() - Period.DAY;
        update(StoreKeys.latestFiles(site, id), stored -> {
            LatestFiles files = LatestFiles.decode(stored);
            return (old ? files.without(file.getSource()) : files.with(LatestFiles.Entry.of(file, now))).encode();
        });
    }

    /** @param key that of the file's outcome in Kafka */
    public void fileWithdrawn(String key) {
        String[] names = key.split("/", 3);
        update(
                StoreKeys.latestFiles(names[0], names[1]),
                stored -> LatestFiles.decode(stored).without(names[2]).encode());
    }

    /** Checks the sites whose turn it is. */
    public void checkNext(long now) {
        for (int index = turn; index < sites.size(); index += intervals) {
            try {
                check(sites.get(index), now);
            } catch (KafkaException e) {
                throw e;
            } catch (RuntimeException e) {
                // Anyone who can write to the topics can store counts that make no sense. Results must go on.
                LOG.warn(
                        "the health of site {} could not be checked",
                        sites.get(index).id(),
                        e);
            }
        }
        turn = (turn + 1) % intervals;
    }

    private void check(Site site, long now) {
        Map<String, List<Summary>> series = archive.summaries(site.id()).stream()
                .collect(Collectors.groupingBy(summary -> summary.series().instrument()));
        List<InstrumentView> views = site.instruments().stream()
                .map(instrument -> view(instrument, series.getOrDefault(instrument.id(), List.of()), now))
                .toList();
        SiteCheck.of(site, views, now)
                .forEach((id, findings) -> save(site.instrument(id).orElseThrow(), findings, now));
    }

    private InstrumentView view(Instrument instrument, List<Summary> series, long now) {
        String site = instrument.site();
        String id = instrument.id();
        InstrumentView view = new InstrumentView(
                        archive,
                        instrument,
                        Arrivals.decode(get(StoreKeys.arrivals(site, id))),
                        LatestFiles.decode(get(StoreKeys.latestFiles(site, id))),
                        InputCounts.decode(get(StoreKeys.inputTotal(site, id))),
                        series)
                .reconciled(now);
        update(StoreKeys.arrivals(site, id), stored -> view.arrivals().encode());
        return view;
    }

    private void save(Instrument instrument, List<Finding> findings, long now) {
        update(StoreKeys.health(instrument.site(), instrument.id()), stored -> {
            InstrumentHealth before = stored == null ? null : InstrumentHealth.decode(stored);
            long since =
                    before != null && before.first().state() == findings.get(0).state() ? before.since() : now;
            return new InstrumentHealth(since, findings).encode();
        });
        metrics.set(instrument, findings.get(0));
    }

    private byte @Nullable [] get(byte[] key) {
        return store.get(Bytes.wrap(key));
    }

    /** A change of a stored value, in which null stands for none. */
    private interface Change {
        byte @Nullable [] apply(byte @Nullable [] stored);
    }

    private void update(byte[] key, Change change) {
        byte[] before = get(key);
        byte[] after = change.apply(before);
        if (!Arrays.equals(before, after)) {
            store.put(Bytes.wrap(key), after);
        }
    }

    /** Removes the task's metrics, which its next owner provides. */
    @Override
    public void close() {
        metrics.close();
    }
}
