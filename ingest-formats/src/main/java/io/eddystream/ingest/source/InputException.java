package io.eddystream.ingest.source;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Input that cannot be read any further. The message is written for the user, and leaves out the file's name. */
public final class InputException extends IOException {
    private static final long serialVersionUID = 1;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
