package io.eddystream.turbulence.lidar;

import com.github.benmanes.caffeine.cache.Cache;
import io.eddystream.turbulence.model.VonKarman;
import io.eddystream.turbulence.numerics.Caches;

/**
 * F and A of Smalikho and Banakh (2017, eq. 19, 20 and 27): per unit of ε^⅔, the variance that a scanning probe
 * averages away, and the structure function that the probe measures across the beam. Both are in m^⅔.
 *
 * <p>The paper integrates over wavenumbers. The same averages are taken here over separations, where nothing
 * oscillates: first along the beam, once for each probe, then across it, once for each gate.
 */
final class ProbeIntegrals {

    /** The tabulated integral scales rise by equal factors from this one, in metres. */
    private static final double SMALLEST_SCALE = 4;

    static final int SCALES = 28;
    private static final double LOG_SCALE_STEP = Math.log(2) / 3;

    // Separations across the beam are tabulated evenly in their cube root, in which the structure function is smooth.
    private static final int SEPARATIONS = 320;
    private static final double ROOT_STEP = 0.1;
    private static final int ALONG_NODES = 48;
    private static final int ACROSS_NODES = 12;

    private static final Cache<RangeWeight, double[][]> BY_PROBE = Caches.ofSize(16);
    private static final Cache<Geometry, ProbeIntegrals> BY_GEOMETRY = Caches.ofSize(4096);

    /**
     * @param spacing m from one ray to the next, Δy
     * @param dwellDistance m that the beam moves while a ray accumulates
     * @param lags how many multiples of the spacing are needed
     */
    record Geometry(RangeWeight weight, double spacing, double dwellDistance, int lags) {}

    /** By [scale][lag], the mean structure function between the points of two probes. The last scale is infinite. */
    private final float[][] between;

    private ProbeIntegrals(Geometry geometry) {
        double[][] along = BY_PROBE.get(geometry.weight(), ProbeIntegrals::averageAlong);
        between = new float[SCALES + 1][geometry.lags() + 1];
        for (int lag = 0; lag <= geometry.lags(); lag++) {
            double[] sums = new double[SCALES + 1];
            for (int node = -ACROSS_NODES + 1; node < ACROSS_NODES; node++) {
                double offset = (double) node / ACROSS_NODES;
                double weight = (1 - Math.abs(offset)) / ACROSS_NODES;
                double position =
                        Math.cbrt(Math.abs(lag * geometry.spacing() + offset * geometry.dwellDistance())) / ROOT_STEP;
                int i = (int) Math.min(position, SEPARATIONS - 2);
                for (int s = 0; s <= SCALES; s++) {
                    sums[s] += weight * (along[i][s] + (position - i) * (along[i + 1][s] - along[i][s]));
                }
            }
            for (int s = 0; s <= SCALES; s++) {
                between[s][lag] = (float) sums[s];
            }
        }
    }

    static ProbeIntegrals of(Geometry geometry) {
        return BY_GEOMETRY.get(geometry, ProbeIntegrals::new);
    }

    /** The integral scale in metres at an index into the table, which need not be whole. */
    static double scale(double index) {
        return SMALLEST_SCALE * Math.exp(index * LOG_SCALE_STEP);
    }

    /** The inverse of {@link #scale}, held within the table. */
    static double index(double scale) {
        return Math.max(0, Math.min(SCALES - 1, Math.log(scale / SMALLEST_SCALE) / LOG_SCALE_STEP));
    }

    /** F in the inertial range. */
    double broadening() {
        return between[SCALES][0] / 2.0;
    }

    /** A at a lag, in the inertial range. */
    double structure(int lag) {
        return (double) between[SCALES][lag] - between[SCALES][0];
    }

    /** A at a lag, for the integral scale at an index. */
    double structure(int lag, double index) {
        int s = (int) Math.min(index, SCALES - 2);
        double below = (double) between[s][lag] - between[s][0];
        double above = (double) between[s + 1][lag] - between[s + 1][0];
        return below + (index - s) * (above - below);
    }

    /** By [separation][scale], the structure function of the along-beam velocity between two parallel gates. */
    private static double[][] averageAlong(RangeWeight weight) {
        double[][] table = new double[SEPARATIONS][SCALES + 1];
        double[] scales = new double[SCALES];
        double[] variances = new double[SCALES];
        for (int s = 0; s < SCALES; s++) {
            scales[s] = scale(s);
            variances[s] = VonKarman.variance(1, scales[s]);
        }
        for (int node = 0; node < ALONG_NODES; node++) {
            // The nodes are densest near zero, where the structure function has its cusp.
            double root = (node + 0.5) / ALONG_NODES;
            double along = weight.reach() * root * root;
            double share = 2 * weight.overlap(along) * 2 * weight.reach() * root / ALONG_NODES;
            for (int i = 0; i < SEPARATIONS; i++) {
                double across = Math.pow(i * ROOT_STEP, 3);
                double squared = along * along + across * across;
                double distance = Math.sqrt(squared);
                double transverse = across * across / squared;
                for (int s = 0; s < SCALES; s++) {
                    double x = distance / scales[s];
                    table[i][s] += share * 2 * variances[s] * (VonKarman.oneMinusF(x) + VonKarman.g(x) * transverse);
                }
                table[i][SCALES] += share * VonKarman.KOLMOGOROV * Math.cbrt(squared) * (1 + transverse / 3);
            }
        }
        return table;
    }
}
