package io.eddystream.benchmarks;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.LidarRecord;
import io.eddystream.simulator.Scan;
import io.eddystream.simulator.Sonic;
import io.eddystream.turbulence.lidar.Scans;
import io.eddystream.turbulence.lidar.WindField;
import io.eddystream.turbulence.lidar.WindProfile;
import io.eddystream.turbulence.probefit.LidarProfile;
import io.eddystream.turbulence.probefit.ProbeFit;
import io.eddystream.turbulence.probefit.SonicFit;
import io.eddystream.turbulence.sonic.Mount;
import io.eddystream.turbulence.sonic.SonicWindow;
import java.util.Arrays;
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
    private static final Air AIR =
            Air.of(5e-3, 40, 10).from(250).withShear(3.4).unfrozen().withWindGradient(0.01, 200);
    private static final Lidar HALO = Lidar.halo().withGates(105, 30, GATES).withSnr(-13);
    private static final WindField WIND = wind();

    private final Scans stare = scans(HALO, Scan.stare(1), 600, 0, 1);
    /** More patterns of gaps than probe-fit keeps tables for, so that each is new to it. */
    private final List<Scans> gappyStares = IntStream.range(0, GAPPY_WINDOWS)
            .mapToObj(seed -> scans(HALO, Scan.stare(1), 600, 0.1, seed))
            .toList();

    private final Scans profiler =
            scans(Lidar.windcube().withGates(40, 10, GATES), Scan.profiler(62, 0.67, 0.8), 600, 0, 1);
    private final Scans cones = scans(HALO, Scan.cone(35.3, 3, 0.5), 1800, 0, 1);
    private final Scans sectors = scans(HALO.withGates(300, 30, GATES), Scan.sector(5, 200, 1, 90, 1), 1800, 0, 1);
    private final SonicWindow sonic =
            Recorded.window(Sonic.csat3(20).withNoise(0.005).measure(AIR, 600, 1), Mount.at(50, 0.115), 0, 600);

    @Benchmark
    @OperationsPerInvocation(GATES)
    public List<LidarProfile.Level> stare() {
        return profile(600).addBeams(stare).levels();
    }

    @Benchmark
    @OperationsPerInvocation(GAPPY_WINDOWS * GATES)
    public void stareWithATenthMissing(Blackhole results) {
        for (Scans gappy : gappyStares) {
            results.consume(profile(600).addBeams(gappy).levels());
        }
    }

    @Benchmark
    @OperationsPerInvocation(GATES)
    public List<LidarProfile.Level> profiler() {
        return profile(600).addBeams(profiler).levels();
    }

    @Benchmark
    @OperationsPerInvocation(GATES)
    public List<LidarProfile.Level> cones() {
        return profile(1800).addSweeps(cones).levels();
    }

    @Benchmark
    @OperationsPerInvocation(GATES)
    public List<LidarProfile.Level> sectors() {
        return profile(1800).addSweeps(sectors).levels();
    }

    @Benchmark
    public ProbeFit sonic() {
        return SonicFit.fit(sonic, SonicFit.Settings.DEFAULT);
    }

    private static LidarProfile profile(double seconds) {
        return new LidarProfile(WIND, 0, seconds, LidarProfile.Settings.DEFAULT);
    }

    /** The true wind, every 10 m. */
    private static WindField wind() {
        double[] heights = IntStream.range(1, 80).mapToDouble(i -> 10.0 * i).toArray();
        double[] east = Arrays.stream(heights).map(z -> AIR.at(z).wind().east()).toArray();
        double[] north =
                Arrays.stream(heights).map(z -> AIR.at(z).wind().north()).toArray();
        return new WindField(List.of(new WindProfile(0, 1800, heights, east, north)), WindField.Reach.DEFAULT);
    }

    private static Scans scans(Lidar lidar, Scan scan, double seconds, double missing, int seed) {
        LidarRecord record = lidar.measureProfile(AIR::at, scan, seconds, 1);
        SplittableRandom random = new SplittableRandom(seed);
        for (double[] gate : record.velocity()) {
            for (int ray = 0; ray < gate.length; ray++) {
                gate[ray] = random.nextDouble() < missing ? Double.NaN : gate[ray];
            }
        }
        return Recorded.scans(record, lidar, scan);
    }
}
