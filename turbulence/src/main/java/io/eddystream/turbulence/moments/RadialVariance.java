package io.eddystream.turbulence.moments;

/**
 * The variance of the velocity along a lidar's beam, and its corrections, in m²/s².
 *
 * @param raw as recorded
 * @param noise the part of that which is the instrument's noise
 * @param probeLoss what the range weight and the dwell averaged away; NaN if it is not known
 */
public record RadialVariance(double raw, double noise, double probeLoss) {
    public static final RadialVariance NONE = new RadialVariance(Double.NaN, Double.NaN, Double.NaN);

    /** The variance of the air's motion as the probe sees it. */
    public double resolved() {
        return raw - noise;
    }

    /** The variance at a point; only the resolved part if the probe's loss is not known. */
    public double total() {
        return Double.isNaN(probeLoss) ? resolved() : resolved() + probeLoss;
    }
}
