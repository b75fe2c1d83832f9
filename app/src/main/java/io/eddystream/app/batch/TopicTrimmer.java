package io.eddystream.app.batch;

import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.platform.kafka.Pipe;
import io.eddystream.schemas.Topic;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/**
 * Limits the size of a temporary broker's sample topics, however long the archive is. Each topic has one partition and
 * one consumer, so committed records are deleted. File reading is the fastest stage, and is paused when it is far
 * ahead.
 */
final class TopicTrimmer implements AutoCloseable {
    /**
     * Settings with which a temporary broker frees disk space soon after records are deleted, and survives a stall when
     * all cores are busy.
     */
    static final Map<String, String> BROKER = Map.of(
            "log.segment.bytes",
            String.valueOf(64 << 20),
            "log.retention.check.interval.ms",
            "2000",
            "message.max.bytes",
            String.valueOf(KafkaSettings.ONE_RUN_BATCH_BYTES),
            "broker.heartbeat.interval.ms",
            "2000",
            "broker.session.timeout.ms",
            "60000",
            "log.initial.task.delay.ms",
            "0",
            // This is also the period of a background task, which at 0 would run without pause.
            "log.segment.delete.delay.ms",
            "1000");

    private static final long MOST_WAITING_RECORDS = 10_000;
    private static final long INTERVAL_NANOS = Duration.ofSeconds(3).toNanos();

    private final KafkaSettings kafka;
    private final List<Pipe> stages;
    private final Admin admin;
    private long nextLook = System.nanoTime() + 2 * INTERVAL_NANOS;
    private boolean full;

    TopicTrimmer(KafkaSettings kafka, List<Pipe> stages) {
        this.kafka = kafka;
        this.stages = stages;
        this.admin = Admin.create(kafka.client(Map.of()));
    }

    /** Blocks a thread that reads files until the topics have room. An interrupt ends the wait, and stays set. */
    synchronized void awaitRoom() {
        try {
            while (full) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Deletes the committed records. Call it often, from one thread. */
    void trimTopics() throws InterruptedException {
        if (System.nanoTime() - nextLook < 0) {
            return;
        }
        long waiting = 0;
        try {
            for (Pipe stage : stages) {
                waiting += trim(stage);
            }
        } catch (ExecutionException e) {
            throw new KafkaException("cannot trim the temporary topics", e.getCause());
        }
        nextLook = System.nanoTime() + INTERVAL_NANOS;
        synchronized (this) {
            full = waiting > MOST_WAITING_RECORDS;
            notifyAll();
        }
    }

    /** Returns how many records the stage has yet to commit. */
    private long trim(Pipe stage) throws ExecutionException, InterruptedException {
        Map<TopicPartition, OffsetSpec> inputs = new HashMap<>();
        for (Topic topic : stage.inputs()) {
            if (topic.content() == Topic.Content.SAMPLES) {
                inputs.put(new TopicPartition(kafka.name(topic), 0), OffsetSpec.latest());
            }
        }
        if (inputs.isEmpty()) {
            return 0;
        }
        Map<TopicPartition, OffsetAndMetadata> committed = admin.listConsumerGroupOffsets(kafka.prefix() + stage.name())
                .partitionsToOffsetAndMetadata()
                .get();
        Map<TopicPartition, RecordsToDelete> used = new HashMap<>();
        long waiting = 0;
        for (var end : admin.listOffsets(inputs).all().get().entrySet()) {
            OffsetAndMetadata position = committed.get(end.getKey());
            long done = position == null ? 0 : position.offset();
            waiting += end.getValue().offset() - done;
            used.put(end.getKey(), RecordsToDelete.beforeOffset(done));
        }
        admin.deleteRecords(used).all().get();
        return waiting;
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
