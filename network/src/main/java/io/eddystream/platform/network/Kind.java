package io.eddystream.platform.network;

/** The kind of an instrument, which decides its topics, keys and methods. */
public enum Kind {
    SONIC,
    LIDAR,
    MET
}
