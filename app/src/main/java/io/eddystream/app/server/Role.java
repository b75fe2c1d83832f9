package io.eddystream.app.server;

import java.util.Locale;

/** The services that {@code serve} can run. Each has a port of its own, so that all four fit on one machine. */
enum Role {
    INGEST(8081),
    QC(8082),
    ESTIMATOR(8083),
    AGGREGATE(8080);

    private final int usualPort;

    Role(int usualPort) {
        this.usualPort = usualPort;
    }

    int usualPort() {
        return usualPort;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
