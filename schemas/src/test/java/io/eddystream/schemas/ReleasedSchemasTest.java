package io.eddystream.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.message.BinaryMessageEncoder;
import org.junit.jupiter.api.Test;

/** Holds today's schemas to every released one, on bytes that were stored when each was released. */
class ReleasedSchemasTest {
    private static final HexFormat HEX = HexFormat.of();

    /** A record in hexadecimal on each line, by its fingerprint. */
    private static Map<String, String> storedRecords() throws IOException {
        try (InputStream in = ReleasedSchemasTest.class.getResourceAsStream("released-records.txt")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .collect(Collectors.toMap(line -> line.substring(4, 20), line -> line));
        }
    }

    private static Schema current(Schema released) {
        return Schemas.CURRENT.stream()
                .filter(schema -> schema.getFullName().equals(released.getFullName()))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void everyCurrentSchemaIsOnRecord() throws IOException {
        List<String> released =
                Schemas.released().stream().map(Schemas::fingerprint).toList();
        StringBuilder missing = new StringBuilder();
        for (Schema schema : Schemas.CURRENT) {
            if (!released.contains(Schemas.fingerprint(schema))) {
                ByteBuffer record = new BinaryMessageEncoder<>(new GenericData(), schema).encode(example(schema, ""));
                missing.append("\nreleased.jsonl: " + schema);
                missing.append("\nreleased-records.txt: " + HEX.formatHex(Packed.bytes(record)));
            }
        }
        assertThat(missing.isEmpty()).as("add these lines:%s%n", missing).isTrue();
    }

    @Test
    void aStoredRecordOfEachReleasedSchemaReadsWithEveryValueInItsField() throws IOException {
        Map<String, String> stored = storedRecords();
        assertThat(Schemas.released()).isNotEmpty().hasSize(stored.size());
        for (Schema released : Schemas.released()) {
            assertHolds(released, "", Records.decode(HEX.parseHex(stored.get(Schemas.fingerprint(released)))));
        }
    }

    @Test
    void oldReadersCanResolveNewRecordsAndNewReadersOldOnes() {
        for (Schema released : Schemas.released()) {
            assertThat(SchemaCompatibility.checkReaderWriterCompatibility(released, current(released))
                            .getResult()
                            .getIncompatibilities())
                    .isEmpty();
            assertThat(SchemaCompatibility.checkReaderWriterCompatibility(current(released), released)
                            .getResult()
                            .getIncompatibilities())
                    .isEmpty();
        }
    }

    @Test
    void everyFieldIsDocumented() {
        Schemas.CURRENT.forEach(ReleasedSchemasTest::assertDocumented);
    }

    private static void assertDocumented(Schema schema) {
        if (schema.getType() == Schema.Type.ARRAY) {
            assertDocumented(schema.getElementType());
        } else if (schema.getType() == Schema.Type.RECORD) {
            for (Schema.Field field : schema.getFields()) {
                assertThat(field.doc())
                        .as(schema.getName() + "." + field.name())
                        .isNotBlank();
                assertDocumented(field.schema());
            }
        }
    }

    /** A value that follows from the field's name, so that one read into another field shows. */
    private static Object example(Schema schema, String name) {
        int number = Math.floorMod(name.hashCode(), 100_000);
        return switch (schema.getType()) {
            case RECORD -> {
                GenericData.Record record = new GenericData.Record(schema);
                schema.getFields().forEach(field -> record.put(field.pos(), example(field.schema(), field.name())));
                yield record;
            }
            case ARRAY -> List.of(example(schema.getElementType(), name));
            case UNION -> example(schema.getTypes().get(1), name);
            case STRING -> name;
            case BYTES -> ByteBuffer.wrap(name.getBytes(StandardCharsets.UTF_8));
            case BOOLEAN -> Boolean.TRUE;
            case INT -> Integer.valueOf(number);
            case LONG -> Long.valueOf(number);
            case FLOAT -> Float.valueOf(number);
            case DOUBLE -> Double.valueOf(number);
            default -> throw new IllegalArgumentException("no example of " + schema);
        };
    }

    private static void assertHolds(Schema released, String name, Object value) {
        switch (released.getType()) {
            case RECORD -> {
                IndexedRecord record = (IndexedRecord) value;
                for (Schema.Field field : released.getFields()) {
                    Schema.Field today = record.getSchema().getField(field.name());
                    assertThat(today)
                            .as(released.getName() + "." + field.name())
                            .isNotNull();
                    assertHolds(field.schema(), field.name(), record.get(today.pos()));
                }
            }
            case ARRAY -> assertHolds(released.getElementType(), name, ((List<?>) value).get(0));
            case UNION -> assertHolds(released.getTypes().get(1), name, value);
            default -> {
                Object written = example(released, name);
                boolean time = released.getLogicalType() != null;
                assertThat(value).as(name).isEqualTo(time ? Instant.ofEpochMilli((Long) written) : written);
            }
        }
    }
}
