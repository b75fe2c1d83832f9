package io.eddystream.estimator.engine;

import java.util.List;

/** A period needs input that has passed the revision horizon, so computing it would give a poorer result. */
final class ExpiredException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient List<InputStore.Entry> entries;

    ExpiredException(List<InputStore.Entry> entries) {
        super(null, null, false, false);
        this.entries = entries;
    }

    /** The expired entries, all of one kind and series. */
    List<InputStore.Entry> entries() {
        return entries;
    }
}
