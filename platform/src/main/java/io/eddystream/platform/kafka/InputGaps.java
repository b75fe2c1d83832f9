package io.eddystream.platform.kafka;

import io.eddystream.schemas.Topic;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Metrics;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;

/** Reports samples that Kafka deleted before a service had read them. Streams goes on with the oldest that are left. */
final class InputGaps {
    private final KafkaSettings kafka;
    private final Admin admin;
    private final ServiceTopics topics;
    private final StateNotes notes;
    private final LossReports reports;
    private final Counter gaps;

    InputGaps(KafkaSettings kafka, Admin admin, ServiceTopics topics, StateNotes notes, LossReports reports) {
        this.kafka = kafka;
        this.admin = admin;
        this.topics = topics;
        this.notes = notes;
        this.reports = reports;
        this.gaps = Counter.builder("eddystream.input.gaps")
                .description("Times that samples expired on a partition before they were read")
                .tag("service", reports.service())
                .register(Metrics.globalRegistry);
    }

    /**
     * Called when the service must start a partition from its oldest record.
     *
     * @param position the offset that it wanted next; empty if it is new, or was away until Kafka forgot its offsets
     */
    synchronized void beforeReset(TopicPartition partition, OptionalLong position) {
        Optional<Topic> samples = Arrays.stream(Topic.values())
                .filter(topic -> topic.content() == Topic.Content.SAMPLES)
                .filter(topic -> kafka.name(topic).equals(partition.topic()))
                .findFirst();
        if (samples.isEmpty()) {
            return;
        }
        // An empty partition gives the service no offset to commit, so the same gap comes up at each start.
        String key = "gap." + topics.ids().get(partition.topic()) + "." + partition.partition();
        long from = Math.max(position.orElse(0), notes.number(key).orElse(0));
        long oldest = lookUp(partition, OffsetSpec.earliest()).offset();
        // QC writes in transactions, where the last offset is always a marker. Ingest does not.
        int markers = samples.get() == Topic.QC_SONIC || samples.get() == Topic.QC_LIDAR ? 1 : 0;
        if (oldest - from > markers) {
            reports.send(partition + "@" + from, describe(partition, from, oldest, position.isPresent()));
            gaps.increment();
            notes.put(key, oldest);
            notes.save();
        }
    }

    private String describe(TopicPartition partition, long from, long oldest, boolean certain) {
        long firstLeft = lookUp(partition, OffsetSpec.forTimestamp(0)).timestamp();
        Instant before = firstLeft < 0 ? Instant.now() : Instant.ofEpochMilli(firstLeft);
        return "the samples at offsets " + from + " to " + (oldest - 1) + " of partition " + partition.partition()
                + ", which reached Kafka before " + before.plusSeconds(1).truncatedTo(ChronoUnit.SECONDS)
                + (certain
                        ? ", expired before they were read"
                        : ", have expired, and Kafka has no record that they were read")
                + ". Run 'eddystream reprocess' for the period that lacks results, so that its files are sent again";
    }

    private ListOffsetsResultInfo lookUp(TopicPartition partition, OffsetSpec offset) {
        return Admins.await(admin.listOffsets(Map.of(partition, offset)).partitionResult(partition));
    }
}
