package io.eddystream.turbulence.probefit;

import com.github.benmanes.caffeine.cache.Cache;
import io.eddystream.turbulence.numerics.Caches;

/**
 * The effect of sampling on a continuous spectrum: the structure function at each lag, after averaging over the dwell
 * and with every alias. Frequencies are in radians for each slot, on a logarithmic grid.
 */
final class SamplingResponse {
    /** The frequency at the first node. The nodes are {@link Shapes#LOG_STEP} apart, and end at about 330. */
    static final double FIRST = 5e-4;

    static final int NODES = 59;

    /** Higher frequencies alias so evenly that they count as white noise. */
    private static final double WHITE_BEYOND = 8 * Math.PI;

    private static final double DWELL_STEP = 0.04;

    private static final Cache<Key, SamplingResponse> CACHE = Caches.ofSize(64);

    /** By [lag][node], the structure function that a unit variance in that node gives. */
    final float[][] even;
    /**
     * As {@link #even}, but with the sign reversed for aliases of negative frequency, as a quadrature spectrum needs.
     */
    final float[][] odd;

    private record Key(int lags, double dwell) {}

    /** @param dwell in slots */
    static SamplingResponse of(int lags, double dwell) {
        return CACHE.get(
                new Key(lags, DWELL_STEP * Math.round(Math.min(2, dwell) / DWELL_STEP)), SamplingResponse::new);
    }

    private SamplingResponse(Key key) {
        float[][] evenByNode = new float[NODES][key.lags];
        float[][] oddByNode = new float[NODES][key.lags];
        float[] structure = new float[key.lags];
        for (double from = -2; from < NODES + 1; ) {
            double low = frequency(from);
            boolean white = low > WHITE_BEYOND;
            double width = white ? 0.02 : Math.min(0.125, Math.PI / (2 * key.lags * Shapes.LOG_STEP * low));
            double middle = from + width / 2;
            double frequency = frequency(middle);
            fillStructure(frequency, white, structure);
            double half = frequency * key.dwell / 2;
            double weight = half == 0 ? width : width * Math.pow(Math.sin(half) / half, 2);
            double sign = white ? 0 : Math.signum(Math.sin(frequency));
            CubicInterpolation cubic = CubicInterpolation.at(middle);
            for (int i = Math.max(0, -cubic.first()); i < 4 && cubic.first() + i < NODES; i++) {
                RowSums.add(structure, weight * cubic.weights()[i], evenByNode[cubic.first() + i]);
                RowSums.add(structure, sign * weight * cubic.weights()[i], oddByNode[cubic.first() + i]);
            }
            from += width;
        }
        even = transpose(evenByNode);
        odd = transpose(oddByNode);
    }

    private static double frequency(double node) {
        return FIRST * Math.exp(node * Shapes.LOG_STEP);
    }

    /** 2 - 2 cos(frequency × lag), by Chebyshev's recurrence. */
    private static void fillStructure(double frequency, boolean white, float[] structure) {
        double twice = 2 * Math.cos(frequency);
        double before = 2;
        double now = twice;
        for (int lag = 1; lag < structure.length; lag++) {
            structure[lag] = (float) (white ? 2 : 2 - now);
            double next = twice * now - before;
            before = now;
            now = next;
        }
    }

    private static float[][] transpose(float[][] table) {
        float[][] turned = new float[table[0].length][table.length];
        for (int i = 0; i < table.length; i++) {
            for (int j = 0; j < turned.length; j++) {
                turned[j][i] = table[i][j];
            }
        }
        return turned;
    }
}
