package io.eddystream.benchmarks.accuracy;

import static io.eddystream.benchmarks.accuracy.Regime.NO_GOAL;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.Scan;
import io.eddystream.simulator.Sonic;
import io.eddystream.turbulence.lidar.ScanType;
import java.util.List;
import java.util.SplittableRandom;

/** What is simulated. The page that holds the tables describes these settings; change both together. */
final class Regimes {
    private static final Air CONVECTIVE = Air.of(5e-3, 200, 8).from(250);
    private static final Air STABLE = Air.of(3e-4, 30, 6).from(250);
    private static final Air STILL = Air.of(0, 200, 8).from(250);

    // Bodini et al. (2018) found these sample lengths best at 100 m.
    private static final int UNSTABLE_SECONDS = 82;
    private static final int STABLE_SECONDS = 27;

    private static final Lidar HALO = Lidar.halo().withGates(105, 210, 5).withSnr(-13);
    private static final Scan STARE = Scan.stare(1);
    private static final Lidar WINDCUBE = Lidar.windcube().withGates(40, 80, 3);
    private static final Scan SWINGING = Scan.profiler(62, 0.67, 0.8);

    /** One table. */
    record Group(String title, List<Regime> regimes) {}

    private Regimes() {}

    static List<Group> all() {
        return List.of(stares(), profilers(), scans(), sonics(), faults());
    }

    private static Group stares() {
        Lidar adjoining = HALO.withGates(105, 30, 20);
        Lidar weak = HALO.withSnr(-23).withWildFraction(0);
        return new Group(
                "Stares",
                List.of(
                        new Regime(
                                "convective", 0.1, new BeamTrial(HALO, CONVECTIVE, STARE).everyRule(UNSTABLE_SECONDS)),
                        new Regime("stable", 0.2, new BeamTrial(HALO, STABLE, STARE).everyRule(STABLE_SECONDS)),
                        new Regime(
                                "convective, weak signal",
                                0.2,
                                new BeamTrial(weak, CONVECTIVE, STARE).everyRule(UNSTABLE_SECONDS)),
                        new Regime(
                                "convective, 35° elevation",
                                0.1,
                                new BeamTrial(HALO, CONVECTIVE, Scan.stare(100, 35, 1, 1))),
                        new Regime(
                                "convective, wind from VADs",
                                0.1,
                                new BeamTrial(adjoining, CONVECTIVE, STARE).windFromVads(600)),
                        new Regime(
                                "stable, wind from VADs",
                                0.2,
                                new BeamTrial(adjoining, STABLE, STARE).windFromVads(600)),
                        new Regime("pure noise", NO_GOAL, new BeamTrial(HALO, STILL, STARE))));
    }

    private static Group profilers() {
        Lidar weak = WINDCUBE.withSnr(-21).withWildFraction(0);
        return new Group(
                "Profilers",
                List.of(
                        new Regime(
                                "convective",
                                0.1,
                                new BeamTrial(WINDCUBE, CONVECTIVE, SWINGING).everyRule(UNSTABLE_SECONDS)),
                        new Regime(
                                "convective, wind along two beams",
                                0.1,
                                new BeamTrial(WINDCUBE, CONVECTIVE.from(270), SWINGING)),
                        new Regime("stable", 0.2, new BeamTrial(WINDCUBE, STABLE, SWINGING).everyRule(STABLE_SECONDS)),
                        new Regime("convective, weak signal", 0.2, new BeamTrial(weak, CONVECTIVE, SWINGING)),
                        new Regime("pure noise", NO_GOAL, new BeamTrial(WINDCUBE, STILL, SWINGING))));
    }

    private static Group scans() {
        Lidar scanner = Lidar.halo().withGates(180, 90, 8).withSnr(-13);
        Scan cone = Scan.cone(35.3, 3, 0.5);
        Scan sector = Scan.sector(5, 200, 1, 90, 1);
        return new Group(
                "Cones and sectors",
                List.of(
                        new Regime("cones, convective", 0.15, new SweepTrial(scanner, CONVECTIVE, cone, ScanType.CONE)),
                        new Regime("cones, stable", 0.15, new SweepTrial(scanner, STABLE, cone, ScanType.CONE)),
                        new Regime(
                                "sectors, convective",
                                0.15,
                                new SweepTrial(scanner, CONVECTIVE, sector, ScanType.SECTOR)),
                        new Regime("sectors, stable", 0.15, new SweepTrial(scanner, STABLE, sector, ScanType.SECTOR)),
                        new Regime("cones, pure noise", NO_GOAL, new SweepTrial(scanner, STILL, cone, ScanType.CONE))));
    }

    private static Group sonics() {
        Sonic fast = Sonic.csat3(20).withNoise(0.005);
        Sonic slow = Sonic.csat3(10).withNoise(0.005);
        Air light = Air.of(1e-2, 3, 2.5).from(250).withAnisotropy(1.5, 0.7);
        Air fresh = Air.of(1e-1, 3, 6).from(250).withAnisotropy(1.5, 0.7);
        return new Group(
                "Sonics",
                List.of(
                        new Regime("100 m, convective, 20 Hz", 0.05, new SonicTrial(fast, CONVECTIVE, 100, 150)),
                        new Regime("100 m, stable, 10 Hz", 0.05, new SonicTrial(slow, STABLE, 100, 150)),
                        new Regime("2 m, light wind, 20 Hz", 0.05, new SonicTrial(fast, light, 2, 150)),
                        new Regime("2 m, fresh wind, 10 Hz", 0.05, new SonicTrial(slow, fresh, 2, 150)),
                        new Regime(
                                "100 m, convective, 10 Hz, noise 5 cm/s",
                                NO_GOAL,
                                new SonicTrial(slow.withNoise(0.05), CONVECTIVE, 100, 100)),
                        new Regime("pure noise", NO_GOAL, new SonicTrial(slow, STILL, 100, 50))));
    }

    private static Group faults() {
        SplittableRandom random = new SplittableRandom(1);
        return new Group(
                "Lidar data that break the model",
                List.of(
                        fault(
                                "stable, a fifth missing",
                                new BeamTrial(HALO, STABLE, STARE)
                                        .spoilt((time, v) -> random.nextDouble() < 0.2 ? Double.NaN : v)),
                        fault(
                                "stable, 5 % wild values",
                                new BeamTrial(HALO.withWildFraction(0.05), STABLE, STARE).alone()),
                        fault(
                                "stable, wave of 0.5 m/s and 280 s",
                                new BeamTrial(HALO, STABLE, STARE).spoilt((time, v) -> v + wave(time, 280))),
                        fault(
                                "stable, wave of 0.5 m/s and 110 s",
                                new BeamTrial(HALO, STABLE, STARE).spoilt((time, v) -> v + wave(time, 110))),
                        fault(
                                "convective, flattened large eddies",
                                new BeamTrial(HALO, CONVECTIVE.withAnisotropy(1.5, 0.5), STARE)),
                        fault(
                                "convective, pulse taken 20 % too long",
                                new BeamTrial(HALO, CONVECTIVE, STARE).assuming(HALO.withProbe(180, 30))),
                        fault("convective, three times the noise", new BeamTrial(noisier(HALO), CONVECTIVE, STARE)),
                        fault(
                                "convective profiler, three times the noise",
                                new BeamTrial(noisier(WINDCUBE), CONVECTIVE, SWINGING))));
    }

    /** Three times the standard deviation that the signal-to-noise ratio promises. */
    private static Lidar noisier(Lidar lidar) {
        return lidar.withNoise(
                3 * Math.sqrt(lidar.optics().noiseVariance(lidar.signal().snrDb())));
    }

    private static Regime fault(String name, BeamTrial trial) {
        return new Regime(name, NO_GOAL, trial);
    }

    private static double wave(double time, double period) {
        return 0.5 * Math.sin(2 * Math.PI * time / period);
    }
}
