package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.Reason;
import org.jspecify.annotations.Nullable;

/**
 * The wind at one level, or why there is none.
 *
 * @param wind unknown exactly when there is a reason
 * @param up m/s; NaN where the scan is too low to measure it
 * @param speedError m/s, the fit's formal standard error; NaN without residual degrees of freedom
 * @param samples how many samples the fit kept
 * @param excluded why there is no wind
 */
public record WindFit(
        Wind wind,
        double up,
        double speedError,
        int samples,
        @Nullable Reason excluded) {

    static WindFit without(int samples, Reason reason) {
        return new WindFit(Wind.UNKNOWN, Double.NaN, Double.NaN, samples, reason);
    }
}
