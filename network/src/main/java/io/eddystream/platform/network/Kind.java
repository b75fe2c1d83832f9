package io.eddystream.platform.network;

/** What an instrument measures with, which decides its topics, keys and methods. */
public enum Kind {
    SONIC,
    LIDAR,
    MET
}
