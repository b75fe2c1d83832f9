package io.eddystream.turbulence.api;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One row of {@code mixing-height.csv}. Heights are m above the ground, and NaN where they are not known.
 *
 * @param status null exactly when {@code excluded} is not empty
 * @param height known only if the status is {@link Status#FOUND}
 * @param low a lower bound
 * @param high an upper bound
 * @param warnings those of ε at the gates that decide the result
 */
public record MixingHeightResult(
        TimeRange window,
        @Nullable Status status,
        double height,
        double low,
        double high,
        Set<Reason> excluded,
        Set<Warning> warnings) {
    /** Where the top of the mixed layer is. */
    public enum Status {
        FOUND,
        /** The air is turbulent as high as the lidar can tell. */
        ABOVE_RANGE,
        /** The air is quiet at the lowest gate that the lidar can judge. */
        BELOW_FIRST_GATE;

        /** The word used in tables and records, such as {@code above-range}. */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
