package io.eddystream.platform.kafka;

import java.util.Optional;

/** A running part of the pipeline, as health checks and shutdown see it. */
public interface Service extends AutoCloseable {
    String name();

    /** False once the service has failed in a way that needs a restart. */
    boolean live();

    /** Whether the service is processing its input now. */
    boolean ready();

    /** The last error that the service recovered from, or that stopped it. */
    default Optional<Throwable> lastFault() {
        return Optional.empty();
    }

    @Override
    void close();
}
