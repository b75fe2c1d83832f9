package io.eddystream.platform.kafka;

import io.eddystream.schemas.DeadLetter;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Metrics;
import java.nio.ByteBuffer;
import java.time.Instant;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes the records of the dead-letter topic. */
public final class DeadLetters {
    private static final Logger LOG = LoggerFactory.getLogger(DeadLetters.class);
    private static final int MAX_PAYLOAD_BYTES = 64 * 1024;
    private static final int MAX_TEXT = 2000;

    private DeadLetters() {}

    /** Makes a dead letter, which the caller publishes under its own key. It is logged and counted here. */
    public static DeadLetter write(String service, String origin, String key, String reason, byte[] payload) {
        LOG.warn("{} set aside {}: {}", service, cut(origin), cut(reason));
        counter(service).increment();
        return new DeadLetter(
                Instant.now(),
                service,
                cut(origin),
                cut(key),
                cut(reason),
                ByteBuffer.wrap(payload, 0, Math.min(payload.length, MAX_PAYLOAD_BYTES)));
    }

    /** The service's count of dead letters. Asking for it makes it appear among the metrics. */
    static Counter counter(String service) {
        return Metrics.counter("eddystream.dead.letters", "service", service);
    }

    /** A fault's message, or its type where it has none. */
    public static String reason(Throwable fault) {
        return fault.getMessage() == null ? fault.toString() : fault.getMessage();
    }

    private static String cut(String text) {
        return text.length() > MAX_TEXT ? text.substring(0, MAX_TEXT) + "..." : text;
    }
}
