package io.eddystream.qc;

import io.eddystream.platform.methods.QcOptions;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Exclusion;
import io.eddystream.schemas.MetBlock;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.Period;
import io.eddystream.schemas.Weather;
import io.eddystream.turbulence.numerics.Angles;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Derives rain exclusions and mean weather from a weather station's block, for the other instruments of its site. */
final class MetBlocks {
    private static final int MICROS_PER_MILLI = 1000;
    /** In m/s. */
    private static final double FASTEST_WIND = 115;

    private MetBlocks() {}

    /**
     * The periods of rain: the interval of each reading with rain, which ends at its time stamp, plus the margin on
     * both sides.
     */
    static Exclusion exclusion(MetBlock block, Settings qc) {
        long margin = qc.get(QcOptions.RAIN_MARGIN) * Span.SECOND;
        float threshold = qc.get(QcOptions.RAIN_THRESHOLD).floatValue();
        float[] rain = Packed.floats(block.getRain());
        List<Span> readings = readings(block);
        List<Span> wet = new ArrayList<>();
        for (int i = 0; i < rain.length; i++) {
            if (rain[i] > threshold) {
                wet.add(readings.get(i).widened(margin, margin));
            }
        }
        return new Exclusion(
                block.getId(), Span.joined(wet).stream().map(MetBlocks::period).toList());
    }

    /**
     * The means of the readings that are physically plausible. A logger's fill values and values in a wrong unit are
     * left out.
     */
    static Weather weather(MetBlock block) {
        long minute = block.getId().getMinute().toEpochMilli();
        Span covered = readings(block).stream().reduce(Span::hull).orElse(new Span(minute, minute));
        return new Weather(
                block.getId(),
                period(covered),
                block.getHeight(),
                mean(block.getPressure(), 30_000, 110_000),
                mean(block.getTemperature(), 180, 335),
                mean(block.getWindSpeed(), 0, FASTEST_WIND),
                direction(block));
    }

    /** The direction of the mean wind vector. Readings count equally if the station logs no speed. Null in a calm. */
    private static @Nullable Double direction(MetBlock block) {
        float[] directions = Packed.floats(Objects.requireNonNullElse(block.getWindDirection(), Packed.empty()));
        float[] speeds = Packed.floats(block.getWindSpeed());
        double east = 0;
        double north = 0;
        for (int i = 0; i < directions.length; i++) {
            double speed = speeds.length == 0 ? 1 : speeds[i];
            if (speed > 0 && speed <= FASTEST_WIND && Float.isFinite(directions[i])) {
                east -= speed * Math.sin(Math.toRadians(directions[i]));
                north -= speed * Math.cos(Math.toRadians(directions[i]));
            }
        }
        return Math.hypot(east, north) < 1e-6 ? null : Angles.windFrom(east, north);
    }

    /**
     * The time span of each reading. A reading whose interval is unknown covers an instant, and none covers more than a
     * day.
     */
    private static List<Span> readings(MetBlock block) {
        long minute = block.getId().getMinute().toEpochMilli();
        int[] times = Packed.ints(block.getTimes());
        float[] intervals = Packed.floats(block.getIntervals());
        List<Span> readings = new ArrayList<>();
        for (int i = 0; i < times.length; i++) {
            long end = minute + times[i] / MICROS_PER_MILLI;
            long length = Math.max(1, Math.min(Span.DAY, Math.round((double) intervals[i] * Span.SECOND)));
            readings.add(new Span(end - length, end));
        }
        return readings;
    }

    private static Period period(Span span) {
        return new Period(Instant.ofEpochMilli(span.start()), Instant.ofEpochMilli(span.end()));
    }

    private static @Nullable Double mean(ByteBuffer packed, double least, double most) {
        double sum = 0;
        int count = 0;
        for (float value : Packed.floats(packed)) {
            if (value >= least && value <= most) {
                sum += value;
                count++;
            }
        }
        return count == 0 ? null : sum / count;
    }
}
