package io.eddystream.turbulence.qc;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeakSamplesTest {
    private static final float MINUS_23_DB = 0.005f;

    private final SplittableRandom random = new SplittableRandom(1);

    /** The share of a minute's samples that is kept. */
    private double kept(String scan, int gates, int gatesApart, float snr, IntToDoubleFunction velocity) {
        int rays = scan.equals("vad") ? 12 : 60;
        float[] azimuths = new float[rays];
        float[] elevations = new float[rays];
        for (int ray = 0; ray < rays; ray++) {
            azimuths[ray] = scan.equals("stare") ? 0 : 360f * ray / rays;
            elevations[ray] = scan.equals("stare") ? 90 : 60;
        }
        float[] values = new float[rays * gates];
        float[] signal = new float[values.length];
        Arrays.fill(signal, snr);
        for (int i = 0; i < values.length; i++) {
            values[i] = (float) velocity.applyAsDouble(i);
        }
        return (double) WeakSamples.sound(azimuths, elevations, values, signal, -20, gatesApart)
                        .cardinality()
                / values.length;
    }

    private double noisy(double wildShare) {
        return random.nextDouble() < wildShare ? random.nextDouble(-19.4, 19.4) : 0.4 * random.nextGaussian();
    }

    @ParameterizedTest
    @ValueSource(strings = {"stare", "cone", "vad"})
    void noisyVelocitiesAreKeptWhileFewAreWild(String scan) {
        assertThat(kept(scan, 200, 1, MINUS_23_DB, i -> noisy(0))).isEqualTo(1);
        assertThat(kept(scan, 200, 1, MINUS_23_DB, i -> noisy(0.03))).isGreaterThan(0.9);
        assertThat(kept(scan, 200, 1, MINUS_23_DB, i -> noisy(1))).isLessThan(0.005);
    }

    @Test
    void aStareWithAThirdWildIsDropped() {
        assertThat(kept("stare", 200, 1, MINUS_23_DB, i -> noisy(0.33))).isLessThan(0.02);
    }

    @Test
    void aFillValueWithoutSignalIsNotTakenForASteadyWind() {
        assertThat(kept("stare", 20, 1, 1e-4f, i -> 29.1)).isZero();
    }

    @Test
    void overlappingGatesDoNotVouchForEachOther() {
        double[] shared = random.doubles(240, -19.4, 19.4).toArray();
        assertThat(kept("vad", 200, 1, MINUS_23_DB, i -> shared[i / 10])).isEqualTo(1);
        assertThat(kept("vad", 200, 10, MINUS_23_DB, i -> shared[i / 10])).isLessThan(0.03);
    }

    @Test
    void strongSamplesDoNotVouchForTheWildOnesAmongThem() {
        float[] velocity = new float[60];
        float[] snr = new float[60];
        float[] vertical = new float[60];
        Arrays.fill(snr, 0.1f);
        Arrays.fill(vertical, 90);
        for (int ray = 10; ray < 60; ray += 10) {
            snr[ray] = MINUS_23_DB;
            velocity[ray] = ray == 10 ? 2 : 15;
        }
        assertThat(WeakSamples.sound(new float[60], vertical, velocity, snr, -20, 1)
                        .isEmpty())
                .isTrue();
    }
}
