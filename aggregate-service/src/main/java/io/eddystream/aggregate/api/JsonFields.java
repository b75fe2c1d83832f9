package io.eddystream.aggregate.api;

import com.fasterxml.jackson.core.JsonGenerator;
import io.eddystream.aggregate.store.Heights;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes JSON values by the API's conventions, for the responses that are not rows. */
final class JsonFields {
    private JsonFields() {}

    /** Writes a number with the precision of a float, as the results have it; null if the number is not finite. */
    static void number(JsonGenerator out, double value) throws IOException {
        if (Double.isFinite(value)) {
            out.writeNumber((float) value);
        } else {
            out.writeNull();
        }
    }

    static void exact(JsonGenerator out, @Nullable Double value) throws IOException {
        if (value == null) {
            out.writeNull();
        } else {
            out.writeNumber(value);
        }
    }

    static void time(JsonGenerator out, String name, @Nullable Long millis) throws IOException {
        out.writeStringField(
                name, millis == null ? null : Instant.ofEpochMilli(millis).toString());
    }

    static void heights(JsonGenerator out, int[] heights) throws IOException {
        out.writeArrayFieldStart("heights");
        for (int height : heights) {
            exact(out, Heights.metres(height));
        }
        out.writeEndArray();
    }

    static void texts(JsonGenerator out, String name, List<String> texts) throws IOException {
        out.writeFieldName(name);
        out.writeArray(texts.toArray(String[]::new), 0, texts.size());
    }

    static void counts(JsonGenerator out, String name, Map<String, Long> counts) throws IOException {
        out.writeObjectFieldStart(name);
        for (Map.Entry<String, Long> count : counts.entrySet()) {
            out.writeNumberField(count.getKey(), count.getValue());
        }
        out.writeEndObject();
    }
}
