package io.eddystream.ingest.table;

import io.eddystream.ingest.read.Problem;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;

/** The time and values of one row. The object is reused for the next row, so copy it to keep it. */
final class Sample {
    static final int VALUES = 6;
    /** The value of {@link #time} when there is none. */
    static final long NEVER = Long.MIN_VALUE;

    /** Microseconds since 1970, UTC. */
    long time;
    /** From 1; 0 in a binary file. */
    long line;
    /** The byte at which a binary row starts, or -1. */
    long offset;

    final float[] values = new float[VALUES];
    /** A weather station's readings of rain, one for each gauge. */
    List<RainGauge.Value> rain = List.of();

    Sample set(Sample other) {
        time = other.time;
        line = other.line;
        offset = other.offset;
        rain = other.rain;
        System.arraycopy(other.values, 0, values, 0, VALUES);
        return this;
    }

    int fingerprint() {
        return Arrays.hashCode(values);
    }

    /** Whether this is the other row once more, with the same time and values. */
    boolean repeats(Sample other) {
        return time == other.time && Arrays.equals(values, other.values);
    }

    String place() {
        if (line > 0) {
            return Problem.line(line);
        }
        return offset >= 0 ? Problem.offset(offset) : Problem.WHOLE_FILE;
    }

    static String show(long time) {
        return Instant.EPOCH.plus(time, ChronoUnit.MICROS).toString();
    }
}
