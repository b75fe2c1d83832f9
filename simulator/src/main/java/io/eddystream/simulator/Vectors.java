package io.eddystream.simulator;

/** Arithmetic on vectors of three components. */
final class Vectors {
    private Vectors() {}

    static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    static double length(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    /** Adds a multiple of {@code a} to {@code sum}. */
    static void add(double[] sum, double factor, double[] a) {
        sum[0] += factor * a[0];
        sum[1] += factor * a[1];
        sum[2] += factor * a[2];
    }

    /**
     * Puts right-handed unit axes in {@code axes}: one along a vector, one horizontal and to its left, and one normal
     * to both.
     */
    static void axesAlong(double[] a, double[][] axes) {
        double level = Math.sqrt(a[0] * a[0] + a[1] * a[1]);
        double length = length(a);
        double cos = level == 0 ? 1 : a[0] / level;
        double sin = level == 0 ? 0 : a[1] / level;
        double flat = length == 0 ? 1 : level / length;
        double up = length == 0 ? 0 : a[2] / length;
        set(axes[0], flat * cos, flat * sin, up);
        set(axes[1], -sin, cos, 0);
        set(axes[2], -up * cos, -up * sin, flat);
    }

    /** Puts in {@code turned}, which may be {@code a}, the vector turned anticlockwise about the vertical. */
    static void turn(double[] a, double radians, double[] turned) {
        double cos = WaveMath.cos(radians);
        double sin = WaveMath.sin(radians);
        set(turned, cos * a[0] - sin * a[1], sin * a[0] + cos * a[1], a[2]);
    }

    static void set(double[] a, double x, double y, double z) {
        a[0] = x;
        a[1] = y;
        a[2] = z;
    }
}
