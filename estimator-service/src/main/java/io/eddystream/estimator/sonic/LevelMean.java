package io.eddystream.estimator.sonic;

import io.eddystream.estimator.EpsilonRecords;
import io.eddystream.estimator.Fields;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.api.BoomMean;
import io.eddystream.turbulence.api.EpsilonResult;
import io.eddystream.turbulence.api.TimeRange;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Joins the booms' records of one window into the level's, for any method. */
public final class LevelMean {
    private LevelMean() {}

    /** The mean of the booms that have a result. The booms' records are not changed. */
    public static EpsilonLevel of(List<EpsilonLevel> booms) {
        return EpsilonRecords.level(
                BoomMean.of(booms.stream().map(LevelMean::result).toList()));
    }

    private static EpsilonResult result(EpsilonLevel boom) {
        Estimate estimate = new Estimate(
                Fields.orNaN(boom.getEpsilon()),
                Fields.orNaN(boom.getEpsilonLow()),
                Fields.orNaN(boom.getEpsilonHigh()),
                boom.getSamples(),
                named(Reason.values(), Reason::label, boom.getExcluded()),
                named(Warning.values(), Warning::label, boom.getWarnings()));
        EpsilonResult.Details details = new EpsilonResult.Details(
                Fields.orNaN(boom.getSampleLength()),
                Fields.orNaN(boom.getIntegralScale()),
                Fields.orNaN(boom.getNoiseVariance()),
                Fields.orNaN(boom.getSigma()),
                Fields.orNaN(boom.getAnisotropy()),
                Fields.orNaN(boom.getEpsilonUpperLimit()));
        // A level does not hold its time.
        return new EpsilonResult(
                new TimeRange(0, 0),
                Fields.orNaN(boom.getHeight()),
                estimate,
                Fields.orNaN(boom.getWindSpeed()),
                Fields.orNaN(boom.getWindDirection()),
                null,
                details);
    }

    private static <E> Set<E> named(E[] all, Function<E, String> label, List<String> labels) {
        return Arrays.stream(all)
                .filter(item -> labels.contains(label.apply(item)))
                .collect(Collectors.toSet());
    }
}
