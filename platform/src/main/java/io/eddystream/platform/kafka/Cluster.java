package io.eddystream.platform.kafka;

import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Topic;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** What a {@link Stage} needs from Kafka besides its input records. */
public interface Cluster {
    /** One partition, with nothing on its topics. */
    Cluster NONE = new Cluster() {
        @Override
        public int partitions() {
            return 1;
        }

        @Override
        public Scan scan(Topic topic, String site, Span published) {
            return action -> false;
        }
    };

    /** @param counted the topic whose partitions are counted; all have the same number */
    static Cluster of(KafkaSettings kafka, Topic counted) {
        return new KafkaCluster(kafka, counted);
    }

    /** The number of partitions of each topic. */
    int partitions();

    /** Starts to read the site's committed records on a topic, from the first to the last that is there now. */
    default Scan scan(Topic topic, String site) {
        return scan(topic, site, Span.ALWAYS);
    }

    /** As above, for the part of the topic that was published within the span. */
    Scan scan(Topic topic, String site, Span published);

    /** One pass over a site's records. It is read in steps, so that a stream thread can do other work between them. */
    interface Scan extends AutoCloseable {
        /**
         * Passes on the key and value of some more records. A null value is a tombstone.
         *
         * @return whether there may be more
         */
        boolean next(BiConsumer<String, byte @Nullable []> action);

        @Override
        default void close() {}
    }
}
