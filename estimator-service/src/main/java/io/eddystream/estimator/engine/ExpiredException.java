package io.eddystream.estimator.engine;

/** A period needs input that has passed the revision horizon, so computing it would give a poorer result. */
final class ExpiredException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ExpiredException() {
        super(null, null, false, false);
    }
}
