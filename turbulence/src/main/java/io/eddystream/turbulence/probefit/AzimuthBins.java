package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.numerics.Angles;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The rays of many sweeps, arranged by azimuth. */
final class AzimuthBins {
    /** The number of visits from which an azimuth's mean is subtracted, which costs one degree of freedom. */
    static final int VISITS_FOR_MEAN = 5;

    private final int[] bins;
    private final int binCount;

    private final double windErrorGain;

    /** @param step degrees from one ray to the next */
    AzimuthBins(float[] azimuths, double step) {
        bins = new int[azimuths.length];
        Arrays.setAll(bins, ray -> (int) (Angles.wrap(azimuths[ray] - azimuths[0] + step / 2) / step));
        binCount = Arrays.stream(bins).max().orElse(0) + 1;
        double middle = Angles.mean(IntStream.range(0, azimuths.length)
                .mapToDouble(ray -> azimuths[ray])
                .toArray());
        double across = IntStream.range(0, azimuths.length)
                .mapToDouble(ray -> Math.pow(Math.sin(Math.toRadians(azimuths[ray] - middle)), 2))
                .average()
                .orElse(0);
        windErrorGain = across < 0.5 ? 0.5 / Math.max(across, 1e-3) : 1;
    }

    /** The factor by which a wind from these azimuths has a larger error variance than one from the whole circle. */
    double windErrorGain() {
        return windErrorGain;
    }

    /** Whether {@link #removeMeans} has enough sweeps, if all samples are good. */
    boolean hasMeans() {
        int[] visits = new int[binCount];
        Arrays.stream(bins).forEach(bin -> visits[bin]++);
        return isRepeated(visits);
    }

    private static boolean isRepeated(int[] visits) {
        return 2
                        * Arrays.stream(visits)
                                .filter(count -> count >= VISITS_FOR_MEAN)
                                .sum()
                >= Arrays.stream(visits).sum();
    }

    /**
     * Removes each azimuth's mean from values by ray, and with it any steady flow over terrain. With few good
     * samples at each azimuth it does nothing, and returns false.
     */
    boolean removeMeans(double[] values) {
        double[] sums = new double[binCount];
        int[] visits = new int[binCount];
        for (int ray = 0; ray < values.length; ray++) {
            if (!Double.isNaN(values[ray])) {
                sums[bins[ray]] += values[ray];
                visits[bins[ray]]++;
            }
        }
        if (!isRepeated(visits)) {
            return false;
        }
        for (int ray = 0; ray < values.length; ray++) {
            double count = visits[bins[ray]];
            // Subtracting the mean removes 1 / count of the variance. The square root corrects for that.
            values[ray] =
                    count > 1 ? Math.sqrt(count / (count - 1)) * (values[ray] - sums[bins[ray]] / count) : Double.NaN;
        }
        return true;
    }
}
