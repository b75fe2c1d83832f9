package io.eddystream.platform.kafka;

import io.eddystream.schemas.Keys;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.producer.Partitioner;
import org.apache.kafka.common.Cluster;
import org.apache.kafka.streams.processor.StreamPartitioner;

/** {@link Keys#partition} for producers and for topologies. */
public final class SitePartitioner implements Partitioner, StreamPartitioner<String, byte[]> {
    @Override
    public int partition(String topic, Object key, byte[] keyBytes, Object value, byte[] valueBytes, Cluster cluster) {
        return Keys.partition((String) key, cluster.partitionCountForTopic(topic));
    }

    @Override
    public Optional<Set<Integer>> partitions(String topic, String key, byte[] value, int partitions) {
        return Optional.of(Set.of(Keys.partition(key, partitions)));
    }

    @Override
    public void configure(Map<String, ?> settings) {}

    @Override
    public void close() {}
}
