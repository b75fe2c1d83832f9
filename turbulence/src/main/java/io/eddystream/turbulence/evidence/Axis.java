package io.eddystream.turbulence.evidence;

/**
 * One axis of a plot.
 *
 * @param quantity such as "Frequency"
 * @param unit such as "Hz"; empty for a pure number
 */
public record Axis(String quantity, String unit, boolean logarithmic) {
    public static Axis linear(String quantity, String unit) {
        return new Axis(quantity, unit, false);
    }

    public static Axis log(String quantity, String unit) {
        return new Axis(quantity, unit, true);
    }
}
