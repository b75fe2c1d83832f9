package io.eddystream.ingest.live;

import io.eddystream.schemas.Records;
import io.eddystream.schemas.Request;
import io.eddystream.schemas.Topic;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.KafkaException;

/** Topics of one partition, of which a test sets the requests, ids, ends and committed offsets. */
final class FakeKafkaView implements KafkaView {
    /** Above every offset that a test's producer gives. */
    static final long FAR = 1_000_000;

    final List<byte[]> requests = new CopyOnWriteArrayList<>();
    final Map<Topic, Long> ends = new ConcurrentHashMap<>();
    final Map<String, Long> committed = new ConcurrentHashMap<>();
    final AtomicInteger lagChecks = new AtomicInteger();
    final Set<Topic> absent = ConcurrentHashMap.newKeySet();
    volatile String id = "first";
    volatile KafkaException describeFault;
    volatile KafkaException pollFault;
    private volatile int position;

    void publish(Request request) {
        requests.add(Records.encode(request));
    }

    @Override
    public Optional<TopicState> describe(Topic topic) {
        KafkaException fault = describeFault;
        if (fault != null) {
            throw fault;
        }
        if (absent.contains(topic)) {
            return Optional.empty();
        }
        return Optional.of(
                new TopicState(id, List.of(topic == Topic.REQUESTS ? requests.size() : ends.getOrDefault(topic, FAR))));
    }

    @Override
    public void seekRequests(Map<Integer, Long> positions) {
        position = positions.get(0).intValue();
    }

    @Override
    public List<StoredRequest> pollRequests(long millis) {
        KafkaException fault = pollFault;
        if (fault != null) {
            throw fault;
        }
        List<StoredRequest> next = new ArrayList<>();
        for (; position < requests.size(); position++) {
            next.add(new StoredRequest(0, position, requests.get(position)));
        }
        LockSupport.parkNanos(next.isEmpty() ? millis * 1_000_000 : 0);
        return next;
    }

    @Override
    public long requestPosition(int partition) {
        return position;
    }

    @Override
    public OptionalLong committed(String service, Topic topic, int partition) {
        lagChecks.incrementAndGet();
        Long offset = committed.get(service);
        return offset == null ? OptionalLong.empty() : OptionalLong.of(offset);
    }

    @Override
    public void close() {}
}
