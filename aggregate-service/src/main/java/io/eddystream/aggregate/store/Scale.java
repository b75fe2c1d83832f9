package io.eddystream.aggregate.store;

import java.util.Locale;
import java.util.Set;

/** How the values of a {@link Quantity} are spread, which decides the statistics and the axes that suit it. */
public enum Scale {
    /** Positive values that span decades. */
    LOG,
    LINEAR,
    /** Values on both sides of zero, which have no logarithm or ratio. */
    SIGNED,
    /** Bearings in degrees. */
    ANGLE;

    private static final Set<String> LOG_COLUMNS = Set.of(
            "edr",
            "edr_low",
            "edr_high",
            "w_variance",
            "u_variance",
            "v_variance",
            "tke",
            "raw_variance",
            "corrected_variance",
            "w_variance_error",
            "integral_scale",
            "integral_time",
            "outer_scale");

    private static final Set<String> SIGNED_COLUMNS = Set.of(
            "w",
            "uw",
            "vw",
            "heat_flux",
            "w_skewness",
            "obukhov_length",
            "bulk_richardson",
            "mean_u",
            "mean_v",
            "mean_w",
            "anisotropy",
            "noise_variance");

    /** It goes by the column's name and unit, so that columns of one name in different tables can be compared. */
    static Scale of(Column<?> column) {
        ColumnUnit unit = column.description().unit();
        if (unit.equals(ColumnUnit.DEGREES)) {
            return ANGLE;
        }
        if (unit.equals(ColumnUnit.M2_PER_S3) || LOG_COLUMNS.contains(column.name())) {
            return LOG;
        }
        return SIGNED_COLUMNS.contains(column.name()) ? SIGNED : LINEAR;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
