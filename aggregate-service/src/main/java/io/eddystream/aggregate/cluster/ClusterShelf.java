package io.eddystream.aggregate.cluster;

import io.eddystream.aggregate.store.Page;
import io.eddystream.aggregate.store.Range;
import io.eddystream.aggregate.store.Shelf;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.kafka.SitePartitioner;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.Topic;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.KeyQueryMetadata;
import org.apache.kafka.streams.StoreQueryParameters;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.errors.InvalidStateStorePartitionException;
import org.apache.kafka.streams.state.HostInfo;
import org.apache.kafka.streams.state.QueryableStoreTypes;
import org.jspecify.annotations.Nullable;

/**
 * Reads each site's stored results from the instance that owns the site's partition. Only a running owner answers,
 * never a standby or an instance that is restoring. A read therefore gives a complete page or throws an {@link
 * UnavailableException}.
 */
public final class ClusterShelf implements Shelf {
    /** The HTTP path at which an instance serves {@link #localPage}. */
    public static final String PAGE_PATH = "/api/v1/internal/page";

    /** How the names of {@link #partitions} start. No site's id does. */
    static final String ANY_SITE = "_";

    private static final String NOT_RUNNING = "the aggregate service is starting, rebalancing or restoring its state";

    private final KafkaStreams streams;
    private final String store;
    private final KafkaSettings kafka;
    private final PeerClient peers;
    private volatile int partitions;

    /** @param token the HTTP token that other instances require, if any */
    public ClusterShelf(KafkaStreams streams, String store, KafkaSettings kafka, @Nullable String token) {
        this.streams = streams;
        this.store = store;
        this.kafka = kafka;
        this.peers = new PeerClient(token);
    }

    @Override
    public Page page(String site, Range range, Page.Part part) {
        Page local = pageIfOwned(site, range, part);
        return local != null ? local : peers.page(owner(site), site, range, part);
    }

    /**
     * Answers a request from another instance. The request is never forwarded, so it cannot loop between instances that
     * disagree about the owner.
     */
    public Page localPage(String site, Range range, Page.Part part) {
        Page local = pageIfOwned(site, range, part);
        if (local == null) {
            throw new UnavailableException(site, "its partition has moved", null);
        }
        return local;
    }

    private @Nullable Page pageIfOwned(String site, Range range, Page.Part part) {
        if (streams.state() != KafkaStreams.State.RUNNING) {
            throw new UnavailableException(site, NOT_RUNNING, null);
        }
        try {
            return Page.read(
                    streams.store(StoreQueryParameters.fromNameAndType(
                                    store, QueryableStoreTypes.<Bytes, byte[]>keyValueStore())
                            .withPartition(partition(site))),
                    range,
                    part);
        } catch (InvalidStateStorePartitionException elsewhere) {
            return null;
        } catch (InvalidStateStoreException | IllegalStateException e) {
            throw new UnavailableException(site, NOT_RUNNING, e);
        }
    }

    private HostInfo owner(String site) {
        KeyQueryMetadata metadata;
        try {
            metadata = streams.queryMetadataForKey(
                    store,
                    site,
                    (topic, key, value, count) -> new SitePartitioner().partitions(topic, key, new byte[0], count));
        } catch (InvalidStateStoreException | IllegalStateException e) {
            throw new UnavailableException(site, NOT_RUNNING, e);
        }
        if (metadata == null || metadata.activeHost().port() < 0) {
            throw new UnavailableException(site, "the instance that holds them advertises no HTTP address", null);
        }
        return metadata.activeHost();
    }

    @Override
    public List<String> partitions() {
        int count = partitionCount(ANY_SITE);
        Map<Integer, String> names = new TreeMap<>();
        for (int attempt = 0; names.size() < count; attempt++) {
            String name = ANY_SITE + attempt;
            names.putIfAbsent(Keys.partition(name, count), name);
        }
        return List.copyOf(names.values());
    }

    private int partition(String site) {
        return Keys.partition(site, partitionCount(site));
    }

    private int partitionCount(String site) {
        if (partitions == 0) {
            try (KafkaConsumer<String, byte[]> consumer = kafka.consumer()) {
                partitions = consumer.partitionsFor(kafka.name(Topic.FLUX), Duration.ofSeconds(10))
                        .size();
            } catch (KafkaException e) {
                throw new UnavailableException(site, kafka + " does not answer", e);
            }
        }
        return partitions;
    }
}
