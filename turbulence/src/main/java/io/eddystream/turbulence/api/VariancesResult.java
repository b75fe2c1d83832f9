package io.eddystream.turbulence.api;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.evidence.EvidenceCollector;
import io.eddystream.turbulence.lidar.ScanType;
import io.eddystream.turbulence.moments.Stresses;
import io.eddystream.turbulence.moments.Variances;
import io.eddystream.turbulence.numerics.Rounding;
import io.eddystream.turbulence.probefit.LidarProfile;
import io.eddystream.turbulence.sonic.SonicVariances;
import io.eddystream.turbulence.sonic.SonicWindow;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One row of the method {@code variances} in {@code moments.csv}. A number that is not known is NaN.
 *
 * @param height m above the ground, to the centimetre
 * @param variances the moments, and their warnings or reasons
 * @param windSpeed m/s
 * @param windDirection degrees from true north that the wind comes from
 * @param scan the kind of scan that a lidar's result is from; null for a sonic
 * @param snr dB, the median signal-to-noise ratio of a lidar's samples, also where the window is excluded
 */
public record VariancesResult(
        TimeRange window,
        double height,
        Variances variances,
        double windSpeed,
        double windDirection,
        @Nullable ScanType scan,
        double snr) {

    /** The name of the method, by which an {@link EvidenceCollector} asks for its evidence. */
    public static final String METHOD = "variances";

    /** Rounds the height. */
    public VariancesResult {
        height = Double.isFinite(height) ? Rounding.toCentimetre(height) : Double.NaN;
    }

    /** The result of a sonic's window, usable or not. A window with too few samples has no wind either. */
    public static VariancesResult ofSonic(TimeRange time, SonicWindow window) {
        return ofSonic(time, window, SonicVariances.of(window));
    }

    /** The same result. If the collector wants this window, it gets the evidence. */
    public static VariancesResult ofSonic(TimeRange time, SonicWindow window, EvidenceCollector collector) {
        return collector.wantsWindow(time.start(), time.end())
                ? ofSonic(time, window, SonicVariances.of(window, collector))
                : ofSonic(time, window);
    }

    private static VariancesResult ofSonic(TimeRange time, SonicWindow window, Variances variances) {
        boolean known = !window.excluded().contains(Reason.TOO_FEW_SAMPLES);
        return new VariancesResult(
                time,
                window.mount().height(),
                variances,
                known ? window.wind().speed() : Double.NaN,
                known ? window.direction() : Double.NaN,
                null,
                Double.NaN);
    }

    /** @param hasDirection false for a wind of which only the speed is known */
    static VariancesResult ofLidar(TimeRange window, LidarProfile.VariancesLevel level, boolean hasDirection) {
        double direction = hasDirection ? level.wind().direction() : Double.NaN;
        return new VariancesResult(
                window, level.height(), level.variances(), level.wind().speed(), direction, level.scan(), level.snr());
    }

    public Instant start() {
        return Instant.ofEpochMilli(window.start());
    }

    public Instant end() {
        return Instant.ofEpochMilli(window.end());
    }

    /** The variances and covariances, m²/s². */
    public Stresses stresses() {
        return variances.stresses();
    }

    /** A copy with the values cleared and the reasons added; this result itself if there are no reasons. */
    VariancesResult excludedBy(Set<Reason> reasons) {
        if (reasons.isEmpty()) {
            return this;
        }
        Set<Reason> all = EnumSet.copyOf(reasons);
        all.addAll(variances.excluded());
        return new VariancesResult(
                window, height, Variances.without(variances.samples(), all), Double.NaN, Double.NaN, scan, snr);
    }
}
