package io.eddystream.aggregate.api;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import io.eddystream.aggregate.rows.Rows;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.function.Consumer;

/** The body of a response, as JSON and as CSV. Neither form is computed before it is written. */
public record Body(Consumer<OutputStream> json, Consumer<OutputStream> csv) {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .build();

    /** Writes a JSON value. */
    interface Json {
        void write(JsonGenerator out) throws IOException;
    }

    static Body of(Rows rows) {
        return new Body(rows::writeJson, rows::writeCsv);
    }

    static Consumer<OutputStream> json(Json value) {
        return out -> {
            try (JsonGenerator generator = FACTORY.createGenerator(out)) {
                value.write(generator);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        };
    }
}
