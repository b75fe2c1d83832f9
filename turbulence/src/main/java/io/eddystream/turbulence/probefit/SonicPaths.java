package io.eddystream.turbulence.probefit;

/**
 * The path averaging of a sonic's three acoustic paths. The paths cross at their middles, 120° apart, and the reported
 * vector mixes all three. The axes are those of the wind: x along it, y across it, z up.
 */
final class SonicPaths {
    /** Degrees above the horizontal, as in a CSAT3. Other makes lie at 45°, which changes ε little. */
    private static final double ELEVATION = 60;

    /**
     * The response repeats every 60° of wind direction and varies little; this azimuth lies halfway between its
     * extremes.
     */
    private static final double FIRST_AZIMUTH = 15;

    private final Vec[] paths = new Vec[3];

    /** By [path][component], what a unit velocity along the path adds to the reported vector. */
    private final double[][] mixing = new double[3][];

    private final double spread;

    /** @param length m between the transducers */
    SonicPaths(double length) {
        spread = ProbeVolume.spreadOf(length);
        for (int p = 0; p < 3; p++) {
            Vec path = Vec.toward(FIRST_AZIMUTH + 120 * p, ELEVATION);
            double horizontal = 1.5 * (1 - path.z() * path.z());
            paths[p] = path;
            mixing[p] = new double[] {path.x() / horizontal, path.y() / horizontal, 1 / (3 * path.z())};
        }
    }

    /**
     * The covariance of each component with itself, by [component][eddy].
     *
     * @param separation m along the wind between two samples
     * @param drift m of air that one sample averages over
     */
    double[][] covariance(double separation, double drift) {
        double[][] byComponent = new double[3][GaussianEddies.COUNT];
        Vec along = new Vec(drift, 0, 0);
        for (int p = 0; p < 3; p++) {
            for (int q = 0; q <= p; q++) {
                double[] pair = new double[GaussianEddies.COUNT];
                ProbeVolume here = new ProbeVolume(Vec.ZERO, paths[p], spread, along);
                ProbeVolume there = new ProbeVolume(new Vec(separation, 0, 0), paths[q], spread, along);
                GaussianEddies.addCovariance(here, there, p == q ? 1 : 2, pair);
                for (int c = 0; c < 3; c++) {
                    GaussianEddies.add(pair, mixing[p][c] * mixing[q][c], byComponent[c]);
                }
            }
        }
        return byComponent;
    }

    /** The structure function by [component][lag][eddy], for samples {@code spacing} metres of air apart. */
    double[][][] structure(int[] lags, double spacing, double drift) {
        double[][] variance = covariance(0, drift);
        double[][][] structure = new double[3][lags.length][GaussianEddies.COUNT];
        for (int i = 0; i < lags.length; i++) {
            double[][] covariance = covariance(lags[i] * spacing, drift);
            for (int c = 0; c < 3; c++) {
                GaussianEddies.add(variance[c], 2, structure[c][i]);
                GaussianEddies.add(covariance[c], -2, structure[c][i]);
            }
        }
        return structure;
    }
}
