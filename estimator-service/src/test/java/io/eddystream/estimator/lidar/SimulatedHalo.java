package io.eddystream.estimator.lidar;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.LidarRecord;
import io.eddystream.simulator.Scan;
import io.eddystream.turbulence.lidar.Probe;
import io.eddystream.turbulence.lidar.Rays;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The half hour of rays that a {@link MemoryJob} runs on. */
final class SimulatedHalo {

    private SimulatedHalo() {}

    /** Twelve beams at 60°, then a vertical stare for the rest of each period of so many seconds. */
    static Scan stareWithVads(int period) {
        List<Scan.Ray> rays = new ArrayList<>(Scan.vad(12, 60, 1, 1).rays());
        IntStream.range(12, period).forEach(second -> rays.add(new Scan.Ray(second + 0.5, 0, 90, 1, 0)));
        return new Scan(rays, period);
    }

    /** @param halo with the optics of {@link Lidar#halo} */
    static Rays rays(Lidar halo, Air air, Scan scan) {
        return rays(halo, air, scan, 1);
    }

    static Rays rays(Lidar halo, Air air, Scan scan, long seed) {
        LidarRecord record = halo.measure(air, scan, 1800, seed);
        Probe probe = new Probe(30, 150e-9, scan.rays().get(0).dwell(), 20_000, 10, 19.4, 1.5);
        return Rays.of(
                probe,
                record.range(),
                record.time(),
                record.azimuth(),
                record.elevation(),
                record.velocity(),
                record.snr(),
                -20);
    }
}
