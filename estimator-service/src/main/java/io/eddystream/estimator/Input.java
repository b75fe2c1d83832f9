package io.eddystream.estimator;

/** The kinds of input that a method can read. Rain is not listed, because its reach is that of the samples. */
public enum Input {
    /** The instrument's own samples. */
    SAMPLES,
    /** The wind profiles of this lidar, or of the instrument that it takes its wind from. */
    WIND,
    /** The site's stability class. */
    STABILITY,
    /** The readings of the site's weather stations. */
    WEATHER
}
