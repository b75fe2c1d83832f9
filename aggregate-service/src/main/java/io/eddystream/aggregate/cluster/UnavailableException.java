package io.eddystream.aggregate.cluster;

import org.jspecify.annotations.Nullable;

/** Thrown when a site's results cannot be read at present. A later attempt can succeed. */
public final class UnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    UnavailableException(String site, String why, @Nullable Throwable cause) {
        super(
                "the results of " + (site.startsWith(ClusterShelf.ANY_SITE) ? "some sites" : "site " + site)
                        + " are not available just now: " + why,
                cause);
    }
}
