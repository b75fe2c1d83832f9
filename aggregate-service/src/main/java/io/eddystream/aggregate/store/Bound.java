package io.eddystream.aggregate.store;

import io.eddystream.turbulence.statistics.LogScale;
import java.util.Locale;

/** A status of a mixing height that gives only a bound. */
public enum Bound {
    ABOVE_RANGE(LogScale.FIRST - 1),
    BELOW_FIRST_GATE(LogScale.FIRST - 2);

    /** Each code from this one up is a bound or a value. */
    public static final int LOWEST_CODE = LogScale.FIRST - 2;

    private final int code;

    Bound(int code) {
        this.code = code;
    }

    /** What a {@link Digest} holds for it. As a mask it would be nearly all {@link Reasons} at once, which no row has. */
    public int code() {
        return code;
    }

    /** As the column {@code status} has it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
