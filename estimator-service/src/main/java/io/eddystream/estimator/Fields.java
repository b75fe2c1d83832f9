package io.eddystream.estimator;

import io.eddystream.platform.network.Span;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.Window;
import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.api.TimeRange;
import io.eddystream.turbulence.numerics.Rounding;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns the library's values into the fields of result records, where a missing number is null and never NaN. */
public final class Fields {
    private Fields() {}

    /** A level with all that every method has. Height, speed and direction can be NaN. */
    public static EpsilonLevel level(double height, Estimate estimate, double windSpeed, double windDirection) {
        EpsilonLevel level = new EpsilonLevel();
        level.setHeight(Double.isFinite(height) ? height(height) : null);
        level.setEpsilon(number(estimate.epsilon()));
        level.setEpsilonLow(number(estimate.low()));
        level.setEpsilonHigh(number(estimate.high()));
        level.setWindSpeed(number(windSpeed));
        level.setWindDirection(direction(windDirection));
        level.setSamples(estimate.samples());
        level.setExcluded(reasons(estimate.excluded()));
        level.setWarnings(warnings(estimate.warnings()));
        return level;
    }

    /** A height rounded to the centimetre, so that the same gate has the same height in every record. */
    public static double height(double metres) {
        return Rounding.toCentimetre(metres);
    }

    public static @Nullable Float number(double value) {
        float narrowed = (float) value;
        return Float.isFinite(narrowed) ? narrowed : null;
    }

    /** A direction in [0, 360), also after rounding to a float. */
    public static @Nullable Float direction(double degrees) {
        return number((float) degrees % 360);
    }

    public static Span span(Window window) {
        return Span.of(window.getStart(), window.getEnd());
    }

    public static Span span(TimeRange range) {
        return new Span(range.start(), range.end());
    }

    public static TimeRange range(Span span) {
        return new TimeRange(span.start(), span.end());
    }

    /** A field's value as the library takes it. */
    public static double orNaN(@Nullable Number value) {
        return value == null ? Double.NaN : value.doubleValue();
    }

    public static List<String> reasons(Set<Reason> reasons) {
        return labels(reasons, Reason::label);
    }

    public static List<String> warnings(Set<Warning> warnings) {
        return labels(warnings, Warning::label);
    }

    /** The labels in the order of the enum's declaration, whatever the order of the set. */
    private static <E extends Enum<E>> List<String> labels(Set<E> set, Function<E, String> label) {
        if (set.isEmpty()) {
            return List.of();
        }
        List<String> labels = new ArrayList<>(set.size());
        for (E item : EnumSet.copyOf(set)) {
            labels.add(label.apply(item));
        }
        return labels;
    }
}
