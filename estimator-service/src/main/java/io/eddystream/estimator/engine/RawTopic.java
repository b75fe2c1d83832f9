package io.eddystream.estimator.engine;

import io.eddystream.estimator.explain.SampleBlock;
import io.eddystream.platform.kafka.Cluster;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.schemas.Topic;
import io.eddystream.schemas.UnreadableRecordException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.KafkaException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds raw blocks on their topic, where they were published shortly before the estimators received them. */
final class RawTopic implements RawBlocks {
    /** How long before their arrival the blocks are looked for: first as in live work, then as in a backlog. */
    private static final List<Long> DELAYS = List.of(15 * Span.SECOND, 10 * Span.MINUTE);
    /** The topic holds all instruments of the partition, so the search can be long. It ends after this time. */
    private static final Duration BUDGET = Duration.ofSeconds(3);

    private static final Logger LOG = LoggerFactory.getLogger(RawTopic.class);

    private final Cluster cluster;
    private final Topic topic;

    RawTopic(Cluster cluster, Topic topic) {
        this.cluster = cluster;
        this.topic = topic;
    }

    @Override
    public List<SpecificRecord> find(List<BlockId> wanted, Span arrivals) {
        long deadline = System.nanoTime() + BUDGET.toNanos();
        List<SpecificRecord> found = new ArrayList<>();
        long until = arrivals.end() + Span.SECOND;
        try {
            for (long delay : DELAYS) {
                if (wanted.stream()
                        .allMatch(
                                id -> found.stream().anyMatch(block -> RawBlocks.isSame(SampleBlock.id(block), id)))) {
                    break;
                }
                found.addAll(0, scan(wanted, new Span(arrivals.start() - delay, until), deadline));
                until = arrivals.start() - delay;
            }
        } catch (KafkaException | UnreadableRecordException e) {
            LOG.debug("the search for raw blocks has ended early", e);
        }
        return found;
    }

    private List<SpecificRecord> scan(List<BlockId> wanted, Span published, long deadline) {
        List<SpecificRecord> found = new ArrayList<>();
        String instrument = Keys.of(wanted.get(0));
        try (Cluster.Scan scan = cluster.scan(topic, wanted.get(0).getSite(), published)) {
            boolean more = true;
            while (more && System.nanoTime() - deadline < 0) {
                more = scan.next((key, value) -> {
                    SpecificRecord block = value != null && key.equals(instrument) ? Records.decode(value) : null;
                    if ((block instanceof SonicBlock || block instanceof LidarBlock)
                            && wanted.stream().anyMatch(id -> RawBlocks.isSame(SampleBlock.id(block), id))) {
                        found.add(block);
                    }
                });
            }
        }
        return found;
    }
}
