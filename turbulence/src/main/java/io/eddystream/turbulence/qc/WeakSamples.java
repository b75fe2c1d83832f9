package io.eddystream.turbulence.qc;

import java.util.BitSet;

/**
 * Finds the samples under an SNR threshold whose velocities are noisy but sound. As the signal fades, a lidar more and
 * more often takes a peak of noise for it, and such a wild value falls anywhere in the velocity band. Weak samples are
 * therefore sound where they agree with their neighbours.
 *
 * <p>Neighbours in time are the better test, because their noise is independent. Along a ray a WINDCUBE's noise is
 * correlated, and only {@link #FLOOR} keeps it out.
 */
public final class WeakSamples {
    /** A linear SNR of -27 dB. In field files of WINDCUBE and Halo lidars, pure noise seldom reads higher. */
    private static final float FLOOR = 0.002f;
    /** m/s; a larger step from ray to ray leads to or from a wild value. Four in five steps of pure noise are larger. */
    private static final float WILD_STEP = 4;
    /** The largest share of such steps, which is that of one wild value in ten. */
    private static final double MOST_WILD_STEPS = 0.2;
    /** m/s, the largest step between sound gates of one ray. */
    private static final float GATE_STEP = 3;
    /** The fewest gates of one ray that must agree. */
    private static final int FEWEST_GATES = 5;

    private final float[] velocity;
    private final float[] snr;
    private final float threshold;
    private final int gates;
    private final BitSet sound = new BitSet();

    private WeakSamples(float[] velocity, float[] snr, float threshold, int gates) {
        this.velocity = velocity;
        this.snr = snr;
        this.threshold = threshold;
        this.gates = gates;
    }

    /**
     * The indices of the weak samples that are sound, in a minute or so of rays. Samples lie ray after ray.
     *
     * @param snr linear
     * @param threshold dB
     * @param gatesApart the number of gates from one to the nearest that does not overlap it
     */
    public static BitSet sound(
            float[] azimuths, float[] elevations, float[] velocity, float[] snr, double threshold, int gatesApart) {
        float linear = (float) Math.pow(10, threshold / 10);
        if (linear <= FLOOR || velocity.length == 0) {
            return new BitSet();
        }
        WeakSamples samples = new WeakSamples(velocity, snr, linear, velocity.length / azimuths.length);
        RaySeries series = RaySeries.of(azimuths, elevations);
        series.beams().forEach(samples::acrossRays);
        series.sweeps().forEach(samples::acrossRays);
        for (int ray : series.isolated()) {
            for (int gate = 0; gate < Math.min(gatesApart, samples.gates); gate++) {
                samples.alongRay(ray * samples.gates + gate, (ray + 1) * samples.gates, gatesApart);
            }
        }
        return samples.sound;
    }

    private void acrossRays(int[] rays) {
        for (int gate = 0; gate < gates; gate++) {
            if (hasFewWild(rays, gate)) {
                for (int ray : rays) {
                    accept(ray * gates + gate);
                }
            }
        }
    }

    /** Judges only the steps that touch a weak sample, so that strong samples cannot hide wild ones among them. */
    private boolean hasFewWild(int[] rays, int gate) {
        int steps = 0;
        int wild = 0;
        for (int i = 1; i < rays.length && wild <= MOST_WILD_STEPS * rays.length; i++) {
            int earlier = rays[i - 1] * gates + gate;
            int later = rays[i] * gates + gate;
            if (snr[earlier] < threshold || snr[later] < threshold) {
                steps++;
                wild += agree(earlier, later, WILD_STEP) ? 0 : 1;
            }
        }
        return steps > 0 && wild <= MOST_WILD_STEPS * steps;
    }

    /** Accepts the long runs of agreement among the samples {@code first}, {@code first + stride} and so on. */
    private void alongRay(int first, int end, int stride) {
        int start = first;
        for (int next = first + stride; start < end; next += stride) {
            if (next >= end || !agree(next - stride, next, GATE_STEP)) {
                for (int i = start; next - start >= FEWEST_GATES * stride && i < next; i += stride) {
                    accept(i);
                }
                start = next;
            }
        }
    }

    private boolean agree(int a, int b, float step) {
        return snr[a] >= FLOOR && snr[b] >= FLOOR && Math.abs(velocity[a] - velocity[b]) <= step;
    }

    private void accept(int sample) {
        if (snr[sample] >= FLOOR && snr[sample] < threshold) {
            sound.set(sample);
        }
    }
}
