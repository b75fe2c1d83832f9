package io.eddystream.aggregate.climatology;

import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Digest;
import io.eddystream.aggregate.store.DigestMaker;
import io.eddystream.aggregate.store.MainQuantities;
import io.eddystream.aggregate.store.Page;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Quantity;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.StoreKeys;
import io.eddystream.schemas.Climatology;
import io.eddystream.schemas.Topic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/**
 * Updates the stored digests and the published climatologies of one series. It subtracts an hour's old digests from the
 * counts and adds the new digests, so the cost does not grow with the length of the series.
 */
public final class Rollup {
    private final KeyValueStore<Bytes, byte[]> store;
    private final Archive archive;
    private final SeriesId series;
    private final DigestMaker maker;
    private final List<Quantity> digested;

    /** For each digested quantity from which a climatology is published. */
    private final Map<Quantity, List<Change>> changes = new HashMap<>();

    private final List<Quantity> published;
    private long cells;

    /** Receives the climatologies of ε that have changed. */
    public interface Publisher {
        /** A null climatology withdraws the key. */
        void publish(String key, @Nullable Climatology climatology);
    }

    /** Receives the climatologies of any quantity that have changed. */
    public interface Sink {
        /** A null record withdraws the key. */
        void publish(Topic topic, String key, @Nullable SpecificRecord record);
    }

    /** @param version that of the digest, which tells what it was counted in */
    private record Change(Digest digest, int sign, int version) {}

    /** @param archive reads that same store */
    public Rollup(KeyValueStore<Bytes, byte[]> store, Archive archive, SeriesId series) {
        this.store = store;
        this.archive = archive;
        this.series = series;
        this.maker = new DigestMaker(archive, series);
        this.digested = MainQuantities.digested(series.table());
        this.published = Stream.concat(Stream.of(Quantity.EPSILON), MainQuantities.PUBLISHED.stream())
                .filter(quantity -> quantity.table() == series.table())
                .toList();
        published.forEach(quantity -> changes.put(quantity.source(), new ArrayList<>()));
    }

    /** Replaces the digests of an hour. {@link #publish} must follow in the same transaction. */
    public void redo(long hour) {
        List<List<Digest>> fresh = maker.digests(hour, digested);
        for (int index = 0; index < digested.size(); index++) {
            replace(digested.get(index), hour, fresh.get(index));
        }
    }

    private void replace(Quantity quantity, long hour, List<Digest> fresh) {
        List<Page.Entry> old = new ArrayList<>();
        archive.shelf()
                .scan(series.site(), StoreKeys.digests(series, quantity, new Period(hour, hour + 1)), entry -> entry)
                .forEach(old::add);
        List<Change> counted = changes.get(quantity);
        for (int part = 0; part < Math.max(old.size(), fresh.size()); part++) {
            byte[] before = part < old.size() ? old.get(part).value() : null;
            byte[] after = part < fresh.size() ? fresh.get(part).encode() : null;
            if (after != null && counted != null) {
                cells += fresh.get(part).codes().length;
            }
            if (Arrays.equals(before, after)) {
                continue;
            }
            store.put(Bytes.wrap(StoreKeys.digest(series, quantity, hour, part)), after);
            if (before != null && counted != null) {
                Digest replaced = Digest.decode(old.get(part));
                counted.add(new Change(replaced, -1, Digest.version(old.get(part))));
                cells += replaced.codes().length;
            }
            if (after != null && counted != null) {
                counted.add(new Change(fresh.get(part), 1, Digest.VERSION));
            }
        }
    }

    /** The number of cells in the counted digests handled so far. It is a measure of the time and memory used. */
    public long cells() {
        return cells;
    }

    /** As {@link #publish}, but it passes on only the climatologies of ε. */
    public void finish(Publisher publisher) {
        publish((topic, key, record) -> {
            if (topic == Topic.CLIMATOLOGY) {
                publisher.publish(key, (Climatology) record);
            }
        });
    }

    /** Updates the stored counts, and passes on the climatologies that change. */
    public void publish(Sink sink) {
        for (Quantity quantity : published) {
            boolean epsilon = quantity.equals(Quantity.EPSILON);
            List<Change> counted = changes.getOrDefault(quantity.source(), List.of()).stream()
                    .filter(change -> epsilon || change.version() >= Digest.WITH_MEANS)
                    .toList();
            for (View view : epsilon ? View.STANDARD : View.OF_QUANTITIES) {
                Map<Integer, List<DigestContribution>> byHeight = new TreeMap<>();
                for (Change change : counted) {
                    int[] bins = view.bins(change.digest(), Period.ALWAYS);
                    DigestContribution.byHeight(change.digest(), bins, change.sign(), change.version(), byHeight);
                }
                ClimatologyRecords records = new ClimatologyRecords(series, quantity, view);
                byHeight.forEach((height, contributions) -> update(records, height, contributions, sink));
            }
        }
    }

    private void update(ClimatologyRecords records, int height, List<DigestContribution> contributions, Sink sink) {
        Bytes key = Bytes.wrap(StoreKeys.tally(series, records.path(), height));
        byte[] before = store.get(key);
        Kind kind = records.view().kind();
        ClimatologyCounts counts = before == null
                ? new ClimatologyCounts(records.quantity(), kind)
                : ClimatologyCounts.decode(records.quantity(), kind, before);
        boolean wasShown = counts.isShown();
        contributions.forEach(contribution -> contribution.addTo(counts));
        byte[] after = counts.isEmpty() ? null : counts.encode();
        if (Arrays.equals(before, after)) {
            return;
        }
        store.put(key, after);
        boolean shown = counts.isShown();
        if (shown || wasShown) {
            sink.publish(records.topic(), records.key(height), shown ? records.of(height, counts) : null);
        }
    }
}
