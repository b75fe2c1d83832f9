package io.eddystream.estimator.sonic;

import io.eddystream.estimator.EpsilonRecords;
import io.eddystream.estimator.Fields;
import io.eddystream.estimator.VariancesRecords;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.MomentsLevel;
import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.api.BoomMean;
import io.eddystream.turbulence.api.EpsilonResult;
import io.eddystream.turbulence.api.TimeRange;
import io.eddystream.turbulence.api.VariancesResult;
import io.eddystream.turbulence.moments.RadialVariance;
import io.eddystream.turbulence.moments.Stresses;
import io.eddystream.turbulence.moments.Variances;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Joins the booms' records of one window into the level's, for any method. */
public final class LevelMean {
    /** A level does not hold its time. */
    private static final TimeRange ANY_TIME = new TimeRange(0, 0);

    private LevelMean() {}

    /** The mean of the booms that have a result. The booms' records are not changed. */
    public static EpsilonLevel of(List<EpsilonLevel> booms) {
        return EpsilonRecords.level(
                BoomMean.of(booms.stream().map(LevelMean::result).toList()));
    }

    /** The same for the method {@code variances}. */
    public static MomentsLevel ofVariances(List<MomentsLevel> booms) {
        return VariancesRecords.level(
                BoomMean.ofVariances(booms.stream().map(LevelMean::variances).toList()));
    }

    private static VariancesResult variances(MomentsLevel boom) {
        Variances variances = new Variances(
                new Stresses(
                        Fields.orNaN(boom.getAlongWindVariance()),
                        Fields.orNaN(boom.getCrossWindVariance()),
                        Fields.orNaN(boom.getVerticalVariance()),
                        Fields.orNaN(boom.getUw()),
                        Fields.orNaN(boom.getVw()),
                        Fields.orNaN(boom.getTke())),
                Fields.orNaN(boom.getTurbulenceIntensity()),
                Fields.orNaN(boom.getVerticalVarianceError()),
                Fields.orNaN(boom.getVerticalSkewness()),
                Fields.orNaN(boom.getVerticalKurtosis()),
                RadialVariance.NONE,
                boom.getSamples(),
                named(Reason.values(), Reason::label, boom.getExcluded()),
                named(Warning.values(), Warning::label, boom.getWarnings()));
        return new VariancesResult(
                ANY_TIME,
                boom.getHeight(),
                variances,
                Fields.orNaN(boom.getWindSpeed()),
                Fields.orNaN(boom.getWindDirection()),
                null,
                Double.NaN);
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
        return new EpsilonResult(
                ANY_TIME,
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
