package io.eddystream.aggregate.store;

import java.util.List;
import java.util.Locale;

/** A site's stability class. */
public enum Stability {
    UNKNOWN(0),
    UNSTABLE(1),
    NEUTRAL(2),
    STABLE(3);

    /** The known classes, in rising order of stability. */
    public static final List<Stability> KNOWN = List.of(UNSTABLE, NEUTRAL, STABLE);

    private final byte code;
    private final String label = name().toLowerCase(Locale.ROOT);

    Stability(int code) {
        this.code = (byte) code;
    }

    /** The code under which the class is stored. Among the known classes it increases with stability. */
    public byte code() {
        return code;
    }

    public String label() {
        return label;
    }

    public static Stability ofCode(int code) {
        return code == UNKNOWN.code ? UNKNOWN : KNOWN.get(code - 1);
    }

    public static Stability labelled(String label) {
        return KNOWN.stream()
                .filter(known -> known.label.equals(label))
                .findFirst()
                .orElse(UNKNOWN);
    }
}
