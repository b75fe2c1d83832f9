package io.eddystream.turbulence.api;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.LidarRecord;
import io.eddystream.simulator.Scan;
import io.eddystream.simulator.Sonic;
import io.eddystream.simulator.SonicRecord;
import io.eddystream.turbulence.lidar.Probe;
import io.eddystream.turbulence.lidar.Rays;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** Half an hour of simulated instruments in sheared air, always from the same seed. */
final class Recordings {
    static final Instant START = Instant.parse("2024-06-10T12:00:00Z");
    static final double EPSILON = 5e-3;
    static final Air AIR = Air.of(EPSILON, 60, 7).from(250).withShear(2.5).unfrozen();

    private Recordings() {}

    static SonicRecord sonicRecord() {
        return Sonic.csat3(10).withNoise(0.005).measure(AIR, 1800, 1);
    }

    static SonicRecording of(SonicRecord record) {
        return SonicRecording.of(START, record.rate(), record.u(), record.v(), record.w());
    }

    /** Three gates of a Halo, from this range on. */
    static Rays rays(Scan scan, double nearest) {
        return rays(Lidar.halo().withGates(nearest, 30, 3).withSnr(-13), AIR, scan, 1800, 1);
    }

    static Rays rays(Lidar halo, Air air, Scan scan, double seconds, long seed) {
        LidarRecord record = halo.measure(air, scan, seconds, seed);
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

    /** A vertical stare with the true wind. */
    static LidarRecording stare() {
        List<WindResult.Level> levels = Stream.of(100.0, 150.0, 200.0)
                .map(height -> WindResult.Level.of(height, AIR.meanWind(height).speed(), 250))
                .toList();
        return LidarRecording.of(START, rays(Scan.stare(1), 105))
                .withWind(List.of(
                        new WindResult(minutes(0, 10), levels),
                        new WindResult(minutes(10, 20), levels),
                        new WindResult(minutes(20, 30), levels)));
    }

    static TimeRange minutes(double from, double to) {
        return TimeRange.of(START.plusSeconds(Math.round(60 * from)), START.plusSeconds(Math.round(60 * to)));
    }
}
