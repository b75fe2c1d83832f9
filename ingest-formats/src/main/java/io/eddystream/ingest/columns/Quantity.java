package io.eddystream.ingest.columns;

import java.util.Locale;

/** A quantity that is read from a table. */
public enum Quantity {
    U,
    V,
    W,
    TEMPERATURE,
    DIAGNOSTIC,
    RAIN,
    PRESSURE,
    WIND_SPEED,
    WIND_DIRECTION;

    /** Its key under {@code columns} in the network file. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
