package io.eddystream.schemas;

import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;

/** {@link Records} for Kafka clients. Null, which withdraws a result, stays null. */
public final class RecordSerde implements Serde<SpecificRecord> {
    @Override
    public Serializer<SpecificRecord> serializer() {
        return (topic, record) -> record == null ? null : Records.encode(record);
    }

    @Override
    public Deserializer<SpecificRecord> deserializer() {
        return (topic, bytes) -> bytes == null ? null : Records.decode(bytes);
    }
}
