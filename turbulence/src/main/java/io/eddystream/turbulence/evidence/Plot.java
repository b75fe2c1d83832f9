package io.eddystream.turbulence.evidence;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Curves on one pair of axes.
 *
 * @param name identifies the plot within its evidence, such as {@code spectrum-w}
 * @param caption a sentence or two on how to read it; can be empty
 * @param second another scale for x, or null
 */
public record Plot(
        String name,
        String title,
        String caption,
        Axis x,
        Axis y,
        List<Curve> curves,
        @Nullable SecondAxis second) {
    /** A quantity that is x times a positive factor, as the wavenumber is the frequency times 2π / U. */
    public record SecondAxis(Axis axis, double factor) {}

    public Plot {
        curves = List.copyOf(curves);
    }

    public Plot(String name, String title, String caption, Axis x, Axis y, List<Curve> curves) {
        this(name, title, caption, x, y, curves, null);
    }

    /** A copy with a second scale for x. Without a positive factor, as in a calm, it has none. */
    public Plot withSecondAxis(Axis axis, double factor) {
        boolean usable = factor > 0 && Double.isFinite(factor);
        return new Plot(name, title, caption, x, y, curves, usable ? new SecondAxis(axis, factor) : null);
    }
}
