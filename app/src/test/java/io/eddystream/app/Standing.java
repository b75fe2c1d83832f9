package io.eddystream.app;

import io.eddystream.app.topics.TopicReader;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.schemas.Barrier;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.EpsilonProfile;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Topic;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/** The records that stand on the result topics: what a subscriber is left with, and what compaction keeps. */
final class Standing {
    /** Without the files' outcomes, which a run that starts from blocks lacks, and the records of corrections. */
    static final List<Topic> TOPICS = Arrays.stream(Topic.values())
            .filter(topic -> topic.content() == Topic.Content.RESULTS
                    && !Set.of(Topic.RAW_FILES, Topic.REQUESTS, Topic.CORRECTIONS)
                            .contains(topic))
            .toList();

    private final Map<String, SpecificRecord> records = new TreeMap<>();

    /** What stands on these topics now. */
    static Standing read(KafkaSettings kafka, List<Topic> topics) {
        Standing standing = new Standing();
        try (TopicReader reader = new TopicReader(kafka, topics)) {
            reader.readToEnd(record -> {
                standing.accept(record.topic(), record.key(), record.value());
                return true;
            });
        }
        return standing;
    }

    Stream<SpecificRecord> values() {
        return records.values().stream();
    }

    void accept(String topic, String key, byte[] value) {
        String name = topic.replace(Topic.DEFAULT_PREFIX, "") + " " + key;
        if (value == null) {
            records.remove(name);
        } else if (!(Records.decode(value) instanceof Barrier)) {
            records.put(name, Records.decode(value));
        }
    }

    Standing withoutClimatologies() {
        return without(Topic.CLIMATOLOGY).without(Topic.QUANTITY_CLIMATOLOGIES);
    }

    Standing without(Topic topic) {
        Standing results = new Standing();
        results.records.putAll(records);
        results.records.keySet().removeIf(name -> name.startsWith(topic.label()));
        return results;
    }

    List<String> names() {
        return List.copyOf(records.keySet());
    }

    /** The levels of all ε records whose key starts so. */
    List<EpsilonLevel> epsilon(String keyStart) {
        return records.entrySet().stream()
                .filter(entry ->
                        entry.getKey().startsWith("epsilon.") && entry.getKey().contains(" " + keyStart))
                .flatMap(entry -> ((EpsilonProfile) entry.getValue()).getLevels().stream())
                .toList();
    }

    /** The first few records that are not byte for byte the same in both. */
    List<String> differences(Standing other) {
        TreeSet<String> names = new TreeSet<>(records.keySet());
        names.addAll(other.records.keySet());
        return names.stream()
                .filter(name -> !Arrays.equals(bytes(name), other.bytes(name)))
                .limit(5)
                .map(name -> name + ": " + brief(name, other) + " but " + other.brief(name, this))
                .toList();
    }

    private byte[] bytes(String name) {
        return records.containsKey(name) ? Records.encode(records.get(name)) : null;
    }

    /** The part of a record in which it first differs from the other's. */
    private String brief(String name, Standing other) {
        String text = Objects.toString(records.get(name));
        int differing = Arrays.mismatch(
                text.toCharArray(), Objects.toString(other.records.get(name)).toCharArray());
        return text.substring(Math.max(0, differing - 100), Math.min(text.length(), differing + 300));
    }
}
