package io.eddystream.simulator.files;

import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.LidarSpells;
import io.eddystream.simulator.Scan;
import io.eddystream.simulator.Weather;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A WINDCUBE v2 profiler that writes hourly {@code .rtd} files: five beams, one every 0.8 s.
 *
 * @param lidar with gates given as heights
 */
public record Windcube(String id, Lidar lidar) implements Device {
    private static final double DWELL = 0.8;

    public Windcube {
        if (!lidar.gates().heights()) {
            throw new IllegalArgumentException("a profiler's gates must be heights; start from Lidar.windcube()");
        }
    }

    /** Heights from 40 m in steps of 20 m, with an SNR of -10 dB that fades by 20 dB a kilometre. */
    public static Windcube of(String id, int heights) {
        return new Windcube(id, Lidar.windcube().withGates(40, 20, heights).withSnr(-10, 20));
    }

    @Override
    public String pattern() {
        return "*.rtd";
    }

    @Override
    public List<String> settings() {
        return List.of(
                "model: windcube-v2",
                "pulse-rate: " + Decimals.plain(lidar.optics().pulses() / DWELL),
                "pulse-width: " + Decimals.plain(lidar.optics().pulseWidth()));
    }

    @Override
    public double[] heights() {
        return IntStream.range(0, lidar.gates().count())
                .mapToDouble(lidar.gates()::centre)
                .toArray();
    }

    @Override
    public Recorder recorder(Path folder, Weather weather, long seed, double detail) {
        Scan scan = Scan.profiler(90 - Rtd.CONE_DEGREES, DWELL, DWELL);
        LidarSpells spells = new LidarSpells(lidar, scan, weather, seed, detail);
        Rtd rtd = new Rtd(folder, heights(), lidar.optics().pulses());
        return SampleIterator.rays(spells, rtd::row, rtd.file());
    }
}
