package io.eddystream.ingest.lidar;

import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Problems;
import io.eddystream.platform.network.CommonKeys;
import io.eddystream.platform.network.Key;
import io.eddystream.platform.network.LidarKeys;
import io.eddystream.platform.network.Settings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Fills in the probe of a file that holds only rays, and tells the user what was assumed. */
final class AssumedProbe {
    /** Seconds. Rays that are further apart have a pause between them. */
    private static final double LONGEST_DWELL = 10;

    private final Settings settings;
    private final List<String> assumed = new ArrayList<>();
    private GateLayout layout;

    AssumedProbe(GateLayout layout, Settings settings) {
        this.layout = layout;
        this.settings = settings;
    }

    /**
     * Metres to the centre of a gate that the file only numbers, from 0. Pair it with {@link #numberedGates}, since the
     * result rests on the gate length.
     */
    static float rangeOfGate(double number, Settings settings) {
        double length = settings.get(LidarKeys.GATE_LENGTH);
        return (float)
                (length / 2 + number * settings.given(LidarKeys.GATE_SPACING).orElse(length));
    }

    AssumedProbe numberedGates() {
        return assume(
                LidarKeys.GATE_LENGTH,
                "gates of " + show(settings.get(LidarKeys.GATE_LENGTH)) + " m, on which every height rests");
    }

    /** Takes the distance between gates for their length, unless it is so short that they must overlap. */
    AssumedProbe lengthFromSpacing() {
        double usual = settings.get(LidarKeys.GATE_LENGTH);
        double spacing = Math.rint(10 * GateGrid.spacing(layout.ranges())) / 10;
        double length = spacing >= usual / 2 && spacing <= 4 * usual ? spacing : usual;
        layout = layout.withStated(LidarKeys.GATE_LENGTH, length, 1, 1000);
        return assume(LidarKeys.GATE_LENGTH, "gates of " + show(length) + " m");
    }

    /**
     * Takes the time between rays for the dwell, if they come evenly and the beam does not jump between them. Otherwise
     * the model's dwell stays.
     *
     * @param times microseconds
     */
    AssumedProbe dwellFromPace(long[] times, double[] azimuths, double[] elevations) {
        if (settings.given(LidarKeys.PULSES).isPresent()) {
            return this;
        }
        double[] steps = IntStream.range(1, times.length)
                .filter(i -> ContinuousSweep.isSmallTurn(azimuths[i] - azimuths[i - 1])
                        && ContinuousSweep.isSmallTurn(elevations[i] - elevations[i - 1]))
                .mapToDouble(i -> ((double) times[i] - (double) times[i - 1]) / 1e6)
                .toArray();
        double pace = ContinuousSweep.evenStep(steps);
        if (pace > 0 && pace <= LONGEST_DWELL) {
            // Rounded, so that the files of one scan agree.
            double dwell = pace < 0.45 ? pace : Math.rint(10 * pace) / 10;
            layout = layout.withStated(LidarKeys.DWELL, dwell, 0.001, 600);
            return assume(LidarKeys.DWELL, "a dwell of " + show(dwell) + " s, the time between rays");
        }
        return assume(
                LidarKeys.DWELL,
                "a dwell of " + show(ProbeSettings.resolve(settings, layout).dwell()) + " s");
    }

    AssumedProbe utc() {
        return assume(CommonKeys.CLOCK, "times in UTC");
    }

    /** Notes all that was assumed and that the user has not set, and returns the gates with their probe. */
    GateLayout report(Problems problems) {
        assume(LidarKeys.PULSE_WIDTH, "a pulse of " + show(settings.get(LidarKeys.PULSE_WIDTH)) + " ns");
        assume(LidarKeys.VELOCITY_SIGN, "velocities positive away");
        if (!assumed.isEmpty()) {
            problems.note(
                    Problem.WHOLE_FILE,
                    "the file does not say, so these are assumed until you set their keys: "
                            + String.join(", ", assumed));
        }
        return layout;
    }

    private AssumedProbe assume(Key<?> key, String what) {
        if (settings.given(key).isEmpty()) {
            assumed.add(what + " ('" + key.name() + "')");
        }
        return this;
    }

    private static String show(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(4))
                .stripTrailingZeros()
                .toPlainString();
    }
}
