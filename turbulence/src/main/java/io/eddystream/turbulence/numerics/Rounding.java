package io.eddystream.turbulence.numerics;

/** Rounding that every method must do alike. */
public final class Rounding {
    private Rounding() {}

    /** Metres to the nearest centimetre, so that a gate has the same height in every result. Not for NaN. */
    public static double toCentimetre(double metres) {
        return Math.round(metres * 100) / 100.0;
    }
}
