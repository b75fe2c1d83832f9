package io.eddystream.turbulence.trace;

import io.eddystream.turbulence.evidence.Axis;
import io.eddystream.turbulence.evidence.Curve;
import io.eddystream.turbulence.evidence.Plot;
import io.eddystream.turbulence.numerics.Ranks;
import io.eddystream.turbulence.numerics.Series;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** The histogram of a window's vertical velocities, which shows their skewness and kurtosis. */
public final class DistributionPlot {
    private static final int MOST_BINS = 60;
    private static final int NORMAL_POINTS = 101;

    private DistributionPlot() {}

    /** @param w m/s, with NaN in the gaps; the plot is empty unless they differ */
    public static Optional<Plot> of(double[] w) {
        double[] good = Arrays.stream(w).filter(Double::isFinite).toArray();
        double least = Arrays.stream(good).min().orElse(0);
        double range = Arrays.stream(good).max().orElse(0) - least;
        if (!(range > 0)) {
            return Optional.empty();
        }
        // A lidar rounds its velocities. Bins of a whole number of such steps keep the histogram from zigzagging.
        double step = resolution(good);
        double width = step * Math.ceil(range / Math.min(MOST_BINS, Math.sqrt(good.length)) / step);
        double first = least - step / 2;
        double[] density = new double[(int) ((range + step / 2) / width) + 1];
        for (double value : good) {
            density[Math.min(density.length - 1, (int) ((value - first) / width))] += 1 / (width * good.length);
        }
        double[] middles = new double[density.length];
        Arrays.setAll(middles, bin -> first + (bin + 0.5) * width);
        double[] smooth = new double[NORMAL_POINTS];
        Arrays.setAll(smooth, i -> least + range * i / (NORMAL_POINTS - 1));
        double mean = Series.mean(good);
        double variance = Series.variance(good);
        return Optional.of(new Curves()
                .add("Samples", Curve.Role.FITTED, middles, density)
                .add(
                        "Normal distribution of the same variance",
                        Curve.Role.MODEL,
                        smooth,
                        x -> Math.exp(-(x - mean) * (x - mean) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance))
                .add(Curve.mark("Mean", mean))
                .plot(
                        "distribution-w",
                        "Distribution of w",
                        "The samples that the moments rest on, noise included. A longer tail on the right is a positive skewness, as narrow updraughts give.",
                        Axis.linear("Vertical velocity", "m/s"),
                        Axis.linear("Probability density", "s/m")));
    }

    /** The median step between the distinct values. */
    private static double resolution(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return Ranks.median(IntStream.range(1, sorted.length)
                .mapToDouble(i -> sorted[i] - sorted[i - 1])
                .filter(step -> step > 0)
                .toArray());
    }
}
