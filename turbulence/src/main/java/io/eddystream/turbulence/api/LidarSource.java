package io.eddystream.turbulence.api;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.sonic.Fluxes;
import java.util.List;
import java.util.Set;

/** The source of a lidar's rays after quality control: memory, or a service's store. */
public interface LidarSource {
    /** The rays within the range, as {@link RayJoiner#join} gives them. The caller may change them. */
    List<Rays> rays(TimeRange range, boolean withSamples);

    /** The wind profiles whose windows start within the range, in order of time. Others that overlap it may be added. */
    List<WindResult> winds(TimeRange range);

    /** The site's stability at a time, in milliseconds since 1970. */
    Fluxes.Stability stability(long time);

    /** Reasons for exclusion that the samples cannot show, such as rain. */
    Set<Reason> excluded(TimeRange range);
}
