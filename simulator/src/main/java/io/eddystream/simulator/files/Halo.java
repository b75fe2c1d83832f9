package io.eddystream.simulator.files;

import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.LidarRecord;
import io.eddystream.simulator.LidarSpells;
import io.eddystream.simulator.Scan;
import io.eddystream.simulator.Weather;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A Halo Stream Line that writes {@code .hpl} files: one an hour for its main scan, and one for each wind scan.
 *
 * @param lidar with gates that start half a gate length out and either abut or advance by one point
 * @param windScan interrupts the main scan at the start of each of its own periods; it needs the same dwell
 */
public record Halo(
        String id, Lidar lidar, Scan scan, @Nullable Scan windScan) implements Device {
    private static final double PULSE_RATE = 15_000;
    private static final double METRES_PER_POINT = 3;

    public Halo {
        Lidar.Gates gates = lidar.gates();
        double length = lidar.optics().gateLength();
        boolean stepped = gates.spacing() == length
                || gates.spacing() == length / lidar.optics().points();
        if (gates.heights() || gates.first() != length / 2 || !stepped) {
            throw new IllegalArgumentException("an .hpl file cannot describe " + gates + " of length " + length + " m");
        }
    }

    /** Any scan, with abutting gates, 15 kHz, and an SNR of -8 dB that fades by 6 dB a kilometre. */
    public static Halo of(String id, Scan scan, double gateLength, int gates) {
        Lidar lidar = Lidar.halo()
                .withProbe(150, gateLength)
                .withGates(gateLength / 2, gateLength, gates)
                .withAccumulation((int) Math.round(PULSE_RATE * dwell(scan)), (int) (gateLength / METRES_PER_POINT))
                .withSnr(-8, 6);
        return new Halo(id, lidar, scan, null);
    }

    /** A vertical stare with 30 m gates, and a six-beam VAD at 60° every ten minutes. */
    public static Halo stare(String id, double dwell, int gates) {
        return of(id, Scan.stare(dwell), 30, gates)
                .withWindScan(Scan.vad(6, 60, dwell, dwell + 1).every(600));
    }

    /** Continuous cones at 35.3°, one a minute in steps of 3°, with 18 m gates. */
    public static Halo cone(String id, int gates) {
        return of(id, Scan.cone(35.3, 3, 0.5), 18, gates);
    }

    /** Sweeps to and fro across 90° about the west, at 5° of elevation and 3°/s, with 18 m gates. */
    public static Halo sector(String id, int gates) {
        return of(id, Scan.sector(5, 225.75, 1.5, 60, 0.5).backAndForth(), 18, gates);
    }

    public Halo withWindScan(@Nullable Scan other) {
        return new Halo(id, lidar, scan, other);
    }

    public Halo withSnr(double snrDb, double fadeDbPerKm) {
        return new Halo(id, lidar.withSnr(snrDb, fadeDbPerKm), scan, windScan);
    }

    private static double dwell(Scan scan) {
        return scan.rays().get(0).dwell();
    }

    @Override
    public String pattern() {
        return "*.hpl";
    }

    @Override
    public List<String> settings() {
        return List.of(
                "model: halo-streamline",
                "pulse-rate: " + Decimals.plain(lidar.optics().pulses() / dwell(scan)),
                "pulse-width: " + Decimals.plain(lidar.optics().pulseWidth()));
    }

    @Override
    public double[] heights() {
        double elevation = scan.rays().get(0).elevation();
        return IntStream.range(0, lidar.gates().count())
                .mapToDouble(gate -> lidar.gates().height(gate, elevation))
                .toArray();
    }

    @Override
    public Recorder recorder(Path folder, Weather weather, long seed, double detail) {
        Hpl mainFile = scan.rays().size() == 1
                ? new Hpl(folder, lidar, "Stare", "'Stare_900_'yyyyMMdd_HH'.hpl'", SampleIterator.HOUR_MILLIS)
                : new Hpl(
                        folder,
                        lidar,
                        "User file 1 - csm",
                        "'User1_900_'yyyyMMdd_HHmmss'.hpl'",
                        SampleIterator.HOUR_MILLIS);
        Recorder main = SampleIterator.rays(
                new LidarSpells(lidar, scan, weather, seed, detail),
                (record, ray, millis) -> writeUnlessInterrupted(mainFile, record, ray, millis),
                mainFile.file());
        if (windScan == null) {
            return main;
        }
        long period = Math.round(1000 * windScan.period());
        Hpl windFile = new Hpl(folder, lidar, "VAD", "'VAD_900_'yyyyMMdd_HHmmss'.hpl'", period);
        Recorder wind = SampleIterator.rays(
                new LidarSpells(lidar, windScan, weather, seed + 1, detail), windFile::ray, windFile.file());
        return (from, to) -> {
            wind.record(from, to);
            main.record(from, to);
        };
    }

    private void writeUnlessInterrupted(Hpl file, LidarRecord record, int ray, long millis) throws IOException {
        if (windScan != null) {
            Scan.Ray last = windScan.rays().get(windScan.rays().size() - 1);
            if (record.time()[ray] % windScan.period() < last.time() + last.dwell() + 1) {
                return;
            }
        }
        file.ray(record, ray, millis);
    }
}
