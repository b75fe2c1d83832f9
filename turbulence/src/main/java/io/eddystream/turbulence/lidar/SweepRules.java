package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.trace.Trace;

/**
 * The options that the methods for cones and sectors share.
 *
 * @param minCoverage the share of the window's rays that must be good
 * @param minScans with fewer scans, fluctuations are taken about the sine fit and not about each azimuth's mean
 * @param lags how many steps of azimuth the structure function spans
 * @param outlierSigmas a sample more than this many robust standard deviations from the sine fit is an outlier
 * @param minSpeedRatio a gate that moves less than this many times as fast as the wind gets a warning; 0 for none
 * @param maxMisfit a larger relative root-mean-square departure from the model gets a warning
 */
public record SweepRules(
        double minCoverage, int minScans, int lags, double outlierSigmas, double minSpeedRatio, double maxMisfit) {

    public static final SweepRules DEFAULT = new SweepRules(0.7, 5, 30, 6, 1.5, 0.3);

    /** m²/s²; a smaller structure function is the rounding of the samples, as when a lidar repeats one value. */
    static final double RESOLUTION = 1e-8;

    /** The warning for a misfit above {@link #maxMisfit}. */
    Warning poorFit(double misfit, Trace trace) {
        return trace.warning(
                Warning.POOR_FIT,
                "The structure function departs from the model by {} % (root mean square); the method warns"
                        + " above {} %.",
                100 * misfit,
                100 * maxMisfit);
    }
}
