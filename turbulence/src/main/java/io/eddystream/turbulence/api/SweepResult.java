package io.eddystream.turbulence.api;

import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.lidar.ScanType;
import io.eddystream.turbulence.lidar.SweepLevel;
import io.eddystream.turbulence.model.VonKarman;
import java.util.EnumSet;
import java.util.Set;

/**
 * The results of cones or sectors at one height.
 *
 * @param moments energy, scales and fluxes; the height in this record is measured from the lens
 */
public record SweepResult(EpsilonResult epsilon, SweepLevel moments) {

    static SweepResult of(TimeRange window, double height, ScanType scan, SweepLevel level) {
        EpsilonResult.Details details = new EpsilonResult.Details(
                Double.NaN, level.integralScale(), level.noiseVariance(), level.sigma(), Double.NaN, Double.NaN);
        return new SweepResult(
                EpsilonResult.ofLidar(window, height, scan, level.wind(), level.estimate(), details), level);
    }

    /** m, von Kármán's outer scale. */
    public double outerScale() {
        return moments.integralScale() / VonKarman.INTEGRAL_PER_OUTER_SCALE;
    }

    /** The warnings of ε, and one more if the scans were too few to sample the large eddies. */
    public Set<Warning> momentWarnings() {
        Set<Warning> warnings = EnumSet.noneOf(Warning.class);
        warnings.addAll(moments.estimate().warnings());
        if (moments.lacksLargeEddies()) {
            warnings.add(Warning.SCAN_GEOMETRY);
        }
        return warnings;
    }
}
