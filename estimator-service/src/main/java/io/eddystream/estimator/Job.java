package io.eddystream.estimator;

import io.eddystream.platform.methods.Method;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.Flux;
import io.eddystream.schemas.MixingHeight;
import io.eddystream.schemas.MomentsLevel;
import io.eddystream.schemas.Weather;
import io.eddystream.schemas.WindLevel;
import io.eddystream.schemas.WindProfile;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.evidence.EvidenceCollector;
import io.eddystream.turbulence.lidar.Rays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The work of one method on one period of one instrument: what it can read and where its results go. Reading beyond the
 * declared {@link Reach} is an error. Arrays that it returns are the caller's own; records are shared and must not be
 * changed.
 *
 * <p>A result's window must start within the period. Levels given twice for one window are joined into one profile and
 * sorted by height. Where rain or the operator excludes a window, the engine removes the values and adds the reason.
 */
public interface Job {

    /** The setup in force for this period. */
    Setup setup();

    /** This method's options. */
    Settings options();

    Span period();

    /** A sonic's samples on a grid that starts with the span; empty if it logged none there, good or bad. */
    Optional<SonicSamples> sonic(Span span);

    /** A lidar's rays within the span, in the order of their groups' first rays. Times count from the span's start. */
    List<Rays> rays(Span span);

    /** The same groups with ranges, times and angles but no velocity or SNR: a cheap way to read the scan pattern. */
    List<Rays> pointing(Span span);

    /**
     * The wind profiles whose windows start within the span, in order of time. From a sonic or a weather station they
     * have one level, and those that only overlap the span are included.
     */
    List<WindProfile> winds(Span span);

    /** The site's stability class at this time: stable, unstable or neutral. */
    Optional<String> stability(long time);

    /** The readings that overlap the span, by station and time. Those that cover over three hours are left out. */
    List<Weather> weather(Span span);

    /** Precipitation and the operator's exclusions, for a method whose sample is wider than its window. */
    Set<Reason> excluded(Span span);

    void reportEpsilon(Span window, List<EpsilonLevel> levels);

    void reportWind(Span window, List<WindLevel> levels);

    void reportMoments(Span window, List<MomentsLevel> levels);

    /** Reports a flux record. The engine fills in its window. */
    void reportFlux(Span window, Flux flux);

    /** Reports a mixing height. The engine fills in its window. By default it is not kept. */
    default void reportMixingHeight(Span window, MixingHeight height) {}

    /** Where a method puts its curves and notes. It is empty unless a result is being explained. */
    default Optional<EvidenceCollector> evidence() {
        return Optional.empty();
    }

    /** The collector, if it is a result of this method that is being explained. */
    default Optional<EvidenceCollector> evidence(Method method) {
        return evidence().filter(collector -> collector.method().equals(method.name()));
    }
}
