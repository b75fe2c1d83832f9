package io.eddystream.platform.kafka;

import io.eddystream.schemas.Barrier;
import io.eddystream.schemas.DeadLetter;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Topic;
import java.util.Objects;
import java.util.Set;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * The one processor of a service's topology (see {@link Pipe}). It decodes records, answers barriers, and sends a
 * record that cannot be read or handled to the dead-letter topic, so that one bad record stops nothing.
 */
public abstract class Stage implements Processor<String, byte[], String, byte[]> {
    static final int MAX_RECORD_BYTES = 1_000_000;

    private final String service;
    private @Nullable ProcessorContext<String, byte[]> context;

    private @Nullable Set<TaskId> startedTasks;
    private Cluster cluster = Cluster.NONE;

    protected Stage(String service) {
        this.service = service;
    }

    final Stage startingOnce(Set<TaskId> started) {
        startedTasks = started;
        return this;
    }

    final Stage on(Cluster used) {
        cluster = used;
        return this;
    }

    protected final Cluster cluster() {
        return cluster;
    }

    /** Whether the site's records come to this task. */
    protected final boolean owns(String site) {
        return Keys.partition(site, cluster.partitions()) == context().taskId().partition();
    }

    /** Called when the task starts, with its stores restored. Its punctuators are cancelled when the task closes. */
    protected void start(ProcessorContext<String, byte[]> started) {}

    /**
     * Handles a record. A fault in it must be thrown before any store is changed, because nothing is rolled back.
     *
     * @param encoded the record as it came, for storing without encoding it again
     */
    protected abstract void handle(String key, SpecificRecord record, byte[] encoded);

    /** Handles a null value, which withdraws a result. */
    protected void withdraw(String key) {
        throw new IllegalArgumentException("the record has no value");
    }

    /** Handles a barrier. A stage that defers work overrides this, and calls {@link #answer} once that work is done. */
    protected void drain(Barrier barrier) {
        answer(barrier);
    }

    @Override
    public final void init(ProcessorContext<String, byte[]> started) {
        if (startedTasks != null && !startedTasks.add(started.taskId())) {
            throw new IllegalStateException(service + " was interrupted for so long that Kafka dropped its state");
        }
        context = started;
        start(started);
    }

    @Override
    public final void process(Record<String, byte[]> input) {
        String key = Objects.requireNonNullElse(input.key(), "");
        byte[] value = input.value();
        try {
            if (value == null) {
                withdraw(key);
                return;
            }
            SpecificRecord record = Records.decode(value);
            if (!(record instanceof Barrier barrier)) {
                handle(key, record, value);
            } else if (barrier.getService().equals(service)) {
                drain(barrier);
            }
        } catch (KafkaException e) {
            // An error of Kafka is not caused by the record. Streams aborts the transaction and tries again.
            throw e;
        } catch (RuntimeException e) {
            String origin = context()
                    .recordMetadata()
                    .map(at -> at.topic() + "-" + at.partition() + "@" + at.offset())
                    .orElse(key);
            setAside(origin, key, DeadLetters.reason(e), value == null ? new byte[0] : value);
        }
    }

    protected final ProcessorContext<String, byte[]> context() {
        return Objects.requireNonNull(context);
    }

    protected final void publish(Topic topic, String key, SpecificRecord record) {
        publishEncoded(topic, key, Records.encode(record));
    }

    /** Publishes an encoded record, or null to withdraw the key. The Kafka timestamp is the time of publishing. */
    protected final void publishEncoded(Topic topic, String key, byte @Nullable [] value) {
        if (value != null && value.length > MAX_RECORD_BYTES) {
            throw new IllegalArgumentException("a record of " + value.length + " bytes is too large for Kafka");
        }
        context().forward(new Record<>(key, value, context().currentSystemTimeMs()), topic.label());
    }

    protected final void answer(Barrier barrier) {
        publish(Topic.RECEIPTS, service, barrier);
        context().commit();
    }

    protected final void setAside(String origin, String key, String reason, byte[] payload) {
        DeadLetter letter = DeadLetters.write(service, origin, key, reason, payload);
        publish(Topic.DEAD_LETTERS, letter.getKey(), letter);
    }

    /** The fault to throw for a record of a type that this stage does not take. */
    protected static IllegalArgumentException unexpected(SpecificRecord record) {
        return new IllegalArgumentException("a " + record.getSchema().getName() + " does not belong on this topic");
    }
}
