package io.eddystream.turbulence.api;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.moments.RadialVariance;
import io.eddystream.turbulence.moments.Stresses;
import io.eddystream.turbulence.moments.Variances;
import io.eddystream.turbulence.numerics.Angles;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.sonic.Booms;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** Averages the results of sonics on the booms of one level of a mast, for any method. */
public final class BoomMean {
    private BoomMean() {}

    /** The mean of those booms that have a value. There is at least one result, and all are for one window. */
    public static EpsilonResult of(List<EpsilonResult> booms) {
        TimeRange window = shared(booms.stream().map(EpsilonResult::window).toList());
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

    /** The same for the method {@code variances}. Booms sample nearly the same eddies, so the error is averaged too. */
    public static VariancesResult ofVariances(List<VariancesResult> booms) {
        TimeRange window = shared(booms.stream().map(VariancesResult::window).toList());
        List<VariancesResult> used =
                booms.stream().filter(boom -> boom.variances().hasValue()).toList();
        return new VariancesResult(
                window,
                mean(booms, VariancesResult::height),
                used.isEmpty()
                        ? excluded(booms)
                        : average(used.stream().map(VariancesResult::variances).toList()),
                mean(used, VariancesResult::windSpeed),
                Angles.mean(used.stream()
                        .mapToDouble(VariancesResult::windDirection)
                        .toArray()),
                null,
                Double.NaN);
    }

    private static Variances excluded(List<VariancesResult> booms) {
        return Variances.without(
                booms.stream().mapToInt(boom -> boom.variances().samples()).sum(),
                booms.stream()
                        .flatMap(boom -> boom.variances().excluded().stream())
                        .collect(Collectors.toSet()));
    }

    private static Variances average(List<Variances> booms) {
        List<Stresses> stresses = booms.stream().map(Variances::stresses).toList();
        return new Variances(
                new Stresses(
                        mean(stresses, Stresses::uu),
                        mean(stresses, Stresses::vv),
                        mean(stresses, Stresses::ww),
                        mean(stresses, Stresses::uw),
                        mean(stresses, Stresses::vw),
                        mean(stresses, Stresses::tke)),
                mean(booms, Variances::intensity),
                mean(booms, Variances::wwError),
                mean(booms, Variances::skewness),
                mean(booms, Variances::kurtosis),
                RadialVariance.NONE,
                booms.stream().mapToInt(Variances::samples).sum(),
                Set.of(),
                booms.stream().flatMap(boom -> boom.warnings().stream()).collect(Collectors.toSet()));
    }

    private static TimeRange shared(List<TimeRange> windows) {
        Arguments.require(!windows.isEmpty(), "there are no booms to join");
        TimeRange first = windows.get(0);
        for (TimeRange window : windows) {
            if (!window.equals(first)) {
                throw new IllegalArgumentException("the booms' windows differ: " + first + " and " + window);
            }
        }
        return first;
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

    private static <T> double mean(List<T> booms, ToDoubleFunction<T> value) {
        return Series.mean(booms.stream().mapToDouble(value).toArray());
    }
}
