package io.eddystream.turbulence.sonic;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Sonic;
import io.eddystream.turbulence.Recorded;
import java.util.Arrays;
import java.util.Set;

/** Simulated sonic records as the methods take them. */
public final class Simulated {

    private Simulated() {}

    public static SonicSeries series(Sonic sonic, Air air, double seconds, long seed) {
        return Recorded.series(sonic.measure(air, seconds, seed));
    }

    static SonicWindow window(SonicSeries series, Mount mount) {
        return SonicWindow.screen(series, mount, SonicWindow.Limits.DEFAULT, Set.of());
    }

    static void drop(SonicSeries series, int from, int to) {
        for (float[] values : new float[][] {series.u(), series.v(), series.w(), series.temperature()}) {
            Arrays.fill(values, from, to, Float.NaN);
        }
    }
}
