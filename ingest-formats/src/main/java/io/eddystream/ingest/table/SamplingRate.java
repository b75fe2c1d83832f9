package io.eddystream.ingest.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** Estimates the nominal sampling rate from time stamps that can have gaps and jitter. */
final class SamplingRate {
    private static final double TOLERANCE = 0.01;
    /** A time step longer than this many usual steps is a gap, whose length in samples is uncertain. */
    private static final int LONGEST_STEP = 3;

    private SamplingRate() {}

    /** Samples a second from the microseconds between samples; NaN if time never advances. */
    static double rate(long[] steps) {
        long usual = usualStep(steps);
        if (usual == 0) {
            return Double.NaN;
        }
        long samples = 0;
        long micros = 0;
        for (long step : steps) {
            long slots = Math.max(1, Math.round((double) step / usual));
            if (step > 0 && slots <= LONGEST_STEP) {
                samples += slots;
                micros += step;
            }
        }
        return nominal(1e6 * samples / micros);
    }

    /** The median of the steps forward, or 0. */
    static long usualStep(long[] steps) {
        long[] forward = Arrays.stream(steps).filter(step -> step > 0).sorted().toArray();
        return forward.length == 0 ? 0 : forward[(forward.length - 1) / 2];
    }

    /** Whole hertz or whole seconds where the rate is close to that, so that every file gives the same number. */
    static double nominal(double rate) {
        double round = rate > 0.99 ? Math.rint(rate) : 1 / Math.rint(1 / rate);
        if (Math.abs(round / rate - 1) < (rate > 15 ? TOLERANCE / 2 : TOLERANCE)) {
            return round;
        }
        return BigDecimal.valueOf(rate).round(new MathContext(4)).doubleValue();
    }

    static boolean differ(double rate, double other) {
        return Math.abs(rate / other - 1) > 0.1;
    }

    static String show(double rate) {
        return BigDecimal.valueOf(rate)
                        .round(new MathContext(4))
                        .stripTrailingZeros()
                        .toPlainString() + " Hz";
    }
}
