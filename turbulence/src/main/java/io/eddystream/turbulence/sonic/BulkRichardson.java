package io.eddystream.turbulence.sonic;

/**
 * The bulk Richardson number of Bonin et al. (2016), eq. 1: Ri = (g / θ) (Δθ / Δz) z² / V², with no wind at the ground.
 * It needs thermometers that agree to a small part of Δθ, which uncalibrated sonics do not.
 */
public final class BulkRichardson {

    /** J/(kg K), of dry air at constant pressure. */
    private static final double HEAT_CAPACITY = 1005;

    private BulkRichardson() {}

    /**
     * A mean air temperature.
     *
     * @param height m above ground
     * @param temperature K
     */
    public record Level(double height, double temperature) {}

    /** Ri for the wind speed at a height, from two temperatures; NaN when they share a height or there is no wind. */
    public static double of(Level lower, Level upper, double height, double speed, double gravity) {
        double lapse = gravity / HEAT_CAPACITY;
        double below = lower.temperature() + lapse * lower.height();
        double above = upper.temperature() + lapse * upper.height();
        double gradient = (above - below) / (upper.height() - lower.height());
        double number = gravity / ((above + below) / 2) * gradient * height * height / (speed * speed);
        return Math.abs(number) <= Float.MAX_VALUE ? number : Double.NaN;
    }
}
