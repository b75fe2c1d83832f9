package io.eddystream.turbulence.api;

import io.eddystream.turbulence.sonic.SonicSeries;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A sonic's samples within one UTC minute, each with its own time stamp.
 *
 * @param minute the start of the minute, in milliseconds since 1970
 * @param micros microseconds from the start of the minute to each sample, rising
 * @param diagnostic each sample's diagnostic word; empty if there is none
 * @param height m above the ground; NaN if the file does not say
 * @param bearing degrees from true north that a wind along +u comes from; NaN if the file does not say
 */
public record SonicMinute(
        long minute, int[] micros, SonicSeries samples, float[] diagnostic, double height, double bearing) {
    /**
     * The relative difference below which two sampling rates count as equal. Two files of one logger can differ this
     * much, since each rate is estimated from the time stamps.
     */
    private static final double SAME_RATE = 0.01;

    private static final int PHASE_SAMPLES = 8;

    /** Refuses arrays of unequal length. */
    public SonicMinute {
        Arguments.sameLength("u", samples.size(), "micros", micros.length);
    }

    /**
     * Puts the samples within a range on a regular grid. Where several samples fall in a slot, the first good one counts. Blocks of another rate or mounting than most of
     * the samples are left out, since they cannot be one series with them.
     */
    public static Optional<SonicSource.Samples> join(List<SonicMinute> minutes, TimeRange range) {
        List<SonicMinute> blocks =
                minutes.stream().filter(block -> block.overlaps(range)).toList();
        if (blocks.isEmpty()) {
            return Optional.empty();
        }
        SonicMinute model = commonest(blocks);
        double rate = model.samples.rate();
        int size = (int) Math.round(range.length() * rate / TimeRange.SECOND);
        SonicSeries grid = new SonicSeries(rate, gaps(size), gaps(size), gaps(size), gaps(size));
        boolean logged = false;
        for (SonicMinute block : blocks) {
            if (block.resembles(model)) {
                logged |= block.fill(grid, range.start());
            }
        }
        return logged ? Optional.of(new SonicSource.Samples(grid, model.height, model.bearing)) : Optional.empty();
    }

    private boolean overlaps(TimeRange range) {
        return micros.length > 0
                && new TimeRange(minute + micros[0] / 1000, minute + micros[micros.length - 1] / 1000 + 1)
                        .overlaps(range);
    }

    private static SonicMinute commonest(List<SonicMinute> blocks) {
        SonicMinute best = blocks.get(0);
        double most = 0;
        for (SonicMinute candidate : blocks) {
            double seconds = 0;
            for (SonicMinute block : blocks) {
                seconds += block.resembles(candidate) ? block.micros.length / block.samples.rate() : 0;
            }
            if (seconds > most) {
                most = seconds;
                best = candidate;
            }
        }
        return best;
    }

    private boolean resembles(SonicMinute other) {
        return Math.abs(samples.rate() / other.samples.rate() - 1) < SAME_RATE
                && Double.compare(height, other.height) == 0
                && Double.compare(bearing, other.bearing) == 0;
    }

    /** @return whether any sample, good or bad, fell on the grid */
    private boolean fill(SonicSeries grid, long gridStart) {
        double slotsPerMicro = grid.rate() * 1e-6;
        double origin = (minute - gridStart) * 1000 * slotsPerMicro;
        origin += 0.5 - phase(origin, slotsPerMicro);
        float[] u = grid.u();
        boolean logged = false;
        for (int i = 0; i < micros.length; i++) {
            double position = origin + micros[i] * slotsPerMicro;
            if (position >= 0 && position < u.length) {
                logged = true;
                int slot = (int) position;
                if (Float.isNaN(u[slot]) && !Float.isNaN(samples.u()[i] + samples.v()[i] + samples.w()[i])) {
                    u[slot] = samples.u()[i];
                    grid.v()[slot] = samples.v()[i];
                    grid.w()[slot] = samples.w()[i];
                    grid.temperature()[slot] = samples.temperature()[i];
                }
            }
        }
        return logged;
    }

    /**
     * The typical position of the time stamps within their slots, in [-1/4, 3/4). Without this offset, jitter in stamps
     * that lie halfway between two slots would put two samples in one slot and none in the next.
     */
    private double phase(double origin, double slotsPerMicro) {
        double sine = 0;
        double cosine = 0;
        for (int i = 0; i < micros.length; i += Math.max(1, micros.length / PHASE_SAMPLES)) {
            double position = origin + micros[i] * slotsPerMicro;
            double angle = 2 * Math.PI * (position - Math.rint(position));
            sine += Math.sin(angle);
            cosine += Math.cos(angle);
        }
        double phase = Math.atan2(sine, cosine) / (2 * Math.PI);
        return phase < -0.25 ? phase + 1 : phase;
    }

    private static float[] gaps(int size) {
        float[] values = new float[size];
        Arrays.fill(values, Float.NaN);
        return values;
    }
}
