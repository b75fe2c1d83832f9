package io.eddystream.benchmarks.accuracy;

import static io.eddystream.benchmarks.accuracy.Flow.uniform;
import static io.eddystream.benchmarks.accuracy.Flows.IDEAL_CONVECTIVE;
import static io.eddystream.benchmarks.accuracy.Flows.IDEAL_STABLE;
import static io.eddystream.benchmarks.accuracy.Flows.LIGHT;
import static io.eddystream.benchmarks.accuracy.Flows.NEUTRAL;
import static io.eddystream.benchmarks.accuracy.Flows.STABLE;
import static io.eddystream.benchmarks.accuracy.Flows.STANDARD;
import static io.eddystream.benchmarks.accuracy.Flows.STILL;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.Scan;
import io.eddystream.simulator.Sonic;
import io.eddystream.turbulence.lidar.ScanType;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;

/** Which instrument meets which air. The page that holds the tables describes these settings; change both together. */
final class Regimes {
    // Bodini et al. (2018) found these sample lengths best at 100 m.
    private static final int UNSTABLE_SECONDS = 82;
    private static final int STABLE_SECONDS = 27;

    private static final Lidar HALO = Lidar.halo().withGates(105, 30, 7).withSnr(-13);
    private static final Lidar WINDCUBE = Lidar.windcube().withGates(60, 20, 7);
    private static final Lidar SCANNER = Lidar.halo().withGates(210, 30, 7).withSnr(-13);
    private static final Lidar FAR_SCANNER = SCANNER.withGates(600, 30, 7);
    private static final Sonic FAST = Sonic.csat3(20).withNoise(0.005);
    private static final Sonic SLOW = Sonic.csat3(10).withNoise(0.005);

    private static final Scan STARE = Scan.stare(1);
    private static final Scan SWINGING = Scan.profiler(62, 0.67, 0.8);
    private static final Scan CONE = Scan.cone(35.3, 3, 0.5);
    /** It looks into the wind. */
    private static final Scan SECTOR = Scan.sector(5, 200, 1, 90, 1);

    private static final int SWEEP_RUNS = 20;

    /** One table. */
    record Group(String title, List<Regime> regimes) {}

    private Regimes() {}

    static List<Group> all() {
        return List.of(
                beams("Stares in sheared air", HALO, STARE),
                beams("Profilers in sheared air", WINDCUBE, SWINGING),
                sweeps(),
                sonics(),
                otherAir(),
                faults(),
                schedules(),
                idealBeams(),
                idealSweepsAndSonics());
    }

    private static Group beams(String title, Lidar lidar, Scan scan) {
        Lidar weak = lidar.withSnr(-22).withWildFraction(0);
        return new Group(
                title,
                List.of(
                        new Regime("random", new BeamTrial(lidar, Flows::random, scan).shortRuns(200)),
                        new Regime("neutral", new BeamTrial(lidar, uniform(NEUTRAL), scan)),
                        new Regime("stable", new BeamTrial(lidar, uniform(STABLE), scan)),
                        new Regime("IEC", new BeamTrial(lidar, uniform(STANDARD), scan)),
                        new Regime("light wind", new BeamTrial(lidar, uniform(LIGHT), scan)),
                        new Regime("neutral, weak signal", new BeamTrial(weak, uniform(NEUTRAL), scan)),
                        new Regime(
                                "smallest eddies: L 10 m, Γ 3.9",
                                new BeamTrial(lidar, uniform(Flows.sheared(2e-3, 10, 3.9, 9)), scan).alone()),
                        new Regime(
                                "faint: ε 1e-5, weak signal",
                                new BeamTrial(weak, uniform(Flows.sheared(1e-5, 25, 2.5, 6)), scan).alone())));
    }

    private static Group sweeps() {
        return new Group(
                "Cones and sectors in sheared air",
                List.of(
                        new Regime("cones, random", new SweepTrial(SCANNER, Flows::random, CONE, ScanType.CONE, 80)),
                        cones("cones, neutral", uniform(NEUTRAL)),
                        cones("cones, stable", uniform(STABLE)),
                        cones("cones, light wind", uniform(LIGHT)),
                        new Regime(
                                "sectors, random",
                                new SweepTrial(FAR_SCANNER, Flows::random, SECTOR, ScanType.SECTOR, 80)),
                        sectors("sectors, neutral", FAR_SCANNER, NEUTRAL),
                        sectors("sectors, neutral, near", SCANNER, NEUTRAL),
                        sectors("sectors, stable", FAR_SCANNER, STABLE),
                        sectors("sectors, light wind", FAR_SCANNER, LIGHT),
                        sectors("sectors, neutral, turning with the wind", FAR_SCANNER, NEUTRAL.from(155)),
                        sectors("sectors, neutral, turning against it", FAR_SCANNER, NEUTRAL.from(335))));
    }

    private static Group sonics() {
        return new Group(
                "Sonics in sheared air",
                List.of(
                        sonic("100 m, random, 20 Hz", FAST, Flows::random, 100),
                        sonic("100 m, stable, 10 Hz", SLOW, uniform(STABLE), 100),
                        sonic("100 m, light wind, 10 Hz", SLOW, uniform(LIGHT), 100),
                        sonic("3 m: L 2 m, Γ 3.9, 4 m/s, 20 Hz", FAST, uniform(Flows.sheared(5e-2, 2, 3.9, 4)), 3),
                        sonic("100 m, neutral, 10 Hz, noise 5 cm/s", SLOW.withNoise(0.05), uniform(NEUTRAL), 100)));
    }

    private static Group otherAir() {
        Flow intermittent = uniform(NEUTRAL.withIntermittency(1));
        Flow noGradient = uniform(NEUTRAL.withWindGradient(0, 100));
        Flow unsheared = uniform(NEUTRAL.withShear(0).withWindGradient(NEUTRAL.windGradient(), 100));
        List<Regime> regimes = new ArrayList<>();
        for (boolean stare : new boolean[] {true, false}) {
            Function<Flow, BeamTrial> trial =
                    flow -> new BeamTrial(stare ? HALO : WINDCUBE, flow, stare ? STARE : SWINGING).alone();
            String kind = stare ? "stare, " : "profiler, ";
            regimes.add(new Regime(kind + "intermittent", trial.apply(intermittent)));
            regimes.add(new Regime(
                    kind + "jet, within 30 m of the nose",
                    trial.apply(Flows::jet).judgedWithin(30)));
            regimes.add(new Regime(kind + "jet, all levels", trial.apply(Flows::jet)));
            regimes.add(new Regime(
                    kind + "wake, within 30 m of its middle",
                    trial.apply(Flows::wake).judgedWithin(30)));
            regimes.add(new Regime(kind + "wake, all levels", trial.apply(Flows::wake)));
            regimes.add(new Regime(kind + "sheared eddies in an even wind", trial.apply(noGradient)));
            regimes.add(new Regime(kind + "isotropic eddies in a sheared wind", trial.apply(unsheared)));
            regimes.add(new Regime(kind + "light wind, frozen", trial.apply(uniform(LIGHT.unfrozen(0, 0)))));
        }
        regimes.add(cones("cones, intermittent", intermittent));
        regimes.add(cones("cones, jet", Flows::jet));
        regimes.add(cones("cones, wake", Flows::wake));
        regimes.add(sonic("sonic, intermittent", FAST, intermittent, 100));
        return new Group("Air that breaks the model", regimes);
    }

    private static Group faults() {
        SplittableRandom random = new SplittableRandom(1);
        Flow stable = uniform(STABLE);
        Flow neutral = uniform(NEUTRAL);
        return new Group(
                "Lidar data that break the model",
                List.of(
                        new Regime(
                                "stable stare, a fifth missing",
                                new BeamTrial(HALO, stable, STARE)
                                        .spoilt((time, v) -> random.nextDouble() < 0.2 ? Double.NaN : v)
                                        .alone()),
                        new Regime(
                                "stable stare, 5 % wild values",
                                new BeamTrial(HALO.withWildFraction(0.05), stable, STARE).alone()),
                        new Regime("stable stare, wave of 0.5 m/s and 280 s", waved(280)),
                        new Regime("stable stare, wave of 0.5 m/s and 110 s", waved(110)),
                        new Regime(
                                "neutral stare, pulse taken 20 % too long",
                                new BeamTrial(HALO, neutral, STARE)
                                        .assuming(HALO.withProbe(180, 30))
                                        .alone()),
                        new Regime(
                                "neutral stare, three times the noise",
                                new BeamTrial(noisier(HALO, 3), neutral, STARE).alone()),
                        new Regime(
                                "neutral profiler, three times the noise",
                                new BeamTrial(noisier(WINDCUBE, 3), neutral, SWINGING).alone()),
                        new Regime(
                                "neutral stare at 10°, along the wind",
                                new BeamTrial(FAR_SCANNER, neutral, Scan.stare(250, 10, 1, 1)).alone())));
    }

    private static Group schedules() {
        Flow intermittent = uniform(NEUTRAL.withIntermittency(1));
        Scan slow = SWINGING.every(24);
        return new Group(
                "Interrupted schedules",
                List.of(
                        brief("stare for 4 min in 10", HALO, Flows::random, burst(STARE, 240, 600)),
                        brief("stare for 1 min in 10", HALO, Flows::random, burst(STARE, 60, 600)),
                        brief("stare for 25 s in 10 min", HALO, Flows::random, burst(STARE, 25, 600)),
                        brief("stare for 10 s in 2 min", HALO, Flows::random, burst(STARE, 10, 120)),
                        brief("stare, a ray in 20 s", HALO, Flows::random, STARE.every(20)),
                        brief("stare for 2 min in 10, intermittent", HALO, intermittent, burst(STARE, 120, 600)),
                        brief("profiler for 2 min in 5", WINDCUBE, Flows::random, burst(SWINGING, 30, 300)),
                        brief("profiler, a cycle in 24 s", WINDCUBE, Flows::random, slow),
                        brief("profiler, a cycle in 75 s", WINDCUBE, Flows::random, SWINGING.every(75)),
                        brief("profiler, a cycle in 24 s, pure noise", WINDCUBE, uniform(STILL), slow),
                        brief("the same with ten times the noise", noisier(WINDCUBE, 10), uniform(STILL), slow),
                        new Regime(
                                "3 cones in 15 min",
                                new SweepTrial(SCANNER, Flows::random, burst(CONE, 3, 900), ScanType.CONE, 10)),
                        new Regime(
                                "1 cone in 30 min",
                                new SweepTrial(SCANNER, Flows::random, CONE.every(1800), ScanType.CONE, 10)),
                        new Regime(
                                "stare, wind only up to 45 m",
                                new BeamTrial(HALO, Flows::random, STARE)
                                        .windUpTo(45)
                                        .shortRuns(40))));
    }

    private static Regime brief(String name, Lidar lidar, Flow flow, Scan scan) {
        return new Regime(name, new BeamTrial(lidar, flow, scan).alone().shortRuns(40));
    }

    /** So many cycles of a scan, and then a pause until they start again after so many seconds. */
    private static Scan burst(Scan scan, int cycles, double every) {
        List<Scan.Ray> rays = new ArrayList<>();
        for (int cycle = 0; cycle < cycles; cycle++) {
            for (Scan.Ray ray : scan.rays()) {
                double time = ray.time() + cycle * scan.period();
                rays.add(new Scan.Ray(time, ray.azimuth(), ray.elevation(), ray.dwell(), ray.sweep()));
            }
        }
        return new Scan(rays, every);
    }

    private static Group idealBeams() {
        Flow convective = uniform(IDEAL_CONVECTIVE);
        Flow stable = uniform(IDEAL_STABLE);
        return new Group(
                "Stares and profilers in isotropic, frozen air",
                List.of(
                        new Regime(
                                "stare, convective",
                                new BeamTrial(HALO, convective, STARE).everyRule(UNSTABLE_SECONDS)),
                        new Regime("stare, stable", new BeamTrial(HALO, stable, STARE).everyRule(STABLE_SECONDS)),
                        new Regime(
                                "stare at 35°, convective",
                                new BeamTrial(SCANNER, convective, Scan.stare(100, 35, 1, 1))),
                        new Regime("stare, pure noise", new BeamTrial(HALO, uniform(STILL), STARE)),
                        new Regime(
                                "profiler, convective",
                                new BeamTrial(WINDCUBE, convective, SWINGING).everyRule(UNSTABLE_SECONDS)),
                        new Regime(
                                "profiler, stable",
                                new BeamTrial(WINDCUBE, stable, SWINGING).everyRule(STABLE_SECONDS)),
                        new Regime("profiler, pure noise", new BeamTrial(WINDCUBE, uniform(STILL), SWINGING))));
    }

    private static Group idealSweepsAndSonics() {
        Air fresh = Air.of(1e-1, 3, 6).from(250).withAnisotropy(1.5, 0.7);
        return new Group(
                "Scans and sonics in isotropic, frozen air",
                List.of(
                        cones("cones, convective", uniform(IDEAL_CONVECTIVE)),
                        cones("cones, stable", uniform(IDEAL_STABLE)),
                        cones("cones, pure noise", uniform(STILL)),
                        sectors("sectors, convective", FAR_SCANNER, IDEAL_CONVECTIVE),
                        sectors("sectors, stable", FAR_SCANNER, IDEAL_STABLE),
                        sonic("sonic, 100 m, convective, 20 Hz", FAST, uniform(IDEAL_CONVECTIVE), 100),
                        sonic(
                                "sonic, 100 m, convective, 10 Hz, noise 5 cm/s",
                                SLOW.withNoise(0.05),
                                uniform(IDEAL_CONVECTIVE),
                                100),
                        sonic("sonic, 2 m: flattened eddies of 3 m, 6 m/s, 10 Hz", SLOW, uniform(fresh), 2),
                        sonic("sonic, pure noise", SLOW, uniform(STILL), 100)));
    }

    private static Regime cones(String name, Flow flow) {
        return new Regime(name, new SweepTrial(SCANNER, flow, CONE, ScanType.CONE, SWEEP_RUNS));
    }

    private static Regime sectors(String name, Lidar lidar, Air air) {
        return new Regime(name, new SweepTrial(lidar, uniform(air), SECTOR, ScanType.SECTOR, SWEEP_RUNS));
    }

    private static Regime sonic(String name, Sonic sonic, Flow flow, double height) {
        return new Regime(name, new SonicTrial(sonic, flow, height, 150));
    }

    /** A multiple of the standard deviation that the signal-to-noise ratio promises. */
    private static Lidar noisier(Lidar lidar, double times) {
        return lidar.withNoise(
                times * Math.sqrt(lidar.optics().noiseVariance(lidar.signal().snrDb())));
    }

    private static BeamTrial waved(double period) {
        return new BeamTrial(HALO, uniform(STABLE), STARE)
                .spoilt((time, v) -> v + 0.5 * Math.sin(2 * Math.PI * time / period))
                .alone();
    }
}
