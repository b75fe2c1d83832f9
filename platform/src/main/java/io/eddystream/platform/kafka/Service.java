package io.eddystream.platform.kafka;

import java.util.Optional;

/** A running part of the pipeline, as health checks and shutdown see it. */
public interface Service extends AutoCloseable {
    String name();

    /** False once it has failed in a way that only a restart can mend. */
    boolean live();

    /** Whether it is doing its work just now. */
    boolean ready();

    /** The last fault that it recovered from or died of. */
    default Optional<Throwable> lastFault() {
        return Optional.empty();
    }

    @Override
    void close();
}
