package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;

/**
 * The results of cones or sectors at one height. A number that the method or the data do not give is NaN.
 *
 * @param height m above the lidar
 * @param noiseVariance m²/s²; from cones it can be negative
 * @param sigma m/s, the standard deviation of the radial velocity at a point
 * @param integralScale m
 * @param misfit γ, the relative root-mean-square departure of the structure function from the model
 * @param tke m²/s², turbulent kinetic energy
 * @param uw m²/s², the vertical flux of momentum along the wind
 * @param vw m²/s², that across the wind, positive to its left
 * @param lacksLargeEddies whether energy, scale and fluxes come from so few scans, or so short a time, that they are
 *     underestimated
 */
public record SweepLevel(
        double height,
        Estimate estimate,
        Wind wind,
        double noiseVariance,
        double sigma,
        double integralScale,
        double misfit,
        double tke,
        double uw,
        double vw,
        boolean lacksLargeEddies) {

    static SweepLevel without(double height, Fluctuations data, Reason reason) {
        return without(height, Estimate.without(data.samples(), reason), data.wind());
    }

    /** The same height without its values. */
    public SweepLevel excludedBy(Reason reason) {
        return without(height, Estimate.without(estimate.samples(), reason), Wind.UNKNOWN);
    }

    private static SweepLevel without(double height, Estimate estimate, Wind wind) {
        double none = Double.NaN;
        return new SweepLevel(height, estimate, wind, none, none, none, none, none, none, none, false);
    }
}
