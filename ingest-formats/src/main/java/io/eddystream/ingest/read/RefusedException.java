package io.eddystream.ingest.read;

import io.eddystream.ingest.read.Problem.Severity;
import java.io.IOException;

/**
 * Thrown when a reader cannot continue. Blocks that were emitted remain valid, so a reader emits its open block before
 * this exception leaves it.
 */
public final class RefusedException extends IOException {
    private static final long serialVersionUID = 1L;

    private final String place;
    private final String reason;

    /** A refusal of the whole file. Say what to supply or set instead. */
    public RefusedException(String reason) {
        this(Problem.WHOLE_FILE, reason);
    }

    public RefusedException(String place, String reason) {
        super(new Problem(Severity.FATAL, place, reason).toString());
        this.place = place;
        this.reason = reason;
    }

    public Problem problem() {
        return new Problem(Severity.FATAL, place, reason);
    }
}
