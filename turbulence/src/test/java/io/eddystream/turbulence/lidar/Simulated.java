package io.eddystream.turbulence.lidar;

import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.LidarRecord;
import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.numerics.Ranks;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Hands the simulator's records to the methods, and sums up what they return. */
final class Simulated {

    private Simulated() {}

    static Scans scans(Lidar lidar, LidarRecord record, double dwell) {
        if (!lidar.gates().heights()) {
            return Schedule.scans(rays(lidar, record, dwell, ray -> true));
        }
        return Schedule.scans(
                rays(lidar, record, dwell, ray -> record.elevation()[ray] < 90),
                rays(lidar, record, dwell, ray -> record.elevation()[ray] == 90));
    }

    private static Rays rays(Lidar lidar, LidarRecord record, double dwell, IntPredicate wanted) {
        int[] chosen = IntStream.range(0, record.rays()).filter(wanted).toArray();
        Lidar.Optics optics = lidar.optics();
        Probe probe = new Probe(
                optics.gateLength(),
                optics.pulseWidth() * 1e-9,
                dwell,
                optics.pulses(),
                optics.points(),
                optics.nyquist(),
                optics.spectralWidth());
        double stretch = lidar.gates().heights() ? 1 / Math.sin(Math.toRadians(record.elevation()[chosen[0]])) : 1;
        int gates = record.range().length;
        float[] ranges = new float[gates];
        float[][] velocity = new float[gates][];
        float[][] snr = new float[gates][];
        for (int gate = 0; gate < gates; gate++) {
            ranges[gate] = (float) (record.range()[gate] * stretch);
            velocity[gate] = floats(record.velocity()[gate]);
            snr[gate] = floats(record.snr()[gate]);
        }
        return new Rays(
                        probe,
                        ranges,
                        record.time(),
                        floats(record.azimuth()),
                        floats(record.elevation()),
                        velocity,
                        snr,
                        0.005)
                .select(chosen);
    }

    private static float[] floats(double[] values) {
        float[] floats = new float[values.length];
        for (int i = 0; i < values.length; i++) {
            floats[i] = (float) values[i];
        }
        return floats;
    }

    /** A west wind at every height and time. */
    static WindField wind(double speed) {
        WindProfile profile =
                new WindProfile(-1e6, 1e6, new double[] {0}, new double[] {speed}, new double[1], new double[1]);
        return new WindField(List.of(profile), new WindField.Reach(1e9, 1e9));
    }

    static <T> double median(List<T> items, ToDoubleFunction<T> value) {
        return Ranks.median(items.stream().mapToDouble(value).toArray());
    }

    /** The share of the intervals that hold a value. */
    static double coverage(List<Estimate> estimates, double value) {
        return estimates.stream()
                .filter(Estimate::hasValue)
                .mapToInt(e -> e.low() <= value && value <= e.high() ? 1 : 0)
                .average()
                .orElseThrow();
    }
}
