package io.eddystream.platform.kafka;

import io.eddystream.schemas.Topic;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StoreQueryParameters;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.QueryableStoreTypes;
import org.apache.kafka.streams.state.Stores;

/** A stage that, like the estimators, stores what it has published and does not publish it again. */
final class PublishOnce extends Stage {
    static final Topic INPUT = Topic.RAW_MET;
    static final Topic OUTPUT = Topic.WIND;
    private static final String NAME = "once";
    private static final String STORE = "published";

    private PublishOnce() {
        super(NAME);
    }

    static Pipe pipe(Topic input) {
        return new Pipe(
                NAME,
                List.of(input),
                List.of(OUTPUT),
                PublishOnce::new,
                List.of(Stores.keyValueStoreBuilder(
                        Stores.persistentKeyValueStore(STORE), Serdes.String(), Serdes.ByteArray())));
    }

    static String changelog(KafkaSettings kafka) {
        return ServiceTopics.changelog(kafka.prefix() + NAME, STORE);
    }

    static List<String> storedKeys(StreamsService service) {
        TestNetwork.until(service::ready);
        List<String> keys = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> all = service.streams()
                .store(StoreQueryParameters.fromNameAndType(STORE, QueryableStoreTypes.<String, byte[]>keyValueStore()))
                .all()) {
            all.forEachRemaining(entry -> keys.add(entry.key));
        }
        return keys;
    }

    private KeyValueStore<String, byte[]> store() {
        return context().getStateStore(STORE);
    }

    @Override
    protected void handle(String key, SpecificRecord record, byte[] encoded) {
        if (store().putIfAbsent(key, encoded) == null) {
            publishEncoded(OUTPUT, key, encoded);
        }
    }

    @Override
    protected void withdraw(String key) {
        store().delete(key);
    }
}
