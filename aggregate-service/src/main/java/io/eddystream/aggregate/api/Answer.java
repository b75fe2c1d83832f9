package io.eddystream.aggregate.api;

import io.eddystream.aggregate.analysis.TooLargeException;
import io.eddystream.aggregate.cluster.UnavailableException;
import io.eddystream.aggregate.store.Archive;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A status and what goes with it.
 *
 * @param whole the body, if it is small enough to have been made already
 * @param body writes it; if that fails, the connection must be broken and not ended in the usual way
 */
public record Answer(int status, String type, byte @Nullable [] whole, Consumer<OutputStream> body) {
    private static final String JSON = "application/json";
    private static final String CSV = "text/csv; charset=utf-8";
    private static final int MAX_BUFFERED_BYTES = 4 << 20;

    /** One path of the API. */
    public interface Endpoint {
        Body answer(Archive archive, Query query);
    }

    /** Most answers are made whole before the status is chosen. A longer one is begun again as a stream. */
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

    /** Answers the faults that are the request's or the moment's. Any other is a defect, and is thrown on. */
    public static Answer orError(Supplier<Answer> attempt) {
        try {
            return attempt.get();
        } catch (ApiException e) {
            return error(e.status(), e);
        } catch (TooLargeException e) {
            return error(400, e);
        } catch (UnavailableException e) {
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
