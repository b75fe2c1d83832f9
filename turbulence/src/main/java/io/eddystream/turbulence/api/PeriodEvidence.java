package io.eddystream.turbulence.api;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.evidence.EvidenceCollector;
import io.eddystream.turbulence.lidar.Precipitation;
import io.eddystream.turbulence.trace.Focus;
import io.eddystream.turbulence.trace.Trace;
import java.util.EnumSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Hands the evidence of the wanted result of a {@link LidarPeriod} to its collector, with the exclusions that the
 * method does not know of.
 *
 * @param collector null in ordinary work, when the focus wants nothing
 */
record PeriodEvidence(
        @Nullable EvidenceCollector collector, Focus focus, LidarSource source, TimeRange period, double lensHeight) {
    boolean isOf(String method) {
        return collector != null && collector.method().equals(method);
    }

    /**
     * @param height m above the lens
     * @param from s after the period's start at which the result's samples start
     */
    void add(
            TimeRange window,
            double height,
            Precipitation rain,
            double from,
            double to,
            Set<Reason> own,
            Set<Warning> warnings) {
        Trace trace = focus.kept();
        if (own.contains(Reason.PRECIPITATION)) {
            rain.explain(from, to, height, trace);
        }
        Set<Reason> excluded = EnumSet.noneOf(Reason.class);
        excluded.addAll(source.excluded(window));
        excluded.addAll(source.excluded(
                new TimeRange(period.start() + Math.round(from * 1000), period.start() + Math.round(to * 1000))));
        excluded.forEach(trace::imposed);
        excluded.addAll(own);
        trace.addTo(Objects.requireNonNull(collector), excluded, excluded.isEmpty() ? warnings : Set.of());
    }

    void add(EpsilonResult result, Precipitation rain, double from, double to) {
        Estimate estimate = result.estimate();
        add(result.window(), result.height() - lensHeight, rain, from, to, estimate.excluded(), estimate.warnings());
    }

    /** For a result whose window is the period, at a height above the lens. */
    void addIfWanted(double height, Precipitation rain, Set<Reason> own, Set<Warning> warnings) {
        double seconds = period.length() / 1e3;
        if (focus.wants(0, seconds, height)) {
            add(period, height, rain, 0, seconds, own, warnings);
        }
    }

    void addIfWanted(EpsilonResult result, Precipitation rain) {
        addIfWanted(
                result.height() - lensHeight,
                rain,
                result.estimate().excluded(),
                result.estimate().warnings());
    }

    void addIfWanted(VariancesResult result, Precipitation rain) {
        addIfWanted(
                result.height() - lensHeight,
                rain,
                result.variances().excluded(),
                result.variances().warnings());
    }
}
