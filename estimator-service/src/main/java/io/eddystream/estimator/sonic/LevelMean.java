package io.eddystream.estimator.sonic;

import io.eddystream.estimator.Fields;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.numerics.Angles;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.sonic.Booms;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Joins the booms' records of one window into the level's, for any method. */
public final class LevelMean {
    private LevelMean() {}

    /** From those booms that have a result. It leaves them as they are. */
    public static EpsilonLevel of(List<EpsilonLevel> booms) {
        List<EpsilonLevel> used =
                booms.stream().filter(boom -> boom.getExcluded().isEmpty()).toList();
        EpsilonLevel level = Fields.level(
                // All booms give the height, so that it does not change with the wind's direction.
                Series.mean(values(booms, EpsilonLevel::getHeight)),
                Booms.mean(booms.stream().map(LevelMean::estimate).toList()),
                Series.mean(values(used, EpsilonLevel::getWindSpeed)),
                Angles.mean(values(used, EpsilonLevel::getWindDirection)));
        level.setIntegralScale(Fields.number(Series.mean(values(used, EpsilonLevel::getIntegralScale))));
        level.setNoiseVariance(Fields.number(Series.mean(values(used, EpsilonLevel::getNoiseVariance))));
        level.setSigma(Fields.number(Series.mean(values(used, EpsilonLevel::getSigma))));
        level.setEpsilonUpperLimit(upperLimit(level, booms));
        return level;
    }

    /** The largest of the booms' limits, for a level that is excluded as noise and not by rain or the operator. */
    private static @Nullable Float upperLimit(EpsilonLevel level, List<EpsilonLevel> booms) {
        Set<Reason> reasons = named(Reason.values(), Reason::label, level.getExcluded());
        if (!reasons.contains(Reason.NOISE)
                || reasons.contains(Reason.PRECIPITATION)
                || reasons.contains(Reason.OPERATOR)) {
            return null;
        }
        return booms.stream()
                .map(EpsilonLevel::getEpsilonUpperLimit)
                .filter(Objects::nonNull)
                .max(Float::compare)
                .orElse(null);
    }

    private static Estimate estimate(EpsilonLevel boom) {
        return new Estimate(
                number(boom.getEpsilon()),
                number(boom.getEpsilonLow()),
                number(boom.getEpsilonHigh()),
                boom.getSamples(),
                named(Reason.values(), Reason::label, boom.getExcluded()),
                named(Warning.values(), Warning::label, boom.getWarnings()));
    }

    private static <E> Set<E> named(E[] all, Function<E, String> label, List<String> labels) {
        return Arrays.stream(all)
                .filter(item -> labels.contains(label.apply(item)))
                .collect(Collectors.toSet());
    }

    private static double[] values(List<EpsilonLevel> booms, Function<EpsilonLevel, @Nullable Number> field) {
        return booms.stream().mapToDouble(boom -> number(field.apply(boom))).toArray();
    }

    private static double number(@Nullable Number value) {
        return value == null ? Double.NaN : value.doubleValue();
    }
}
