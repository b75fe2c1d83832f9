package io.eddystream.benchmarks;

import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.LidarRecord;
import io.eddystream.simulator.Scan;
import io.eddystream.simulator.SonicRecord;
import io.eddystream.turbulence.lidar.Probe;
import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.lidar.ScanRules;
import io.eddystream.turbulence.lidar.Scans;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.sonic.Mount;
import io.eddystream.turbulence.sonic.SonicSeries;
import io.eddystream.turbulence.sonic.SonicWindow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The simulator's records in the form that the methods take. No quality control is applied. */
public final class Recorded {
    private Recorded() {}

    /** The scans in a record, as if this lidar had made it. */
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
                    Arrays.stream(record.velocity()).map(Series::floats).toArray(float[][]::new),
                    Arrays.stream(record.snr()).map(Series::floats).toArray(float[][]::new),
                    0);
            groups.add(all.select(IntStream.range(0, record.rays())
                    .filter(ray -> record.elevation()[ray] == elevation)
                    .toArray()));
        }
        return Scans.recognise(groups, ScanRules.DEFAULT);
    }

    /** So many seconds of a sonic's record from a start. */
    public static SonicWindow window(SonicRecord record, Mount mount, double start, double seconds) {
        int from = (int) Math.round(start * record.rate());
        int to = (int) Math.round((start + seconds) * record.rate());
        SonicSeries series = new SonicSeries(
                record.rate(),
                Series.floats(Arrays.copyOfRange(record.u(), from, to)),
                Series.floats(Arrays.copyOfRange(record.v(), from, to)),
                Series.floats(Arrays.copyOfRange(record.w(), from, to)),
                new float[to - from]);
        return SonicWindow.screen(series, mount, SonicWindow.Limits.DEFAULT, Set.of());
    }
}
