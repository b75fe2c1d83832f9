package io.eddystream.app.requests;

import io.eddystream.app.topics.TopicReader;
import io.eddystream.platform.kafka.KafkaSettings;
import io.eddystream.schemas.Topic;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** The sites and instruments that the topics have records of. */
final class KnownNames {
    private KnownNames() {}

    /** The instruments and levels of each site, from one pass over all results and files' outcomes. */
    static SortedMap<String, SortedSet<String>> read(KafkaSettings kafka) {
        List<Topic> topics = new ArrayList<>(StoredResults.TOPICS);
        topics.add(Topic.RAW_FILES);
        SortedMap<String, SortedSet<String>> names = new TreeMap<>();
        try (TopicReader reader = new TopicReader(kafka, topics)) {
            reader.readToEnd(record -> {
                String[] parts = Objects.requireNonNullElse(record.key(), "").split("/", 3);
                if (parts.length == 3 && record.value() != null) {
                    names.computeIfAbsent(parts[0], absent -> new TreeSet<>()).add(parts[1]);
                }
                return true;
            });
        }
        return names;
    }
}
