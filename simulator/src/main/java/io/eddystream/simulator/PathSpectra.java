package io.eddystream.simulator;

import static io.eddystream.simulator.Vectors.dot;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleFunction;

/**
 * The one-sided spectra along the wind of the velocities that a sonic reports, for unit variance: the spectral tensor,
 * seen through the three paths and integrated over the cross-wind wavenumbers (Kaimal, Wyngaard and Haugen 1968).
 */
final class PathSpectra {
    /** The entries of the symmetric matrix, in order: uu, vv, ww, uv, uw, vw. */
    static final int ENTRIES = 6;

    private static final int[] ROW = {0, 1, 2, 0, 0, 1};
    private static final int[] COLUMN = {0, 1, 2, 1, 2, 2};
    private static final double STEP = 0.15;
    private static final int RINGS = 32;
    private static final int SPOKES = 36;
    private static final int CACHED = 32;
    private static final Map<SpectraKey, PathSpectra> CACHE = new LinkedHashMap<>();

    private record SpectraKey(
            VonKarmanSpectrum spectrum, double gamma, Sonic.Paths paths, double length, double headingFromWind) {}

    private final SpectraKey key;
    private final double[][] path = new double[3][];

    /** Row p is what a unit velocity along path p adds to the reported vector. */
    private final double[][] dual = new double[3][];

    /** The wavenumber below which the spectra are nearly flat, rad/m. */
    private final double finest;

    /** At even steps of asinh(k / finest), times (k₀² + k²)^(5/6), which leaves smooth curves. */
    private final double[][] table;

    static PathSpectra of(Sonic sonic, Air air, Wind wind) {
        boolean turns = sonic.pathLength() > 0 && sonic.paths() != Sonic.Paths.VERTICAL;
        double heading =
                turns ? Math.rint(wind.direction() + 180 - sonic.mount().heading()) : 0;
        SpectraKey key = new SpectraKey(
                VonKarmanSpectrum.of(air), air.shear().gamma(), sonic.paths(), sonic.pathLength(), heading);
        synchronized (CACHE) {
            if (CACHE.size() > CACHED) {
                CACHE.remove(CACHE.keySet().iterator().next());
            }
            return CACHE.computeIfAbsent(key, PathSpectra::new);
        }
    }

    private PathSpectra(SpectraKey key) {
        this.key = key;
        boolean tilted = key.paths == Sonic.Paths.TILTED;
        for (int p = 0; p < 3; p++) {
            double angle = Math.toRadians(key.headingFromWind + (tilted ? 120 : 90) * p);
            double cos = Math.cos(angle);
            double sin = Math.sin(angle);
            if (tilted) {
                path[p] = new double[] {cos / 2, sin / 2, Math.sqrt(3) / 2};
                dual[p] = new double[] {cos * 4 / 3, sin * 4 / 3, 2 / (3 * Math.sqrt(3))};
            } else {
                path[p] = p < 2 ? new double[] {cos, sin, 0} : new double[] {0, 0, 1};
                dual[p] = path[p];
            }
        }
        double knee = key.spectrum.knee();
        double highest = Math.max(100 * knee, key.length > 0 ? 300 / key.length : 0);
        finest = key.gamma == 0 ? knee : ShearedTensor.FINEST * knee;
        table = new double[(int) (Math.log(2 * highest / finest) / STEP) + 2][];
        DoubleFunction<double[]> integral = key.gamma == 0 ? this::integrate : this::integrateSheared;
        Arrays.setAll(table, i -> integral.apply(finest * Math.sinh(i * STEP)));
    }

    double finest() {
        return finest;
    }

    /** Adds the spectra at k (rad/m), times a weight, to the first {@link #ENTRIES} of {@code sum}. */
    void addTo(double[] sum, double k, double weight) {
        double knee = key.spectrum.knee();
        double radius = Math.sqrt(knee * knee + k * k);
        double position =
                Math.min(Math.log((k + Math.sqrt(finest * finest + k * k)) / finest) / STEP, table.length - 1.000001);
        int i = (int) position;
        double level = weight * Math.pow(radius, -5.0 / 3);
        for (int e = 0; e < ENTRIES; e++) {
            sum[e] += level * (table[i][e] + (position - i) * (table[i + 1][e] - table[i][e]));
        }
    }

    /** Rings at k₀² + k² = (k₀² + kx²) / t⁶ for even steps of t, which makes the integrand a polynomial in t. */
    private double[] integrate(double kx) {
        double base = Math.pow(key.spectrum.knee(), 2) + kx * kx;
        double[] sum = new double[ENTRIES];
        for (int ring = 0; ring < RINGS; ring++) {
            // Pairs of Gauss-Legendre points.
            int pair = ring / 2;
            double t = (2 * pair + 1 + (ring % 2 == 0 ? -1 : 1) / Math.sqrt(3)) / RINGS;
            double across = Math.sqrt(base * (Math.pow(t, -6) - 1));
            double area = Math.PI * 6 * base * Math.pow(t, -7) / (RINGS * SPOKES);
            double weight = 2 * area * key.spectrum.density(kx * kx + across * across) * Math.pow(base, 5.0 / 6);
            for (int spoke = 0; spoke < SPOKES; spoke++) {
                double angle = 2 * Math.PI * (spoke + 0.25 + 0.5 * (ring % 2)) / SPOKES;
                addWave(sum, new double[] {kx, across * WaveMath.cos(angle), across * WaveMath.sin(angle)}, weight);
            }
        }
        return sum;
    }

    private double[] integrateSheared(double kx) {
        double level = 2 * Math.pow(Math.pow(key.spectrum.knee(), 2) + kx * kx, 5.0 / 6);
        double[] sum = new double[ENTRIES];
        double[] average = new double[3];
        double[] reported = new double[3];
        new ShearedTensor(key.spectrum, key.gamma).acrossWind(kx, (k, velocities, area) -> {
            for (int p = 0; p < 3; p++) {
                average[p] = pathAverage(k, p);
            }
            for (double[] velocity : velocities) {
                Arrays.fill(reported, 0);
                for (int p = 0; p < 3; p++) {
                    Vectors.add(reported, average[p] * dot(velocity, path[p]), dual[p]);
                }
                for (int e = 0; e < ENTRIES; e++) {
                    sum[e] += level * area * reported[ROW[e]] * reported[COLUMN[e]];
                }
            }
        });
        return sum;
    }

    private double pathAverage(double[] k, int p) {
        double along = key.paths == Sonic.Paths.VERTICAL ? k[2] : dot(k, path[p]);
        return WaveMath.sinc(along * key.length / 2);
    }

    /** With G the map from true to reported velocity, adds G (I - k kᵀ / k²) Gᵀ. */
    private void addWave(double[] sum, double[] k, double weight) {
        double kSquared = dot(k, k);
        double horizontal = key.spectrum.horizontalGain(kSquared);
        double vertical = key.spectrum.verticalGain(kSquared);
        double[][] map = new double[3][3];
        for (int p = 0; p < 3; p++) {
            double average = pathAverage(k, p);
            for (int i = 0; i < 3; i++) {
                for (int j = 0; j < 3; j++) {
                    map[i][j] += dual[p][i] * average * path[p][j] * (j < 2 ? horizontal : vertical);
                }
            }
        }
        for (int e = 0; e < ENTRIES; e++) {
            double[] a = map[ROW[e]];
            double[] b = map[COLUMN[e]];
            sum[e] += weight * (dot(a, b) - dot(a, k) * dot(b, k) / kSquared);
        }
    }
}
