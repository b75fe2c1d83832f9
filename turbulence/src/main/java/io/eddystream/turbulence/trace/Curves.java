package io.eddystream.turbulence.trace;

import io.eddystream.turbulence.evidence.Axis;
import io.eddystream.turbulence.evidence.Curve;
import io.eddystream.turbulence.evidence.Plot;
import io.eddystream.turbulence.numerics.Distributions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The curves of one plot, gathered in the order in which they are drawn. A curve without a point is left out. */
public final class Curves {
    /** The caption of a plot of measurements alone. */
    public static final String NO_FIT = "The window has no value, so these are the measurements alone, without a fit.";

    // The names that several methods give their curves.
    public static final String OBSERVED = "Observed";
    public static final String FITTED = "Observed, fitted";
    public static final String NOT_FITTED = "Observed, not fitted";
    public static final String MODEL = "Model";
    public static final String NOISE = "Noise";
    public static final String INERTIAL = "Slope of -5/3";
    public static final String LESS_NOISE = "Observed less the noise";

    /** The y axis of a structure function. */
    public static final Axis STRUCTURE = Axis.log("Structure function", "m²/s²");

    private final List<Curve> curves = new ArrayList<>();

    public Curves add(Curve curve) {
        boolean hasPoint = (curve.role() == Curve.Role.MARK || curve.role() == Curve.Role.RANGE)
                ? Arrays.stream(curve.x()).allMatch(Double::isFinite)
                : Arrays.stream(curve.y()).anyMatch(Double::isFinite);
        if (hasPoint) {
            curves.add(curve);
        }
        return this;
    }

    public Curves add(String name, Curve.Role role, double[] x, double[] y) {
        return add(new Curve(name, role, x, y));
    }

    /** Adds a function of x. */
    public Curves add(String name, Curve.Role role, double[] x, DoubleUnaryOperator y) {
        return add(name, role, x, Arrays.stream(x).map(y).toArray());
    }

    /** Adds the points whose index passes a test, and whose y is known. */
    public Curves addWhere(String name, Curve.Role role, double[] x, double[] y, IntPredicate test) {
        int[] kept = IntStream.range(0, x.length)
                .filter(i -> test.test(i) && Double.isFinite(y[i]))
                .toArray();
        return add(
                name,
                role,
                Arrays.stream(kept).mapToDouble(i -> x[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> y[i]).toArray());
    }

    /** Adds an expected spectrum, with the envelope that holds 90 % of the bands of these degrees of freedom. */
    public Curves addExpected(String name, Curve.Role role, double[] x, double[] y, double[] freedom) {
        return add(new Curve(name, role, x, y, quantiles(0.05, y, freedom), quantiles(0.95, y, freedom)));
    }

    private static double[] quantiles(double p, double[] expected, double[] freedom) {
        return IntStream.range(0, expected.length)
                .mapToDouble(i -> expected[i] * Distributions.chiSquareQuantile(p, freedom[i]) / freedom[i])
                .toArray();
    }

    public boolean isEmpty() {
        return curves.isEmpty();
    }

    public Plot plot(String name, String title, String caption, Axis x, Axis y) {
        return new Plot(name, title, caption, x, y, curves);
    }

    /**
     * A spectrum of velocity against frequency.
     *
     * @param speed m/s that turn frequency into wavenumber; NaN for no such axis
     */
    public Plot spectrum(String name, String title, String caption, double speed) {
        return plot(name, title, caption, Axis.log("Frequency", "Hz"), Axis.log("Spectral density", "m²/s"))
                .withSecondAxis(Axis.log("Wavenumber", "rad/m"), 2 * Math.PI / speed);
    }
}
