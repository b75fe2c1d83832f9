package io.eddystream.turbulence;

import java.util.Locale;

/** A reason to doubt a value. The value is still reported. */
public enum Warning {
    /** The structure function or spectrum is far from its inertial-range slope. */
    SLOPE,
    /** The scales used reach beyond the inertial range. */
    OUTER_SCALE,
    /** The turbulence intensity is so high that Taylor's hypothesis of frozen turbulence is doubtful. */
    HIGH_INTENSITY,
    /** The probe averages over much of the scales used, and the method does not allow for it. */
    PROBE_AVERAGING,
    /** Instrument noise is a large part of the signal. */
    WEAK_SIGNAL,
    /** The scan is not much faster than the wind. */
    SLOW_SCAN,
    /** The scan does not meet a geometric condition of the method. */
    SCAN_GEOMETRY,
    /** The method is known to fail in stable air. */
    STABLE_AIR,
    /** The sample length could not be chosen as asked, or was held at a limit. */
    SAMPLE_LENGTH,
    /** The model does not describe the data. */
    POOR_FIT,
    /** Outliers were removed before the fit. */
    OUTLIERS,
    /** The wind or the turbulence changed much within the window. */
    UNSTEADY,
    /** Components or beams give rates that differ by more than their errors. */
    ANISOTROPY,
    /**
     * The value depends mostly on the priors for the eddies' size and for the shear, because the data constrain these
     * weakly.
     */
    PRIOR,
    /** Wind shear distorts the eddies at the scales used. */
    SHEAR,
    /** ε changes by a factor of several within the probe volume, as at the edge of a wake. */
    UNEVEN,
    /** A sonic's w does not behave like a vertical wind, as when columns are swapped or the flow is steep. */
    SUSPECT_W,
    /** A logger repeats the sonic's samples so unevenly that the repeats cannot be removed. */
    REPEATS,
    /** The lidar's schedule gave this scan less than half of the window. */
    PARTIAL_WINDOW,
    /** The wind was measured at another height. */
    EXTRAPOLATED_WIND,
    /** A wind's error is over half of its speed, or is not known. */
    UNCERTAIN,
    /** The settings have changed, and the files are not there to apply them. Only a running network gives it. */
    EARLIER_SETTINGS;

    private final String label = name().toLowerCase(Locale.ROOT).replace('_', '-');

    /** The word used in tables and records, such as {@code poor-fit}. */
    public String label() {
        return label;
    }
}
