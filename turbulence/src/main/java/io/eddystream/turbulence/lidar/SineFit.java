package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.numerics.Ranks;
import io.eddystream.turbulence.trace.Trace;
import java.util.Arrays;

/**
 * Fits v_r = u sin(az) cos(el) + v cos(az) cos(el) + w sin(el) by least squares, after a fit of least absolute
 * deviations has shown which samples are outliers. A work space for one thread: clear it, add samples, solve.
 */
final class SineFit {

    private static final int REWEIGHTINGS = 20;
    /** From this number of samples on, a few outliers cannot bias a least-squares fit enough to go undetected. */
    private static final int MANY = 50;
    /** m/s; keeps the weights of least absolute deviations finite. */
    private static final double SMALL_RESIDUAL = 0.05;

    private final double[] east;
    private final double[] north;
    private final double[] up;
    private final double[] velocity;
    private final double[] weight;
    private final double[] scratch;
    private boolean fitsUp;
    private int size;
    private int kept;
    private double u;
    private double v;
    private double w;
    // The horizontal part of the inverse of the normal matrix.
    private double inverseUu;
    private double inverseUv;
    private double inverseVv;

    SineFit(int capacity) {
        east = new double[capacity];
        north = new double[capacity];
        up = new double[capacity];
        velocity = new double[capacity];
        weight = new double[capacity];
        scratch = new double[capacity];
    }

    /** Starts afresh. Without {@code fitsUp}, w is held at 0. */
    void clear(boolean fitsUp) {
        this.fitsUp = fitsUp;
        size = 0;
    }

    /** Adds the good samples of one gate. */
    void add(Pointing pointing, float[] radial) {
        for (int ray = 0; ray < radial.length; ray++) {
            if (Float.isFinite(radial[ray])) {
                east[size] = pointing.east()[ray];
                north[size] = pointing.north()[ray];
                up[size] = fitsUp ? pointing.up()[ray] : 0;
                velocity[size++] = radial[ray];
            }
        }
    }

    /**
     * Fits the wind, and returns whether the beam directions determine it.
     *
     * @param sigmas an outlier's residual exceeds this many robust standard deviations
     * @param floor m/s that an outlier's residual also exceeds
     */
    boolean solve(double sigmas, double floor) {
        Arrays.fill(weight, 0, size, 1);
        kept = size;
        if (!solveWeighted()) {
            return false;
        }
        double largest = 0;
        for (int i = 0; i < size; i++) {
            largest = Math.max(largest, Math.abs(residual(i)));
        }
        if (largest <= floor || (size >= MANY && largest <= sigmas * robustSigma())) {
            return true;
        }
        for (int round = 0; round < REWEIGHTINGS; round++) {
            for (int i = 0; i < size; i++) {
                weight[i] = 1 / Math.max(SMALL_RESIDUAL, Math.abs(residual(i)));
            }
            solveWeighted();
        }
        double limit = Math.max(floor, sigmas * robustSigma());
        for (int i = 0; i < size; i++) {
            weight[i] = Math.abs(residual(i)) <= limit ? 1 : 0;
            kept -= weight[i] > 0 ? 0 : 1;
        }
        return solveWeighted();
    }

    private boolean solveWeighted() {
        double ee = 0;
        double en = 0;
        double eu = 0;
        double nn = 0;
        double nu = 0;
        double uu = fitsUp ? 0 : 1;
        double er = 0;
        double nr = 0;
        double ur = 0;
        for (int i = 0; i < size; i++) {
            double e = weight[i] * east[i];
            double n = weight[i] * north[i];
            double z = weight[i] * up[i];
            ee += e * east[i];
            en += e * north[i];
            eu += e * up[i];
            nn += n * north[i];
            nu += n * up[i];
            uu += z * up[i];
            er += e * velocity[i];
            nr += n * velocity[i];
            ur += z * velocity[i];
        }
        // Eliminating w leaves two equations in u and v.
        double a = ee - eu * eu / uu;
        double b = en - eu * nu / uu;
        double c = nn - nu * nu / uu;
        double determinant = a * c - b * b;
        if (!(determinant > 1e-12 * (ee + nn) * (ee + nn))) {
            return false;
        }
        inverseUu = c / determinant;
        inverseUv = -b / determinant;
        inverseVv = a / determinant;
        double eastSide = er - eu * ur / uu;
        double northSide = nr - nu * ur / uu;
        u = inverseUu * eastSide + inverseUv * northSide;
        v = inverseUv * eastSide + inverseVv * northSide;
        w = (ur - eu * u - nu * v) / uu;
        return true;
    }

    private double residual(int i) {
        return velocity[i] - (u * east[i] + v * north[i] + w * up[i]);
    }

    private double robustSigma() {
        for (int i = 0; i < size; i++) {
            scratch[i] = Math.abs(residual(i));
        }
        // The fit passes through as many samples as it has unknowns, so those say nothing of the scatter.
        return Ranks.SIGMA_PER_MAD * Ranks.quantileInPlace(scratch, size, 0.5 + 0.5 * unknowns() / size);
    }

    int unknowns() {
        return Math.min(size, fitsUp ? 3 : 2);
    }

    int size() {
        return size;
    }

    /** The number of samples that are not outliers. */
    int kept() {
        return kept;
    }

    /** Whether a sample is not an outlier. Samples count in the order in which they were added. */
    boolean isKept(int sample) {
        return weight[sample] > 0;
    }

    /** The reason for a fit that {@link #kept} fewer samples than needed. */
    Reason tooManyOutliers(double needed, Trace trace) {
        return trace.reason(
                Reason.NOISE,
                "Only {} of {} samples lie near a sine; the method needs {}.",
                kept,
                size,
                Math.ceil(needed - 1e-6));
    }

    /** The reason for a fit whose {@link #scatter} exceeds a limit in m/s. */
    Reason tooScattered(double limit, Trace trace) {
        return trace.reason(
                Reason.NOISE, "The samples scatter about the sine by {} m/s; the limit is {} m/s.", scatter(), limit);
    }

    /** The residual degrees of freedom: kept samples minus unknowns. */
    int residualFreedom() {
        return kept - unknowns();
    }

    Wind wind() {
        return new Wind(u, v);
    }

    double up() {
        return w;
    }

    /** By ray, the residuals of the one gate that was added; NaN for a missing sample or an outlier. */
    double[] residuals(float[] radial) {
        double[] residuals = new double[radial.length];
        int i = 0;
        for (int ray = 0; ray < radial.length; ray++) {
            residuals[ray] = Double.NaN;
            if (Float.isFinite(radial[ray])) {
                residuals[ray] = weight[i] > 0 ? residual(i) : Double.NaN;
                i++;
            }
        }
        return residuals;
    }

    /** How many times larger the horizontal wind's error is than with the same rays spread evenly round the circle. */
    double condition() {
        double horizontal = 0;
        for (int i = 0; i < size; i++) {
            horizontal += weight[i] * (east[i] * east[i] + north[i] * north[i]);
        }
        return Math.sqrt(horizontal * (inverseUu + inverseVv)) / 2;
    }

    /** m/s, the standard deviation of the kept residuals; NaN without residual degrees of freedom. */
    double scatter() {
        return residualFreedom() > 0 ? Math.sqrt(laggedSum(0) / residualFreedom()) : Double.NaN;
    }

    /**
     * The standard error of the speed, m/s. Neighbouring samples are correlated, so their effective number is that of a
     * first-order autoregression.
     */
    double speedError() {
        double squares = laggedSum(0);
        double correlation = squares > 0 ? Math.max(0, Math.min(0.95, laggedSum(1) / squares)) : 0;
        double speedSquared = u * u + v * v;
        double gain = speedSquared > 0
                ? (u * u * inverseUu + 2 * u * v * inverseUv + v * v * inverseVv) / speedSquared
                : (inverseUu + inverseVv) / 2;
        return scatter() * Math.sqrt(gain * (1 + correlation) / (1 - correlation));
    }

    private double laggedSum(int lag) {
        double sum = 0;
        for (int i = lag; i < size; i++) {
            sum += weight[i] * weight[i - lag] * residual(i) * residual(i - lag);
        }
        return sum;
    }
}
