package io.eddystream.aggregate;

import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.SiteInfo;
import io.eddystream.aggregate.store.StoreKeys;
import io.eddystream.platform.network.NetworkFile;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/** Keeps a {@link SiteInfo} for each site of which anything is stored, so that a site is found without the network file. */
final class SiteIndex {
    private final KeyValueStore<Bytes, byte[]> store;
    private final Archive archive;

    /** @param archive reads that same store */
    SiteIndex(KeyValueStore<Bytes, byte[]> store, Archive archive) {
        this.store = store;
        this.archive = archive;
    }

    /** Stores the present settings of this partition's sites, and returns their ids. Release 0.1.0 kept no index. */
    Set<String> refresh() {
        Set<String> sites = new TreeSet<>();
        archive.storedSites().forEach(site -> sites.add(site.id()));
        archive.shelf()
                .scan(
                        "",
                        StoreKeys.allSummaries(),
                        entry -> StoreKeys.series(entry.key()).site())
                .forEach(sites::add);
        sites.forEach(this::update);
        return sites;
    }

    /** Call it when a site gains or loses a series, an instrument's counts of input, or a correction. */
    void update(String site) {
        // Anyone who can write to the topics can make up a site, and exports use its id in paths.
        if (!NetworkFile.isId(site)) {
            return;
        }
        Bytes key = Bytes.wrap(StoreKeys.site(site));
        byte[] after = archive.holdsAnythingOf(site)
                ? archive.site(site).orElse(SiteInfo.unknown(site)).encode()
                : null;
        if (!Arrays.equals(store.get(key), after)) {
            store.put(key, after);
        }
    }
}
