package io.eddystream.turbulence.api;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.sonic.SonicSeries;
import java.util.Optional;
import java.util.Set;

/** The source of a sonic's samples after quality control: memory, or a service's store. */
public interface SonicSource {
    /** The samples on a grid that starts with the range; empty if none were logged there. The caller may change them. */
    Optional<Samples> samples(TimeRange range);

    /** Reasons for exclusion that the samples cannot show, such as rain. */
    Set<Reason> excluded(TimeRange range);

    /**
     * A series, and the sonic's mounting according to its file.
     *
     * @param height m above the ground; NaN if the file does not say
     * @param bearing degrees from true north that a wind along +u comes from; NaN if the file does not say
     */
    record Samples(SonicSeries series, double height, double bearing) {}
}
