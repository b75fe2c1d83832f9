package io.eddystream.turbulence.sonic;

import java.util.Optional;

/**
 * Finds a wind component that does not follow the turbulence, as an unconnected analogue input or a column in another
 * unit does. Small eddies move all three components about equally, in any flow. The thresholds are eddystream's own, and
 * suit about a minute of samples.
 */
public final class DeadChannel {
    private static final String[] NAMES = {"u", "v", "w"};
    private static final int FEWEST_SAMPLES = 200;

    /** The long lag is a second, or this many samples if that is more. */
    private static final int SHORTEST_LONG_LAG = 8;

    /** About how many pairs of samples are used at each lag. */
    private static final int PAIRS = 300;

    /** The share of the other components' structure function at the long lag under which a component is dead. */
    private static final double LEAST_SHARE = 0.02;

    /** The growth of the structure function from one sample to the long lag under which a component is white noise. */
    private static final double NOISE_GROWTH = 1.3;

    /** The growth above which a component clearly shows turbulence. */
    private static final double TURBULENT_GROWTH = 3;

    private DeadChannel() {}

    /** The name of the dead component, if there is one. */
    public static Optional<String> in(SonicSeries series) {
        if (!hasEnough(series.u())) {
            return Optional.empty();
        }
        float[][] wind = {series.u(), series.v(), series.w()};
        int lag = (int) Math.max(SHORTEST_LONG_LAG, Math.min(series.rate(), series.size() / 10.0));
        // The sampled pairs only clear a series, which is the common case. All pairs are needed to fault one.
        return find(wind, lag, series.size() / PAIRS | 1).flatMap(suspect -> find(wind, lag, 1));
    }

    private static boolean hasEnough(float[] values) {
        int good = 0;
        for (int i = 0; i < values.length && good < FEWEST_SAMPLES; i++) {
            good += Float.isNaN(values[i]) ? 0 : 1;
        }
        return good == FEWEST_SAMPLES;
    }

    private static Optional<String> find(float[][] wind, int lag, int stride) {
        double[] level = new double[3];
        double[] growth = new double[3];
        for (int c = 0; c < 3; c++) {
            level[c] = Differences.square(wind[c], lag, stride);
            growth[c] = level[c] / Differences.square(wind[c], 1, stride);
        }
        for (int c = 0; c < 3; c++) {
            int second = (c + 1) % 3;
            int third = (c + 2) % 3;
            boolean weak = level[c] < LEAST_SHARE * Math.min(level[second], level[third]);
            boolean noise = growth[c] < NOISE_GROWTH && Math.min(growth[second], growth[third]) > TURBULENT_GROWTH;
            if (weak || noise) {
                return Optional.of(NAMES[c]);
            }
        }
        return Optional.empty();
    }
}
