package io.eddystream.turbulence.qc;

import io.eddystream.turbulence.sonic.DeadChannel;
import io.eddystream.turbulence.sonic.Repeats;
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
 * @param deadChannel whether a {@link DeadChannel} drops the samples, as frozen
 */
public record SonicChecks(
        DiagnosticWord word,
        Limits limits,
        Frozen frozen,
        @Nullable SpikeRule spikes,
        double temperatureFloor,
        boolean deadChannel) {

    public static final SonicChecks DEFAULT =
            new SonicChecks(DiagnosticWord.NONZERO, Limits.DEFAULT, Frozen.DEFAULT, SpikeRule.SONIC, 2);

    /** Tests that include the one for a dead channel. */
    public SonicChecks(
            DiagnosticWord word, Limits limits, Frozen frozen, @Nullable SpikeRule spikes, double temperatureFloor) {
        this(word, limits, frozen, spikes, temperatureFloor, true);
    }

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
        ZeroDropouts.remove(series);
        dropIncomplete(series, faults, Fault.MISSING);
        keepWithin(series.u(), -limits.horizontal(), limits.horizontal());
        keepWithin(series.v(), -limits.horizontal(), limits.horizontal());
        keepWithin(series.w(), -limits.vertical(), limits.vertical());
        keepWithin(series.temperature(), limits.coldest(), limits.warmest());
        dropIncomplete(series, faults, Fault.LIMITS);
        boolean polled = Repeats.in(series).isPresent();
        FrozenValues.remove(series, frozen, polled);
        dropIncomplete(series, faults, Fault.FROZEN);
        removeSpikes(series, polled);
        dropIncomplete(series, faults, Fault.SPIKE);
        // Spikes are removed first, since they would hide a weak component or make a sound one look like noise.
        if (deadChannel && DeadChannel.in(series).isPresent()) {
            Arrays.fill(series.u(), Float.NaN);
            dropIncomplete(series, faults, Fault.FROZEN);
        }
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

    /** @param polled whether the logger repeats each measurement. Each is then tested once, for all its copies. */
    private void removeSpikes(SonicSeries series, boolean polled) {
        if (spikes == null) {
            return;
        }
        IntStream rows = IntStream.range(0, series.size());
        int[] slots = (polled ? rows.filter(row -> !Repeats.isRepeat(series, row)) : rows).toArray();
        Despiker wind = Despiker.ofSonic(spikes, slots.length);
        for (float[] values : new float[][] {series.u(), series.v(), series.w()}) {
            removeSpikes(wind, values, slots);
        }
        removeSpikes(Despiker.ofSonic(spikes.withFloor(temperatureFloor), slots.length), series.temperature(), slots);
    }

    private static void removeSpikes(Despiker despiker, float[] values, int[] slots) {
        if (despiker.remove(values, 0, slots) == 0) {
            return;
        }
        for (int i = 0; i < slots.length; i++) {
            if (Float.isNaN(values[slots[i]])) {
                Arrays.fill(values, slots[i], i + 1 < slots.length ? slots[i + 1] : values.length, Float.NaN);
            }
        }
    }
}
