package io.eddystream.turbulence.lidar;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The fits of one scan, or of one window of beam swinging.
 *
 * @param start s
 * @param end s
 * @param heights m above the lidar, rising
 * @param fits one for each height
 */
public record ScanWind(double start, double end, double[] heights, List<WindFit> fits) {

    /** The winds alone, as a {@link WindField} takes them. */
    WindProfile profile() {
        return new WindProfile(
                start,
                end,
                heights,
                each(fit -> fit.wind().east()),
                each(fit -> fit.wind().north()));
    }

    private double[] each(ToDoubleFunction<WindFit> component) {
        return fits.stream()
                .mapToDouble(fit -> WindFit.isUseless(fit.wind().speed(), fit.speedError())
                        ? Double.NaN
                        : component.applyAsDouble(fit))
                .toArray();
    }
}
