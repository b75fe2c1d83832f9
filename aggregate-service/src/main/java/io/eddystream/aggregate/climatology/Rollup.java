package io.eddystream.aggregate.climatology;

import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Digest;
import io.eddystream.aggregate.store.DigestMaker;
import io.eddystream.aggregate.store.Heights;
import io.eddystream.aggregate.store.Page;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.StoreKeys;
import io.eddystream.schemas.Climatology;
import io.eddystream.schemas.ClimatologyBin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
    private final List<Change> changes = new ArrayList<>();
    private long cells;

    /** Receives the climatologies that have changed. */
    public interface Publisher {
        /** A null climatology withdraws the key. */
        void publish(String key, @Nullable Climatology climatology);
    }

    /** @param withNoise false for a digest that was counted without its noise windows */
    private record Change(Digest digest, int sign, boolean withNoise) {}

    /** @param archive reads that same store */
    public Rollup(KeyValueStore<Bytes, byte[]> store, Archive archive, SeriesId series) {
        this.store = store;
        this.archive = archive;
        this.series = series;
        this.maker = new DigestMaker(archive, series);
    }

    /** Replaces the digests of an hour. {@link #finish} must follow in the same transaction. */
    public void redo(long hour) {
        List<Page.Entry> old = new ArrayList<>();
        archive.shelf()
                .scan(series.site(), StoreKeys.digests(series, new Period(hour, hour + 1)), entry -> entry)
                .forEach(old::add);
        List<Digest> fresh = maker.digests(hour);
        for (int part = 0; part < Math.max(old.size(), fresh.size()); part++) {
            byte[] before = part < old.size() ? old.get(part).value() : null;
            byte[] after = part < fresh.size() ? fresh.get(part).encode() : null;
            if (after != null) {
                cells += fresh.get(part).codes().length;
            }
            if (Arrays.equals(before, after)) {
                continue;
            }
            store.put(Bytes.wrap(StoreKeys.digest(series, hour, part)), after);
            if (before != null) {
                Digest replaced = Digest.decode(old.get(part));
                changes.add(new Change(replaced, -1, Digest.areNoiseWindowsCounted(old.get(part))));
                cells += replaced.codes().length;
            }
            if (after != null) {
                changes.add(new Change(fresh.get(part), 1, true));
            }
        }
    }

    /** The number of cells in the digests handled so far. It is a measure of the time and memory used. */
    public long cells() {
        return cells;
    }

    public void finish(Publisher publisher) {
        for (View view : View.STANDARD) {
            Map<Integer, List<DigestContribution>> byHeight = new TreeMap<>();
            for (Change change : changes) {
                int[] bins = view.bins(change.digest(), Period.ALWAYS);
                DigestContribution.byHeight(change.digest(), bins, change.sign(), change.withNoise(), byHeight);
            }
            byHeight.forEach((height, contributions) -> update(view, height, contributions, publisher));
        }
    }

    private void update(View view, int height, List<DigestContribution> contributions, Publisher publisher) {
        String path = view.path();
        Bytes key = Bytes.wrap(StoreKeys.tally(series, path, height));
        byte[] before = store.get(key);
        ClimatologyCounts counts =
                before == null ? new ClimatologyCounts(view.kind()) : ClimatologyCounts.decode(view.kind(), before);
        boolean wasShown = counts.isShown();
        contributions.forEach(contribution -> contribution.addTo(counts));
        byte[] after = counts.isEmpty() ? null : counts.encode();
        if (Arrays.equals(before, after)) {
            return;
        }
        store.put(key, after);
        boolean shown = counts.isShown();
        if (shown || wasShown) {
            publisher.publish(
                    series.path() + '/' + path + '/' + Heights.label(height),
                    shown ? record(view, height, counts) : null);
        }
    }

    private Climatology record(View view, int height, ClimatologyCounts counts) {
        List<ClimatologyBin> bins = counts.bins().stream()
                .map(bin -> new ClimatologyBin(
                        edge(bin.lower()),
                        edge(bin.upper()),
                        bin.epsilon().count(),
                        (float) bin.epsilon().q1(),
                        (float) bin.epsilon().median(),
                        (float) bin.epsilon().q3(),
                        (float) bin.noiseShare()))
                .toList();
        return new Climatology(
                series.site(),
                series.instrument(),
                series.method(),
                view.kind().label(),
                view.clockLabel(),
                view.season().label(),
                view.stabilityLabel(),
                Heights.metres(height),
                (float) counts.availability(),
                bins);
    }

    private static @Nullable Float edge(double edge) {
        return Double.isNaN(edge) ? null : (float) edge;
    }
}
