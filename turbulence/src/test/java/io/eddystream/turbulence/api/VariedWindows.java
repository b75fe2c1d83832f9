package io.eddystream.turbulence.api;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.Scan;
import io.eddystream.simulator.Sonic;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Recorded;
import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.sonic.Fluxes;
import io.eddystream.turbulence.sonic.LoggerFaults;
import io.eddystream.turbulence.sonic.Mount;
import io.eddystream.turbulence.sonic.SonicSeries;
import io.eddystream.turbulence.sonic.SonicWindow;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** Seeded windows of simulated instruments, in all kinds of air and with all kinds of faults. */
final class VariedWindows {
    static final TimeRange WINDOW = Recordings.minutes(0, 10);
    static final List<Scan> SCANS = List.of(
            Scan.stare(1),
            Scan.profiler(62, 0.8, 1),
            Scan.cone(35.3, 4, 0.5),
            Scan.sector(25, 330, 3, 30, 0.5).backAndForth());

    private final long seed;
    private final SplittableRandom random;

    VariedWindows(long seed) {
        this.seed = seed;
        random = new SplittableRandom(seed);
    }

    /** A sonic's window. Each of twelve successive seeds has another fault, or none. */
    SonicWindow sonic() {
        int fault = (int) (seed % 12);
        Air air = fault == 1 ? Air.of(1e-5, 5, 0.2) : air(between(1, 15));
        Sonic sonic = Sonic.csat3(oneOf(4, 10))
                .withNoise(fault == 2 ? 2 : between(0.002, 0.2))
                .withTilt(fault == 3 ? 35 : 0, 0);
        SonicSeries series = Recorded.series(sonic.measure(air, 600, seed));
        for (int i = 0; i < series.size(); i++) {
            boolean lost = fault == 4 ? i > series.size() / 2 : fault == 5 && random.nextInt(6) == 0;
            for (float[] values : List.of(series.u(), series.v(), series.w())) {
                values[i] += fault == 6 && random.nextInt(60) == 0 ? 25 : 0;
                values[i] += fault == 7 ? 20f * i / series.size() : 0;
                values[i] = lost ? Float.NaN : values[i];
            }
        }
        series = fault == 8 ? LoggerFaults.withDeadBand(series) : series;
        Mount mount = new Mount(between(1.5, 80), 0, fault == 9 ? 1 : Double.NaN, 0, 0.115, null);
        Set<Reason> imposed = fault == 10 ? Set.of(oneOf(Reason.PRECIPITATION, Reason.OPERATOR)) : Set.of();
        return SonicWindow.screen(series, mount, SonicWindow.Limits.DEFAULT, imposed);
    }

    /** Three gates of a Halo. Successive seeds take turns with the scans, and with the faults. */
    LidarRecording lidar() {
        int fault = (int) (seed % 11);
        Scan scan = SCANS.get((int) (seed % 4));
        Air air = air(fault == 1 ? 0.2 : between(1.5, 15));
        Lidar halo = Lidar.halo()
                .withGates(210, 30, 3)
                .withSnr(fault == 2 ? -32 : between(0.1, 12) - 19)
                .withWildFraction(fault == 3 ? 0.03 : 0);
        Rays rays = Recordings.rays(halo, air, scan, fault == 4 ? 200 : 600, seed);
        for (int gate = 0; gate < rays.gates(); gate++) {
            for (int ray = 0; ray < rays.size(); ray++) {
                float[] velocity = rays.velocity()[gate];
                velocity[ray] -= fault == 5 ? (float) (5 * Math.sin(Math.toRadians(rays.elevations()[ray]))) : 0;
                velocity[ray] += fault == 6 ? (float) (1.5 * random.nextGaussian()) : 0;
                velocity[ray] = fault == 7 && random.nextBoolean() ? Float.NaN : velocity[ray];
            }
        }
        LidarRecording recording =
                LidarRecording.of(Recordings.START, rays).withStability(oneOf(Fluxes.Stability.values()));
        if (fault == 8) {
            recording = recording.excluding(Recordings.minutes(4, 6), oneOf(Reason.PRECIPITATION, Reason.OPERATOR));
        }
        if (seed % 4 != 0 || fault == 9) {
            return recording;
        }
        WindResult.Level mast =
                WindResult.Level.of(seed % 8 == 0 ? 100 : 240, air.wind().speed(), 250);
        return recording.withWind(List.of(new WindResult(WINDOW, List.of(mast))));
    }

    private Air air(double speed) {
        return Air.of(between(1e-5, 3e-2), between(5, 200), speed).from(250).withShear(oneOf(0, 3));
    }

    /** Uniform in the logarithm. */
    private double between(double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    @SafeVarargs
    private <T> T oneOf(T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
