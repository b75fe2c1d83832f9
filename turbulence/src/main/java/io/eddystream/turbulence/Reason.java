package io.eddystream.turbulence;

import java.util.Locale;

/** Why a window has no value. */
public enum Reason {
    PRECIPITATION("A gauge saw rain during or near the window, or the lidar saw rain or snow."),
    TOWER_WAKE("The sonic was in the wake of the tower."),
    LOW_SNR("The lidar's signal was too weak."),
    TOO_FEW_SAMPLES("Too much of the window is missing."),
    NO_WIND("The method needs a wind, and none was known."),
    CALM("The wind was too light for Taylor's hypothesis of frozen turbulence."),
    NOISE("The turbulence could not be distinguished from the instrument's noise."),
    OPERATOR("The network file excludes the period, or changes the instrument within the window.");

    private final String label = name().toLowerCase(Locale.ROOT).replace('_', '-');
    private final String meaning;

    Reason(String meaning) {
        this.meaning = meaning;
    }

    /** The word used in tables and records, such as {@code tower-wake}. */
    public String label() {
        return label;
    }

    /** What it means, in a sentence or two for users. */
    public String meaning() {
        return meaning;
    }
}
