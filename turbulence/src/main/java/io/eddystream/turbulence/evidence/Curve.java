package io.eddystream.turbulence.evidence;

import java.util.Locale;

/**
 * Points of a plot. A NaN in {@code y} is a gap.
 *
 * @param name the label in the legend, unique within its plot
 * @param low for each point, the lower end of its envelope or error bar; empty if the curve has none
 * @param high likewise the upper end
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are handed over, and curves are not compared.
public record Curve(String name, Role role, double[] x, double[] y, double[] low, double[] high) {
    /** What a curve is, which decides how it is drawn. */
    public enum Role {
        /** Measured values in a row, such as samples against time. A thin line. */
        SERIES,
        /** Samples that were dropped. Crosses; one whose y is not known is marked at the bottom. */
        DROPPED,
        /** Measured points that are not part of a fit. Open circles. */
        OBSERVED,
        /** Measured points that the value rests on. Filled circles. */
        FITTED,
        /** The fitted model. A thick line, with its envelope. */
        MODEL,
        /** The instrument's noise. A dotted line. */
        NOISE,
        /** A curve to compare with, such as a slope of -5/3. A dashed line, which does not widen the axes. */
        REFERENCE,
        /** Places on the x axis, without y. Vertical lines. */
        MARK,
        /** The two ends of a stretch of the x axis, without y. A shaded band. */
        RANGE;

        /** The word in {@code curves.csv}. */
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Curve {
        if (y.length != x.length || low.length != high.length || (low.length > 0 && low.length != x.length)) {
            throw new IllegalArgumentException("the arrays of the curve '" + name + "' differ in length");
        }
    }

    public Curve(String name, Role role, double[] x, double[] y) {
        this(name, role, x, y, new double[0], new double[0]);
    }

    public static Curve mark(String name, double x) {
        return new Curve(name, Role.MARK, new double[] {x}, new double[] {Double.NaN});
    }

    public static Curve range(String name, double from, double to) {
        return new Curve(name, Role.RANGE, new double[] {from, to}, new double[] {Double.NaN, Double.NaN});
    }

    public boolean hasEnvelope() {
        return low.length > 0;
    }
}
