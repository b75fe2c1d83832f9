package io.eddystream.aggregate.analysis;

/** An analysis was asked for that is past a stated limit. The message says how to ask for less. */
public final class TooLargeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooLargeException(String message) {
        super(message);
    }
}
