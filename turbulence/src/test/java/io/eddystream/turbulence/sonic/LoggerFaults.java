package io.eddystream.turbulence.sonic;

import java.util.Random;

/** What loggers do to a sonic's samples. */
public final class LoggerFaults {
    private LoggerFaults() {}

    /** The rows of a logger that takes the latest sample at its own rate, early or late by up to {@code jitter} rows. */
    public static SonicSeries polled(SonicSeries measured, double rate, double jitter) {
        int size = (int) Math.round(measured.size() * rate / measured.rate());
        SonicSeries rows = new SonicSeries(rate, new float[size], new float[size], new float[size], new float[size]);
        Random random = new Random(size);
        for (int i = 0; i < size; i++) {
            double time = (i + 0.01 + jitter * (2 * random.nextDouble() - 1)) / rate;
            int latest = Math.min((int) (time * measured.rate()), measured.size() - 1);
            rows.u()[i] = measured.u()[latest];
            rows.v()[i] = measured.v()[latest];
            rows.w()[i] = measured.w()[latest];
            rows.temperature()[i] = measured.temperature()[latest];
        }
        return rows;
    }

    /** Rounds the wind and temperature in place. */
    public static SonicSeries rounded(SonicSeries series, float resolution) {
        for (float[] values : new float[][] {series.u(), series.v(), series.w(), series.temperature()}) {
            for (int i = 0; i < values.length; i++) {
                values[i] = resolution * Math.round(values[i] / resolution);
            }
        }
        return series;
    }

    /** Sets w to zero where it is within 5° of the horizontal, in place. */
    public static SonicSeries withDeadBand(SonicSeries series) {
        for (int i = 0; i < series.size(); i++) {
            if (Math.abs(series.w()[i]) < 0.087 * Math.hypot(series.u()[i], series.v()[i])) {
                series.w()[i] = 0;
            }
        }
        return series;
    }
}
