package io.eddystream.turbulence.sonic;

import io.eddystream.turbulence.numerics.Distributions;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The method of batch means: a window is cut into consecutive parts, long enough to be nearly independent, and their
 * scatter gives the sampling error. It assumes no distribution, so the interval widens with intermittency.
 */
final class Batches {

    static final int FEWEST = 3;
    static final int MOST = 12;

    /** The 95 % quantile of Student's t, by degrees of freedom. */
    private static final double[] STUDENT = IntStream.range(0, MOST)
            .mapToDouble(freedom -> Distributions.studentQuantile(0.95, freedom))
            .toArray();

    private Batches() {}

    /** The first slot of a batch. */
    static int start(int batch, int batches, int slots) {
        return (int) ((long) batch * slots / batches);
    }

    /** The shifts that {@link #margin} takes, of the mean of samples that were summed and counted by batch. */
    static double[] shifts(double[] sums, int[] counts) {
        double total = Arrays.stream(sums).sum();
        int count = Arrays.stream(counts).sum();
        double[] shifts = new double[sums.length];
        Arrays.setAll(shifts, i -> counts[i] == 0 ? Double.NaN : sums[i] / total - (double) counts[i] / count);
        return shifts;
    }

    /**
     * Half the width of the 90 % interval of a window's mean, as a share of it; NaN unless two batches hold samples.
     *
     * @param shifts how much each batch moves the mean, as a share of it; they sum to zero, and an empty batch has NaN
     */
    static double margin(double[] shifts) {
        int filled = 0;
        double squares = 0;
        for (double shift : shifts) {
            if (!Double.isNaN(shift)) {
                filled++;
                squares += shift * shift;
            }
        }
        return filled < 2 ? Double.NaN : STUDENT[filled - 1] * Math.sqrt(squares * filled / (filled - 1));
    }
}
