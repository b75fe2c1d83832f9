package io.eddystream.turbulence;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.LidarRecord;
import io.eddystream.simulator.Scan;
import io.eddystream.simulator.SonicRecord;
import io.eddystream.turbulence.lidar.Probe;
import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.lidar.ScanRules;
import io.eddystream.turbulence.lidar.Scans;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.sonic.SonicSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The simulator's records as the methods take them. */
public final class Recorded {
    private static final double SNR_THRESHOLD = 0.008;

    private Recorded() {}

    /** The scans of a new record, always from the same seed. */
    public static Scans scans(Lidar lidar, Air air, Scan scan, double seconds) {
        return scans(lidar.measure(air, scan, seconds, 1), lidar, scan);
    }

    /** The scans in a record, as if made by this lidar. */
    public static Scans scans(LidarRecord record, Lidar lidar, Scan scan) {
        Lidar.Optics optics = lidar.optics();
        Probe probe = new Probe(
                optics.gateLength(),
                optics.pulseWidth() * 1e-9,
                scan.rays().get(0).dwell(),
                optics.pulses(),
                optics.points(),
                optics.nyquist(),
                optics.spectralWidth());
        List<Rays> groups = new ArrayList<>();
        for (double elevation : Arrays.stream(record.elevation()).distinct().toArray()) {
            double sine = lidar.gates().heights() ? Math.sin(Math.toRadians(elevation)) : 1;
            Rays all = new Rays(
                    probe,
                    Series.floats(Arrays.stream(record.range())
                            .map(range -> range / sine)
                            .toArray()),
                    record.time(),
                    Series.floats(record.azimuth()),
                    Series.floats(record.elevation()),
                    floats(record.velocity()),
                    floats(record.snr()),
                    SNR_THRESHOLD);
            groups.add(all.select(IntStream.range(0, record.rays())
                    .filter(ray -> record.elevation()[ray] == elevation)
                    .toArray()));
        }
        return Scans.recognise(groups, ScanRules.DEFAULT);
    }

    public static SonicSeries series(SonicRecord record) {
        double[] kelvin = Arrays.stream(record.temperature())
                .map(celsius -> celsius + 273.15)
                .toArray();
        return new SonicSeries(
                record.rate(),
                Series.floats(record.u()),
                Series.floats(record.v()),
                Series.floats(record.w()),
                Series.floats(kelvin));
    }

    private static float[][] floats(double[][] gates) {
        return Arrays.stream(gates).map(Series::floats).toArray(float[][]::new);
    }
}
