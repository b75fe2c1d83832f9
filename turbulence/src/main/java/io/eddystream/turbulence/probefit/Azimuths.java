package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.numerics.Angles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The rays of many sweeps, arranged by azimuth. */
final class Azimuths {
    /** From this many visits on, an azimuth's own mean is worth the degree of freedom that it costs. */
    private static final int VISITS_FOR_MEAN = 5;

    private final float[] azimuths;
    private final int[] bins;
    private final int binCount;

    /** The rays clockwise, from the end of the widest gap between them. */
    private final int[] order;

    /** @param step degrees from one ray to the next */
    Azimuths(float[] azimuths, double step) {
        this.azimuths = azimuths;
        bins = new int[azimuths.length];
        Arrays.setAll(bins, ray -> (int) (Angles.wrap(azimuths[ray] - azimuths[0] + step / 2) / step));
        binCount = Arrays.stream(bins).max().orElse(0) + 1;
        int[] sorted = IntStream.range(0, azimuths.length)
                .boxed()
                .sorted(Comparator.comparingDouble(ray -> azimuths[ray]))
                .mapToInt(Integer::intValue)
                .toArray();
        int n = sorted.length;
        int start = IntStream.range(0, n)
                .boxed()
                .max(Comparator.comparingDouble(
                        i -> Angles.wrap(azimuths[sorted[i]] - azimuths[sorted[(i + n - 1) % n]])))
                .orElse(0);
        order = IntStream.range(0, n).map(i -> sorted[(start + i) % n]).toArray();
    }

    /**
     * Removes each azimuth's mean from values by ray, and with it any steady flow over terrain. With few sweeps it
     * does nothing.
     */
    void removeMeans(double[] values) {
        double[] sums = new double[binCount];
        int[] visits = new int[binCount];
        int good = 0;
        for (int ray = 0; ray < values.length; ray++) {
            if (!Double.isNaN(values[ray])) {
                sums[bins[ray]] += values[ray];
                visits[bins[ray]]++;
                good++;
            }
        }
        if (2 * Arrays.stream(visits).filter(count -> count >= VISITS_FOR_MEAN).sum() < good) {
            return;
        }
        for (int ray = 0; ray < values.length; ray++) {
            double count = visits[bins[ray]];
            // The mean takes one part in so many of the variance, which the root restores.
            values[ray] =
                    count > 1 ? Math.sqrt(count / (count - 1)) * (values[ray] - sums[bins[ray]] / count) : Double.NaN;
        }
    }

    /** So many azimuths that each stand for an equal share of the chosen rays, of which there is at least one. */
    double[] stations(int count, IntPredicate chosen) {
        int[] rays = new int[order.length];
        int found = 0;
        for (int ray : order) {
            if (chosen.test(ray)) {
                rays[found++] = ray;
            }
        }
        double[] stations = new double[count];
        for (int i = 0; i < count; i++) {
            stations[i] = azimuths[rays[(int) ((i + 0.5) * found / count)]];
        }
        return stations;
    }
}
