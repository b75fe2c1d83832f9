package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.evidence.Axis;
import io.eddystream.turbulence.evidence.Curve;
import io.eddystream.turbulence.evidence.Curve.Role;
import io.eddystream.turbulence.evidence.Plot;
import io.eddystream.turbulence.numerics.Line;
import io.eddystream.turbulence.trace.Curves;
import io.eddystream.turbulence.trace.Figures;
import io.eddystream.turbulence.trace.Trace;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The plots of {@link Autocovariance}: the function near lag zero, and as a whole.
 *
 * @param covariance m²/s² by lag
 * @param step s from one lag to the next
 */
record AutocovariancePlots(double[] covariance, double step) {
    /** The first plot ends at this multiple of the last fitted lag. */
    private static final int BEYOND_FIT = 3;

    /** The fewest lags in the first plot. */
    private static final int FEWEST_LAGS = 20;

    /** The model is drawn through this many points, since it is steep near lag zero. */
    private static final int MODEL_POINTS = 60;

    void showData(Trace trace) {
        double[] lags = lags(FEWEST_LAGS);
        trace.showData(near(
                new Curves().addWhere(Curves.OBSERVED, Role.OBSERVED, lags, covariance, lag -> true), Curves.NO_FIT));
        trace.showData(whole(new Curves(), Curves.NO_FIT));
    }

    /**
     * @param first the first fitted lag
     * @param line of the covariance on the lag to the power ⅔
     * @param integralLags NaN without a value
     */
    void showFit(int first, int last, Line line, double integralLags, Trace trace) {
        double[] lags = lags(Math.max(FEWEST_LAGS, BEYOND_FIT * last));
        IntPredicate isFitted = lag -> lag >= first && lag <= last;
        double[] fine = IntStream.rangeClosed(0, MODEL_POINTS)
                .mapToDouble(i -> last * step * Math.pow((double) i / MODEL_POINTS, 1.5))
                .toArray();
        Curves curves = new Curves()
                .addWhere(Curves.FITTED, Role.FITTED, lags, covariance, isFitted)
                .addWhere(Curves.NOT_FITTED, Role.OBSERVED, lags, covariance, isFitted.negate())
                .add(Curves.MODEL, Role.MODEL, fine, lag -> line.at(Math.pow(lag / step, 2.0 / 3)))
                .add(Curve.range("Fitted range", first * step, last * step));
        String lead = Double.isNaN(integralLags) ? "The window has no value. " : "";
        trace.showFit(near(
                curves,
                lead
                        + Figures.fill(
                                "The model falls as the lag to the power 2/3. At lag zero it gives the variance"
                                        + " without noise, {} m²/s²;"
                                        + " the point there is the raw variance, {} m²/s².",
                                line.at(0),
                                covariance[0])));
        trace.showFit(whole(
                new Curves().add(Curve.mark("Integral time", integralLags * step)),
                lead + "The integral time is the area under the curve up to its first zero, over the variance."));
    }

    private Plot near(Curves curves, String caption) {
        return plot(curves, "autocovariance", "Autocovariance of w at short lags", caption);
    }

    private Plot whole(Curves curves, String caption) {
        curves.add(Curves.OBSERVED, Role.SERIES, lags(covariance.length), covariance);
        return plot(curves, "autocovariance-whole", "Autocovariance of w", caption);
    }

    private static Plot plot(Curves curves, String name, String title, String caption) {
        return curves.plot(name, title, caption, Axis.linear("Lag", "s"), Axis.linear("Autocovariance", "m²/s²"));
    }

    /** The seconds of the lags from zero to this one, as far as there are any. */
    private double[] lags(int last) {
        return IntStream.rangeClosed(0, Math.min(last, covariance.length - 1))
                .mapToDouble(lag -> lag * step)
                .toArray();
    }
}
