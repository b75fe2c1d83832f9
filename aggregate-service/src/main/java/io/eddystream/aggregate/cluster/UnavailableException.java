package io.eddystream.aggregate.cluster;

import org.jspecify.annotations.Nullable;

/** A site's results cannot be read just now. Asking again later can succeed. */
public final class UnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UnavailableException(String site, String why, @Nullable Throwable cause) {
        super("the results of site " + site + " are not available just now: " + why, cause);
    }
}
