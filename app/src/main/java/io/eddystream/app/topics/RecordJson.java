package io.eddystream.app.topics;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.eddystream.schemas.Packed;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/** A record as one line of plain JSON: its key, then its fields, with ISO 8601 times and bytes in Base64. */
final class RecordJson {
    private static final JsonFactory JSON = new JsonFactory();

    private RecordJson() {}

    /** @param record null for a withdrawn key */
    static String line(String key, @Nullable IndexedRecord record) {
        StringWriter line = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(line)) {
            json.writeStartObject();
            json.writeStringField("key", key);
            if (record == null) {
                json.writeBooleanField("withdrawn", true);
            } else {
                fields(json, record, "key");
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return line.toString();
    }

    private static void fields(JsonGenerator json, IndexedRecord record, String alreadyWritten) throws IOException {
        for (Schema.Field field : record.getSchema().getFields()) {
            if (!field.name().equals(alreadyWritten)) {
                json.writeFieldName(field.name());
                value(json, record.get(field.pos()));
            }
        }
    }

    private static void value(JsonGenerator json, @Nullable Object value) throws IOException {
        if (value instanceof IndexedRecord record) {
            json.writeStartObject();
            fields(json, record, "");
            json.writeEndObject();
        } else if (value instanceof List<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                value(json, item);
            }
            json.writeEndArray();
        } else if (value instanceof ByteBuffer bytes) {
            json.writeBinary(Packed.bytes(bytes));
        } else if (value instanceof Double number && number.isNaN()) {
            // A field that cannot be null marks a missing number so, and JSON has no NaN.
            json.writeNull();
        } else if (value == null || value instanceof Number || value instanceof Boolean) {
            json.writeObject(value);
        } else {
            json.writeString(value.toString());
        }
    }
}
