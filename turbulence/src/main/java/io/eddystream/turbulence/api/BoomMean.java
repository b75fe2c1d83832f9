package io.eddystream.turbulence.api;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.numerics.Angles;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.sonic.Booms;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;

/** Averages the results of sonics on the booms of one level of a mast, for any method. */
public final class BoomMean {
    private BoomMean() {}

    /** The mean of those booms that have a value. There is at least one result, and all are for one window. */
    public static EpsilonResult of(List<EpsilonResult> booms) {
        Arguments.require(!booms.isEmpty(), "there are no booms to join");
        TimeRange window = booms.get(0).window();
        for (EpsilonResult boom : booms) {
            if (!boom.window().equals(window)) {
                throw new IllegalArgumentException("the booms' windows differ: " + window + " and " + boom.window());
            }
        }
        List<EpsilonResult> used =
                booms.stream().filter(boom -> boom.estimate().hasValue()).toList();
        Estimate estimate =
                Booms.mean(booms.stream().map(EpsilonResult::estimate).toList());
        return new EpsilonResult(
                window,
                // The height is the mean of all booms, so that it does not change with the wind's direction.
                mean(booms, EpsilonResult::height),
                estimate,
                mean(used, EpsilonResult::windSpeed),
                Angles.mean(
                        used.stream().mapToDouble(EpsilonResult::windDirection).toArray()),
                null,
                new EpsilonResult.Details(
                        Double.NaN,
                        mean(used, boom -> boom.details().integralScale()),
                        mean(used, boom -> boom.details().noiseVariance()),
                        mean(used, boom -> boom.details().sigma()),
                        Double.NaN,
                        upperLimit(estimate.excluded(), booms)));
    }

    /**
     * The largest of the booms' upper limits, for a level that is excluded as noise and not by rain or the operator.
     */
    private static double upperLimit(Set<Reason> reasons, List<EpsilonResult> booms) {
        if (!reasons.contains(Reason.NOISE)
                || reasons.contains(Reason.PRECIPITATION)
                || reasons.contains(Reason.OPERATOR)) {
            return Double.NaN;
        }
        return booms.stream()
                .mapToDouble(boom -> boom.details().upperLimit())
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
    }

    private static double mean(List<EpsilonResult> booms, ToDoubleFunction<EpsilonResult> value) {
        return Series.mean(booms.stream().mapToDouble(value).toArray());
    }
}
