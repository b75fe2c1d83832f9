package io.eddystream.turbulence.probefit;

/**
 * The shapes of turbulence that a lidar's spectra are tabulated for. A shape is a pair of Mann's length L and his shear
 * parameter Γ; ε only scales the spectra. Arrays by shape hold all Γ of the first L, then all of the second, and so on.
 */
final class Shapes {
    /** The step of every logarithmic grid of wavenumber or frequency: a third of an octave. */
    static final double LOG_STEP = Math.log(2) / 3;
    /** The number of {@link #LOG_STEP}s from one L to the next. A change of L then only shifts a table. */
    static final int STEPS_PER_LENGTH = 2;
    /** The shortest L, m. Any lidar's probe averages out turbulence of a smaller scale. */
    static final double SHORTEST = 5;

    /** L runs from 5 m to 1280 m. */
    static final int LENGTHS = 13;
    /** Γ runs from -4 to 5. */
    static final int SHEARS = 10;

    static final int COUNT = LENGTHS * SHEARS;

    private static final double LEAST_SHEAR = -4;

    private Shapes() {}

    /** L in m, at an index that need not be whole. */
    static double length(double index) {
        return SHORTEST * Math.exp(STEPS_PER_LENGTH * LOG_STEP * index);
    }

    /** L in m of one shape. */
    static double lengthOf(int shape) {
        int index = shape / SHEARS;
        return length(index);
    }

    /** The inverse of {@link #length}. */
    static double lengthIndex(double metres) {
        return Math.log(metres / SHORTEST) / (STEPS_PER_LENGTH * LOG_STEP);
    }

    /** Γ, at an index that need not be whole. */
    static double shear(double index) {
        return LEAST_SHEAR + index;
    }

    /** The index of the nearest Γ. */
    static int shearIndex(double shear) {
        return (int) Math.round(shear - LEAST_SHEAR);
    }

    static int of(int length, int shear) {
        return length * SHEARS + shear;
    }
}
