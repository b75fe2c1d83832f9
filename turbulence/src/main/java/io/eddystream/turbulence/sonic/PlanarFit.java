package io.eddystream.turbulence.sonic;

import io.eddystream.turbulence.numerics.Line;
import io.eddystream.turbulence.numerics.Series;
import java.util.Optional;

/**
 * The plane w = offset + slopeU · u + slopeV · v in which a sonic's mean winds lie (Wilczak, Oncley and Stage 2001).
 * It holds while the sonic is not moved, and where the ground is close to one plane.
 *
 * @param offset m/s
 */
public record PlanarFit(double offset, double slopeU, double slopeV) {

    /** The fewest averaging periods (runs): three for the coefficients, and three to estimate their error. */
    private static final int FEWEST_RUNS = 6;

    /**
     * A fitted plane and its uncertainty.
     *
     * @param residual m/s, the standard deviation of the runs' mean w about the plane
     * @param tiltError degrees, the standard error of the tilt in the direction where it is least known
     */
    public record Fitted(PlanarFit plane, int runs, double residual, double tiltError) {}

    /** Least squares over the mean winds of many runs; empty when they are too few or lie on one line. */
    public static Optional<Fitted> fit(double[] u, double[] v, double[] w) {
        int runs = u.length;
        if (runs < FEWEST_RUNS) {
            return Optional.empty();
        }
        double varianceU = Series.variance(u);
        double varianceV = Series.variance(v);
        double uv = Line.fit(u, v).slope() * varianceU;
        double uw = Line.fit(u, w).slope() * varianceU;
        double vw = Line.fit(v, w).slope() * varianceV;
        double determinant = varianceU * varianceV - uv * uv;
        double widest = (varianceU + varianceV) / 2 + Math.hypot((varianceU - varianceV) / 2, uv);
        double narrowest = determinant / widest;
        if (!(narrowest > 1e-9 * Math.max(widest, 1))) {
            return Optional.empty();
        }
        double slopeU = (uw * varianceV - vw * uv) / determinant;
        double slopeV = (vw * varianceU - uw * uv) / determinant;
        double offset = Series.mean(w) - slopeU * Series.mean(u) - slopeV * Series.mean(v);
        double unexplained = Math.max(0, Series.variance(w) - slopeU * uw - slopeV * vw);
        double residual = Math.sqrt(unexplained * runs / (runs - 3));
        double tiltError = Math.toDegrees(Math.atan(residual / Math.sqrt(runs * narrowest)));
        return Optional.of(new Fitted(new PlanarFit(offset, slopeU, slopeV), runs, residual, tiltError));
    }

    /** Degrees between the sonic's w axis and the plane's normal. */
    public double tilt() {
        return Math.toDegrees(Math.atan(Math.hypot(slopeU, slopeV)));
    }
}
