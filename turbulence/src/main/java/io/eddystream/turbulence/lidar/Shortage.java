package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.trace.Trace;

/** Says why a window holds too few samples. */
public final class Shortage {

    private Shortage() {}

    /**
     * Low SNR, if weak samples are at least half of the missing ones, outnumber the good ones, or would have made the
     * window sufficient. Otherwise too few samples.
     *
     * @param good samples that can be used
     * @param weak samples dropped for low SNR
     * @param needed samples that the method needs
     * @param expected samples of a full window
     */
    public static Reason reason(int good, int weak, double needed, double expected) {
        boolean decisive = good + weak >= needed || 2 * weak >= expected - good || weak > good;
        return weak > 0 && decisive ? Reason.LOW_SNR : Reason.TOO_FEW_SAMPLES;
    }

    /** The same, with a note of the counts. Where enough samples are good, the caller notes what else is lacking. */
    public static Reason reason(int good, int weak, double needed, double expected, Trace trace) {
        Reason reason = reason(good, weak, needed, expected);
        if (trace.isOn()) {
            trace.reason(
                    reason,
                    "Good samples: {}. Dropped for a weak signal: {}. The method needs {} good ones.",
                    good,
                    weak,
                    Math.ceil(needed - 1e-6));
        }
        return reason;
    }
}
