package io.eddystream.aggregate.analysis;

/** Thrown when a requested analysis exceeds a documented limit. The message says how to request less. */
public final class TooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooLargeException(String message) {
        super(message);
    }
}
