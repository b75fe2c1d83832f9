package io.eddystream.aggregate.api;

import io.eddystream.aggregate.analysis.TooLargeException;
import io.eddystream.aggregate.cluster.UnavailableException;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.NotIndexedException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP response: its status, content type and body.
 *
 * @param whole the complete body, if it is small enough to be held in memory
 * @param body writes the body; if it fails, the connection must be aborted so that the client sees the failure
 */
public record Answer(int status, String type, byte @Nullable [] whole, Consumer<OutputStream> body) {
    static final String JSON = "application/json";
    static final String CSV = "text/csv; charset=utf-8";
    private static final int MAX_BUFFERED_BYTES = 4 << 20;

    /** One path of the API. */
    public interface Endpoint {
        Body answer(Archive archive, Query query);
    }

    /**
     * Calls an endpoint. A short body is built in memory before the status is chosen. A long body is started again as a
     * stream.
     */
    public static Answer to(Endpoint endpoint, Archive archive, Query query) {
        return orError(() -> {
            boolean csv = query.choice("format", "json", "csv").equals("csv");
            Body body = endpoint.answer(archive, query);
            query.finish();
            Consumer<OutputStream> writer = csv ? body.csv() : body.json();
            try {
                LimitedBuffer buffer = new LimitedBuffer();
                writer.accept(buffer);
                return new Answer(200, csv ? CSV : JSON, buffer.toByteArray(), writer);
            } catch (BufferFullException e) {
                return new Answer(200, csv ? CSV : JSON, null, writer);
            }
        });
    }

    /**
     * Turns a bad request or a temporary failure into an error response. Any other exception is a defect, and is not
     * caught.
     */
    public static Answer orError(Supplier<Answer> attempt) {
        try {
            return attempt.get();
        } catch (ApiException e) {
            return error(e.status(), e);
        } catch (TooLargeException e) {
            return error(400, e);
        } catch (UnavailableException | NotIndexedException e) {
            return error(503, e);
        }
    }

    public static Answer of(int status, String type, byte[] whole) {
        return new Answer(status, type, whole, out -> {
            try {
                out.write(whole);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    private static Answer error(int status, RuntimeException fault) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Body.json(out -> {
                    out.writeStartObject();
                    out.writeStringField("error", fault.getMessage());
                    out.writeEndObject();
                })
                .accept(bytes);
        return of(status, JSON, bytes.toByteArray());
    }

    private static final class BufferFullException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private static final class LimitedBuffer extends ByteArrayOutputStream {
        @Override
        public synchronized void write(byte[] bytes, int offset, int length) {
            if (size() + length > MAX_BUFFERED_BYTES) {
                throw new BufferFullException();
            }
            super.write(bytes, offset, length);
        }
    }
}
