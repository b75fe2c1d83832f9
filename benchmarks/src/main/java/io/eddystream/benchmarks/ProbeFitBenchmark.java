package io.eddystream.benchmarks;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.LidarRecord;
import io.eddystream.simulator.Scan;
import io.eddystream.simulator.Sonic;
import io.eddystream.turbulence.lidar.BeamSet;
import io.eddystream.turbulence.lidar.ScanType;
import io.eddystream.turbulence.lidar.Sweeps;
import io.eddystream.turbulence.lidar.Wind;
import io.eddystream.turbulence.probefit.Advection;
import io.eddystream.turbulence.probefit.BeamFit;
import io.eddystream.turbulence.probefit.LevelFit;
import io.eddystream.turbulence.probefit.Limits;
import io.eddystream.turbulence.probefit.ProbeFit;
import io.eddystream.turbulence.probefit.SonicFit;
import io.eddystream.turbulence.probefit.SweepFit;
import io.eddystream.turbulence.sonic.Mount;
import io.eddystream.turbulence.sonic.SonicWindow;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** The time of one fit: a lidar's gate, with its share of the work on the whole window, or a sonic's window. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseSerialGC")
@Warmup(iterations = 4, time = 2)
@Measurement(iterations = 5, time = 1)
@State(Scope.Benchmark)
public class ProbeFitBenchmark {
    private static final int GATES = 20;
    private static final int GAPPY_WINDOWS = 5;
    private static final Air AIR = Air.of(5e-3, 200, 8).from(250);
    private static final Wind WIND = new Wind(AIR.wind().east(), AIR.wind().north());
    private static final Lidar HALO = Lidar.halo().withGates(105, 30, GATES).withSnr(-13);
    private static final Scan CONE = Scan.cone(35.3, 3, 0.5);

    private final BeamSet stare = beams(HALO, Scan.stare(1), 0, 1);
    /** More patterns of gaps than probe-fit keeps tables for, so that each is new to it. */
    private final List<BeamSet> gappyStares = IntStream.range(0, GAPPY_WINDOWS)
            .mapToObj(seed -> beams(HALO, Scan.stare(1), 0.1, seed))
            .toList();

    private final BeamSet profiler =
            beams(Lidar.windcube().withGates(40, 10, GATES), Scan.profiler(62, 0.67, 0.8), 0, 1);
    private final Sweeps cones = Recorded.scans(HALO.measure(AIR, CONE, 1800, 1), HALO, CONE)
            .sweeps(ScanType.CONE, 0, 1800)
            .get(0);
    private final SonicWindow sonic =
            Recorded.window(Sonic.csat3(20).withNoise(0.005).measure(AIR, 600, 1), Mount.at(50, 0.115), 0, 600);

    @Benchmark
    @OperationsPerInvocation(GATES)
    public void stare(Blackhole results) {
        fitAll(new BeamFit(stare, 600, Limits.DEFAULT), new Advection(WIND, 2, 0), results);
    }

    @Benchmark
    @OperationsPerInvocation(GAPPY_WINDOWS * GATES)
    public void stareWithATenthMissing(Blackhole results) {
        for (BeamSet gappy : gappyStares) {
            fitAll(new BeamFit(gappy, 600, Limits.DEFAULT), new Advection(WIND, 2, 0), results);
        }
    }

    @Benchmark
    @OperationsPerInvocation(GATES)
    public void profiler(Blackhole results) {
        fitAll(new BeamFit(profiler, 600, Limits.DEFAULT), Advection.continuous(WIND), results);
    }

    @Benchmark
    @OperationsPerInvocation(GATES)
    public void cones(Blackhole results) {
        fitAll(new SweepFit(cones, 1800, Limits.DEFAULT), Advection.continuous(WIND), results);
    }

    @Benchmark
    public ProbeFit sonic() {
        return SonicFit.fit(sonic, SonicFit.Settings.DEFAULT);
    }

    private static void fitAll(LevelFit fit, Advection advection, Blackhole results) {
        for (int gate = 0; gate < GATES; gate++) {
            results.consume(fit.at(gate, advection));
        }
    }

    private static BeamSet beams(Lidar lidar, Scan scan, double missing, int seed) {
        LidarRecord record = lidar.measure(AIR, scan, 600, 1);
        SplittableRandom random = new SplittableRandom(seed);
        for (double[] gate : record.velocity()) {
            for (int ray = 0; ray < gate.length; ray++) {
                gate[ray] = random.nextDouble() < missing ? Double.NaN : gate[ray];
            }
        }
        return Recorded.scans(record, lidar, scan).beamSets(0, 600).get(0);
    }
}
