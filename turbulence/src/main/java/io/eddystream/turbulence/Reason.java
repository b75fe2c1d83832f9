package io.eddystream.turbulence;

import java.util.Locale;

/** Why a window has no value. */
public enum Reason {
    PRECIPITATION,
    TOWER_WAKE,
    LOW_SNR,
    TOO_FEW_SAMPLES,
    NO_WIND,
    CALM,
    NOISE,
    OPERATOR;

    private final String label = name().toLowerCase(Locale.ROOT).replace('_', '-');

    /** The word used in tables and records, such as {@code tower-wake}. */
    public String label() {
        return label;
    }
}
