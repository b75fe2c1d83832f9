package io.eddystream.turbulence.qc;

import io.eddystream.turbulence.sonic.SonicSeries;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The tests of a sonic's samples, made on a minute or so at a time. A fault in one wind component drops the whole
 * sample, since all three come from the same paths. A fault in temperature alone drops only the temperature.
 *
 * @param spikes the rule for the wind, or null for no test
 * @param temperatureFloor K, the spike rule's floor for temperature, in which real plumes have sharp edges
 */
public record SonicChecks(
        DiagnosticWord word,
        Limits limits,
        Frozen frozen,
        @Nullable SpikeRule spikes,
        double temperatureFloor) {

    public static final SonicChecks DEFAULT =
            new SonicChecks(DiagnosticWord.NONZERO, Limits.DEFAULT, Frozen.DEFAULT, SpikeRule.SONIC, 2);

    /** The shortest run of equal samples that counts as frozen. Shorter runs occur by chance at any sampling rate. */
    private static final int SHORTEST_FROZEN_RUN = 10;

    /**
     * The physically plausible limits.
     *
     * @param horizontal m/s, of either horizontal component
     * @param vertical m/s
     * @param coldest K
     * @param warmest K
     */
    public record Limits(double horizontal, double vertical, double coldest, double warmest) {
        public static final Limits DEFAULT = new Limits(65, 15, 193.15, 343.15);
    }

    /**
     * How long a value may repeat.
     *
     * @param together s, for the wind and temperature all at once, as when a logger repeats its last sample
     * @param alone s, for any one of them
     */
    public record Frozen(double together, double alone) {
        public static final Frozen DEFAULT = new Frozen(2, 30);
    }

    /**
     * Turns the bad samples into NaN.
     *
     * @param words each sample's diagnostic word; empty when the file has none
     * @return each sample's {@link Fault#code}, from the first test that it failed
     */
    public byte[] apply(SonicSeries series, float[] words) {
        byte[] faults = new byte[series.size()];
        dropIncomplete(series, faults, Fault.MISSING);
        DiagnosticWord meaning = word.resolve(words);
        for (int i = 0; i < words.length; i++) {
            if (meaning.isFault(words[i])) {
                series.u()[i] = Float.NaN;
            }
        }
        dropIncomplete(series, faults, Fault.DIAGNOSTIC);
        keepWithin(series.u(), -limits.horizontal(), limits.horizontal());
        keepWithin(series.v(), -limits.horizontal(), limits.horizontal());
        keepWithin(series.w(), -limits.vertical(), limits.vertical());
        keepWithin(series.temperature(), limits.coldest(), limits.warmest());
        dropIncomplete(series, faults, Fault.LIMITS);
        removeFrozen(series);
        dropIncomplete(series, faults, Fault.FROZEN);
        removeSpikes(series);
        dropIncomplete(series, faults, Fault.SPIKE);
        for (int i = 0; i < faults.length; i++) {
            if (faults[i] == 0 && Float.isNaN(series.temperature()[i])) {
                faults[i] = Fault.TEMPERATURE.code();
            }
        }
        return faults;
    }

    /** Drops all of each sample that has lost a wind component since the last call, and records this fault for it. */
    static void dropIncomplete(SonicSeries series, byte[] faults, Fault fault) {
        float[] u = series.u();
        float[] v = series.v();
        float[] w = series.w();
        for (int i = 0; i < u.length; i++) {
            if (Float.isNaN(u[i] + v[i] + w[i]) && faults[i] == 0) {
                u[i] = Float.NaN;
                v[i] = Float.NaN;
                w[i] = Float.NaN;
                series.temperature()[i] = Float.NaN;
                faults[i] = fault.code();
            }
        }
    }

    private static void keepWithin(float[] values, double least, double most) {
        for (int i = 0; i < values.length; i++) {
            if (values[i] < least || values[i] > most) {
                values[i] = Float.NaN;
            }
        }
    }

    private void removeFrozen(SonicSeries series) {
        float[] u = series.u();
        int longest = samples(frozen.together(), series);
        int start = 0;
        for (int i = 1; i <= u.length; i++) {
            if (i == u.length || u[i] != u[start] || !repeats(series, start, i)) {
                if (i - start >= longest) {
                    Arrays.fill(u, start, i, Float.NaN);
                }
                start = i;
            }
        }
        for (float[] values : new float[][] {u, series.v(), series.w(), series.temperature()}) {
            removeStuck(values, samples(frozen.alone(), series));
        }
    }

    private static boolean repeats(SonicSeries series, int first, int second) {
        return series.v()[first] == series.v()[second]
                && series.w()[first] == series.w()[second]
                && Float.compare(series.temperature()[first], series.temperature()[second]) == 0;
    }

    /** Drops long runs of one value. A gap does not end a run. */
    private static void removeStuck(float[] values, int longest) {
        int start = 0;
        int repeats = 0;
        for (int i = 0; i <= values.length; i++) {
            if (i < values.length && values[i] == values[start]) {
                repeats++;
            } else if (i == values.length || !Float.isNaN(values[i])) {
                if (repeats >= longest) {
                    Arrays.fill(values, start, i, Float.NaN);
                }
                start = i;
                repeats = 1;
            }
        }
    }

    private static int samples(double seconds, SonicSeries series) {
        return (int) Math.max(SHORTEST_FROZEN_RUN, Math.rint(seconds * series.rate()));
    }

    private void removeSpikes(SonicSeries series) {
        if (spikes == null) {
            return;
        }
        int[] slots = IntStream.range(0, series.size()).toArray();
        Despiker wind = new Despiker(spikes, false, slots.length);
        wind.remove(series.u(), 0, slots);
        wind.remove(series.v(), 0, slots);
        wind.remove(series.w(), 0, slots);
        new Despiker(spikes.withFloor(temperatureFloor), false, slots.length).remove(series.temperature(), 0, slots);
    }
}
