package io.eddystream.estimator.engine;

import io.eddystream.estimator.SonicSamples;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.turbulence.sonic.SonicSeries;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** A sonic's block as arrays, and the joining of blocks on a regular grid. */
record SonicMinute(long minute, int[] micros, SonicSeries samples, double height, double bearing) {
    /** Rates this close share a grid. Two files of one logger can differ so, as each rate is found from its stamps. */
    private static final double SAME_RATE = 0.01;

    private static final int PHASE_SAMPLES = 8;

    static SonicMinute of(SonicBlock block) {
        return new SonicMinute(
                block.getId().getMinute().toEpochMilli(),
                Packed.ints(block.getTimes()),
                new SonicSeries(
                        block.getRate(),
                        Packed.floats(block.getU()),
                        Packed.floats(block.getV()),
                        Packed.floats(block.getW()),
                        Packed.floats(block.getTemperature())),
                Objects.requireNonNullElse(block.getHeight(), Double.NaN),
                Objects.requireNonNullElse(block.getBearing(), Double.NaN));
    }

    /**
     * Where several samples fall in a slot, the first good one counts. Blocks of another rate or mounting than most of
     * the samples are left out, since they cannot be one series with them.
     */
    static Optional<SonicSamples> join(List<SonicMinute> blocks, Span span) {
        if (blocks.isEmpty()) {
            return Optional.empty();
        }
        SonicMinute model = commonest(blocks);
        double rate = model.samples.rate();
        int size = (int) Math.round(span.length() * rate / Span.SECOND);
        SonicSeries grid = new SonicSeries(rate, gaps(size), gaps(size), gaps(size), gaps(size));
        boolean logged = false;
        for (SonicMinute block : blocks) {
            if (block.resembles(model)) {
                logged |= block.fill(grid, span.start());
            }
        }
        return logged ? Optional.of(new SonicSamples(grid, model.height, model.bearing)) : Optional.empty();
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
     * Where in their slots the stamps typically lie, in [-1/4, 3/4). Without this, jitter in stamps that lie halfway
     * between two slots would put two samples in one and none in the next.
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
