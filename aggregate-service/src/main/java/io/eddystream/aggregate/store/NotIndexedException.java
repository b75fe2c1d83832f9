package io.eddystream.aggregate.store;

/** Thrown when a quantity is asked of a series of an earlier release that the service has not gone through yet. */
public final class NotIndexedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    NotIndexedException(SeriesId series) {
        super("the stored results of " + series.path() + " are being indexed after an upgrade; ask again later");
    }
}
