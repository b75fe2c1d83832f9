package io.eddystream.turbulence.sonic;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Sonic;
import io.eddystream.simulator.SonicRecord;
import java.util.Arrays;
import java.util.Set;

/** Simulated sonic records as the methods take them. */
public final class Simulated {

    private Simulated() {}

    public static SonicSeries series(Sonic sonic, Air air, double seconds, long seed) {
        SonicRecord record = sonic.measure(air, seconds, seed);
        return new SonicSeries(
                record.rate(),
                floats(record.u(), 0),
                floats(record.v(), 0),
                floats(record.w(), 0),
                floats(record.temperature(), 273.15));
    }

    /** A copy of these slots. */
    public static SonicSeries part(SonicSeries series, int from, int to) {
        return new SonicSeries(
                series.rate(),
                Arrays.copyOfRange(series.u(), from, to),
                Arrays.copyOfRange(series.v(), from, to),
                Arrays.copyOfRange(series.w(), from, to),
                Arrays.copyOfRange(series.temperature(), from, to));
    }

    static SonicWindow window(SonicSeries series, Mount mount) {
        return SonicWindow.screen(series, mount, SonicWindow.Limits.DEFAULT, Set.of());
    }

    static void drop(SonicSeries series, int from, int to) {
        for (float[] values : new float[][] {series.u(), series.v(), series.w(), series.temperature()}) {
            Arrays.fill(values, from, to, Float.NaN);
        }
    }

    private static float[] floats(double[] values, double offset) {
        float[] floats = new float[values.length];
        for (int i = 0; i < floats.length; i++) {
            floats[i] = (float) (values[i] + offset);
        }
        return floats;
    }
}
