package io.eddystream.turbulence.sonic;

import io.eddystream.turbulence.evidence.Axis;
import io.eddystream.turbulence.evidence.Curve;
import io.eddystream.turbulence.evidence.Curve.Role;
import io.eddystream.turbulence.evidence.Plot;
import io.eddystream.turbulence.numerics.Line;
import io.eddystream.turbulence.trace.Curves;
import io.eddystream.turbulence.trace.Figures;
import io.eddystream.turbulence.trace.Trace;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The plot of {@link SonicStructure} and of {@link TwoSeparations}: a structure function against the lag. */
final class StructurePlots {
    /** The ratio of one plotted lag to the one before, outside the fitted lags. */
    private static final double LAG_RATIO = 1.25;

    /** The plotted lags end at this share of the window. */
    private static final double LONGEST_LAG = 0.25;

    private final SonicWindow window;
    private final double[] series;
    private final String title;

    private StructurePlots(SonicWindow window, double[] series, String title) {
        this.window = window;
        this.series = series;
        this.title = title;
    }

    static StructurePlots ofSpeed(SonicWindow window, double[] speed) {
        return new StructurePlots(window, speed, "Structure function of the horizontal speed");
    }

    static StructurePlots alongWind(SonicWindow window, double[] along) {
        return new StructurePlots(window, along, "Structure function along the wind");
    }

    void showData(Trace trace) {
        int[] lags = lags(IntStream.empty());
        Curves curves = new Curves().add(Curves.OBSERVED, Role.OBSERVED, seconds(lags), structure(lags));
        if (!curves.isEmpty()) {
            trace.showData(plot(curves, Curves.NO_FIT));
        }
    }

    /**
     * Shows a fit to all lags from the first to the last, in samples.
     *
     * @param free the line of ln D on ln τ
     * @param level c of D = c τ^⅔; NaN without a value
     * @param margin half the width of its 90 % interval, as a share of it
     */
    void showFit(int first, int last, Line free, double level, double margin, Trace trace) {
        int[] lags = lags(IntStream.rangeClosed(first, last));
        double[] fitted = seconds(IntStream.rangeClosed(first, last).toArray());
        DoubleUnaryOperator law = lag -> level * Math.pow(lag, SonicStructure.SLOPE);
        double[] model = Arrays.stream(fitted).map(law).toArray();
        Curves curves = observed(lags, lag -> lag >= first && lag <= last)
                .add(new Curve(
                        Curves.MODEL,
                        Role.MODEL,
                        fitted,
                        model,
                        times(model, Math.exp(-margin)),
                        times(model, Math.exp(margin))))
                .add("Slope of 2/3", Role.REFERENCE, seconds(lags), law)
                .add("Free slope", Role.REFERENCE, fitted, lag -> Math.exp(free.at(Math.log(lag))))
                .add(Curve.range("Fitted range", fitted[0], fitted[fitted.length - 1]));
        String caption = Double.isNaN(level)
                ? "The window has no value."
                : "The model has a slope of 2/3, and its envelope is the 90 % interval of its level. This form"
                        + " of the method does not subtract noise.";
        trace.showFit(plot(curves, caption + Figures.fill(" The free slope is {}.", free.slope())));
    }

    /**
     * Shows a fit to two lags, in samples.
     *
     * @param level C_K ε^⅔; NaN without a value
     */
    void showTwoLags(int near, int far, double level, Trace trace) {
        int[] lags = lags(IntStream.of(near, far));
        double[] x = seconds(lags);
        DoubleUnaryOperator law = lag -> level * Math.pow(lag * window.wind().speed(), SonicStructure.SLOPE);
        double offset = Increments.of(series, near, 1).mean()
                - law.applyAsDouble(near / window.series().rate());
        Curves curves = observed(lags, lag -> lag == near || lag == far)
                .add(Curves.MODEL, Role.MODEL, x, lag -> positive(law.applyAsDouble(lag) + offset))
                .add("Slope of 2/3", Role.REFERENCE, x, law);
        if (offset > 0) {
            double[] lessNoise = Arrays.stream(structure(lags))
                    .map(d -> positive(d - offset))
                    .toArray();
            curves.add(Curves.LESS_NOISE, Role.SERIES, x, lessNoise).add(Curves.NOISE, Role.NOISE, x, lag -> offset);
        }
        String caption = Double.isNaN(level)
                ? "The window has no value. The method takes the rise between the two filled points."
                : Figures.fill(
                        "The model passes through the two filled points. It is the law for the reported ε plus"
                                + " {} m²/s²."
                                + " That constant cancels in the method: noise raises it, and averaging lowers it.",
                        offset);
        trace.showFit(plot(curves, caption));
    }

    private Curves observed(int[] lags, IntPredicate isFitted) {
        double[] structure = structure(lags);
        return new Curves()
                .addWhere(Curves.FITTED, Role.FITTED, seconds(lags), structure, i -> isFitted.test(lags[i]))
                .addWhere(Curves.NOT_FITTED, Role.OBSERVED, seconds(lags), structure, i -> !isFitted.test(lags[i]));
    }

    /** Lags that rise in an even ratio, and the fitted ones. */
    private int[] lags(IntStream fitted) {
        IntStream rising = IntStream.iterate(
                1, lag -> lag <= LONGEST_LAG * series.length, lag -> Math.max(lag + 1, (int) (lag * LAG_RATIO)));
        return IntStream.concat(rising, fitted).distinct().sorted().toArray();
    }

    private double[] seconds(int[] lags) {
        return Arrays.stream(lags)
                .mapToDouble(lag -> lag / window.series().rate())
                .toArray();
    }

    private double[] structure(int[] lags) {
        return Arrays.stream(lags)
                .mapToDouble(lag -> Increments.of(series, lag, 1).mean())
                .toArray();
    }

    private static double[] times(double[] values, double factor) {
        return Arrays.stream(values).map(value -> factor * value).toArray();
    }

    private static double positive(double value) {
        return value > 0 ? value : Double.NaN;
    }

    private Plot plot(Curves curves, String caption) {
        return curves.plot("structure", title, caption, Axis.log("Lag", "s"), Curves.STRUCTURE)
                .withSecondAxis(Axis.log("Separation", "m"), window.wind().speed());
    }
}
