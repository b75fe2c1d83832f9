package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.trace.Trace;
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

    /** m/s. A wind with a smaller error is good enough to advect eddies, however light it is. */
    static final double SMALL_ERROR = 1;

    /** Whether there is a wind whose error is over half of its speed, or is not known. */
    public boolean isUncertain() {
        return wind.isKnown() && !(speedError <= wind.speed() / 2);
    }

    /** Notes why the wind {@link #isUncertain}, if it is. */
    void noteUncertainty(Trace trace) {
        if (isUncertain() && Double.isNaN(speedError)) {
            trace.warning(
                    Warning.UNCERTAIN, "The sine passes through all {} samples, so its error is not known.", samples);
        } else if (isUncertain()) {
            trace.warning(
                    Warning.UNCERTAIN,
                    "The speed is {} m/s and its standard error {} m/s; the method warns above half.",
                    wind.speed(),
                    speedError);
        }
    }

    /** Whether a wind of this speed and error, in m/s, is too uncertain for the methods to use. */
    public static boolean isUseless(double speed, double speedError) {
        return speedError > Math.max(SMALL_ERROR, speed / 2);
    }

    static WindFit without(int samples, Reason reason) {
        return new WindFit(Wind.UNKNOWN, Double.NaN, Double.NaN, samples, reason);
    }
}
