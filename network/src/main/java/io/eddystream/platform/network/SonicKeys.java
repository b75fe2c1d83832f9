package io.eddystream.platform.network;

import java.util.List;

/** Settings of a sonic anemometer. */
public final class SonicKeys {
    /** The wind directions for which the sonic is in the tower's wake. */
    public static final Key<Wake> WAKE = Key.of("wake", SonicKeys::wake);
    /** Metres between a pair of transducers; 0 for a point sensor. */
    public static final Key<Double> PATH_LENGTH = Key.number("path-length", 0, 1);

    static final List<Key<?>> ALL = List.of(WAKE, PATH_LENGTH, CommonKeys.EDR_LIMITS);

    /** Directions clockwise from one bearing to another, in degrees. */
    public record Wake(double from, double to) {}

    private SonicKeys() {}

    private static Wake wake(Value value) {
        List<Value> ends = value.items();
        if (ends.size() != 2) {
            throw value.error("needs two directions, [from, to], clockwise");
        }
        return new Wake(ends.get(0).number(0, 360), ends.get(1).number(0, 360));
    }
}
