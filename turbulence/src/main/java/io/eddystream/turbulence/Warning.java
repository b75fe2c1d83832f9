package io.eddystream.turbulence;

import java.util.Locale;

/** A reason to doubt a value. The value is still reported. */
public enum Warning {
    SLOPE("The structure function or spectrum is far from its inertial-range slope."),
    OUTER_SCALE("The scales used reach beyond the inertial range."),
    HIGH_INTENSITY("The turbulence intensity is so high that Taylor's hypothesis of frozen turbulence is doubtful."),
    PROBE_AVERAGING("The probe averages over much of the scales used, and the method does not allow for it."),
    WEAK_SIGNAL("Instrument noise is a large part of the signal."),
    SLOW_SCAN("The scan is not much faster than the wind."),
    SCAN_GEOMETRY("The scan does not meet a geometric condition of the method."),
    STABLE_AIR("The method is known to fail in stable air."),
    SAMPLE_LENGTH("The sample length could not be chosen as asked, or was held at a limit."),
    POOR_FIT("The model does not describe the data."),
    OUTLIERS("Outliers were removed before the fit."),
    UNSTEADY("The wind or the turbulence changed much within the window."),
    ANISOTROPY("Components or beams give rates that differ by more than their errors."),
    PRIOR("The value depends mostly on the assumed eddy size and shear, which the data constrain weakly."),
    SHEAR("Wind shear distorts the eddies at the scales used."),
    UNEVEN("ε changes by a factor of several within the probe volume, as at the edge of a wake."),
    SUSPECT_W("A sonic's w does not behave like a vertical wind, as when columns are swapped or the flow is steep."),
    REPEATS("A logger repeats the sonic's samples so unevenly that the repeats cannot be removed."),
    PARTIAL_WINDOW("The lidar's schedule gave this scan less than half of the window."),
    EXTRAPOLATED_WIND("The wind was measured at another height."),
    UNCERTAIN("The error of a wind, or of a lidar's tke, is over half of its value or is not known."),
    EARLIER_SETTINGS(
            "The settings have changed, and the files are not there to apply them. Only a running network gives it.");

    private final String label = name().toLowerCase(Locale.ROOT).replace('_', '-');
    private final String meaning;

    Warning(String meaning) {
        this.meaning = meaning;
    }

    /** The word used in tables and records, such as {@code poor-fit}. */
    public String label() {
        return label;
    }

    /** What it means, in a sentence or two for users. */
    public String meaning() {
        return meaning;
    }
}
