package io.eddystream.ingest.lidar;

import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.platform.network.LidarKeys;
import io.eddystream.platform.network.Settings;
import java.util.Locale;
import java.util.Optional;

/**
 * The gates of a Halo StreamLine, as its own files and those converted from them describe them. A value that the file
 * lacks is NaN.
 *
 * @param length metres
 * @param points digitiser samples in a gate
 * @param resolution m/s between the velocities that it can report
 * @param overlapping whether the file says that each gate starts one sample after the last
 */
record HaloGates(int count, double length, double points, double pulses, double resolution, boolean overlapping) {
    /**
     * The largest plausible range. At 10 kHz the next pulse leaves when this one is 15 km away, so no gate lies much
     * further.
     */
    private static final double MAX_RANGE = 20_000;
    /** A velocity resolution between that of the usual band (0.0382 m/s) and that of the doubled band. */
    private static final double DOUBLED_BAND = 0.06;

    private static final double DOUBLED_NYQUIST = 38.8;
    /**
     * The pulses in half a second at 15 kHz. Operators choose round dwells, so a multiple of this suggests that rate.
     */
    private static final int PULSES_AT_15_KHZ = 7500;

    GateLayout layout(Settings settings, Reading reading) throws RefusedException {
        GateLayout.checkGateCount(count);
        double gateLength = settings.given(LidarKeys.GATE_LENGTH).orElse(length);
        if (!(gateLength >= 1 && gateLength <= 1000)) {
            throw new RefusedException("the file gives no gate length between 1 and 1000 m; set 'gate-length'");
        }
        double spacing = spacing(settings, gateLength, reading);
        float[] ranges = new float[count];
        for (int gate = 0; gate < count; gate++) {
            ranges[gate] = (float) (gateLength / 2 + gate * spacing);
        }
        return describe(GateLayout.of(ranges));
    }

    /** The gate layout, with every probe setting that follows from these values. */
    GateLayout describe(GateLayout gates) {
        return gates.withStated(LidarKeys.GATE_LENGTH, length, 1, 1000)
                .withStated(LidarKeys.POINTS_PER_GATE, points, 1, 4096)
                .withStated(LidarKeys.PULSES, pulses, 1, 1e7)
                .withStated(LidarKeys.PULSE_RATE, pulses % PULSES_AT_15_KHZ == 0 ? 15_000 : Double.NaN, 1, 1e6)
                .withStated(LidarKeys.NYQUIST, resolution > DOUBLED_BAND ? DOUBLED_NYQUIST : Double.NaN, 1, 200);
    }

    private double spacing(Settings settings, double gateLength, Reading reading) throws RefusedException {
        Optional<Double> given = settings.given(LidarKeys.GATE_SPACING);
        if (given.isPresent()) {
            return given.get();
        }
        if (!overlapping && count * gateLength <= MAX_RANGE) {
            return gateLength;
        }
        if (!(points >= 1)) {
            throw new RefusedException("the gates overlap, but the file does not say how far; set 'gate-spacing'");
        }
        double step = gateLength / points;
        if (!overlapping) {
            String cause = String.format(
                    Locale.ROOT,
                    "%d gates of %.0f m would reach %.0f km, so they are taken to overlap, %.1f m apart; set"
                            + " 'gate-spacing' if they do not",
                    count,
                    gateLength,
                    count * gateLength / 1000,
                    step);
            reading.problems().note(Problem.WHOLE_FILE, cause);
        }
        return step;
    }
}
