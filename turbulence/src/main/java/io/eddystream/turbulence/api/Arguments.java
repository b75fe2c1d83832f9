package io.eddystream.turbulence.api;

import io.eddystream.turbulence.numerics.Ranks;
import io.eddystream.turbulence.numerics.Series;
import java.time.Instant;
import java.util.List;

/** Checks of a caller's arguments. Each error message gives the value and what is wrong with it. */
final class Arguments {
    private Arguments() {}

    static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }

    /** Checks that a value lies in a range. NaN is refused. */
    static void within(String name, double value, double least, double most, String unit) {
        if (!(value >= least && value <= most)) {
            throw new IllegalArgumentException(
                    name + " is " + value + ", but must be from " + least + " to " + most + " " + unit);
        }
    }

    /** Windows are aligned with midnight UTC, so their step must divide a day. */
    static void dividesADay(String name, int seconds) {
        require(86_400 % seconds == 0, name + " is " + seconds + " s, which does not divide a day");
    }

    static void sameLength(String name, int length, String other, int otherLength) {
        if (length != otherLength) {
            throw new IllegalArgumentException(
                    name + " has " + length + " values, but " + other + " has " + otherLength);
        }
    }

    /** The median of the values that are not NaN; NaN if there are none. It reveals a wrong unit despite outliers. */
    static double median(float[] values) {
        return Ranks.median(Series.slice(values, 0, values.length));
    }

    /** Microseconds since 1970, for a time from 1900 to 2200. */
    static long micros(Instant start) {
        require(
                start.isAfter(Instant.parse("1900-01-01T00:00:00Z"))
                        && start.isBefore(Instant.parse("2200-01-01T00:00:00Z")),
                "start is " + start + ", but must be from 1900 to 2200");
        return start.getEpochSecond() * 1_000_000 + start.getNano() / 1000;
    }

    /** Refuses to explain a result that was not computed again. */
    static void requireAmong(EpsilonResult result, List<EpsilonResult> again) {
        require(again.contains(result), "this analysis, recording and method do not give the result " + result);
    }
}
