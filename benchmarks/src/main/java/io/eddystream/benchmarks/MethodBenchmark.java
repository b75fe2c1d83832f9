package io.eddystream.benchmarks;

import io.eddystream.benchmarks.pipeline.Days;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.Scan;
import io.eddystream.simulator.Sonic;
import io.eddystream.simulator.SonicRecord;
import io.eddystream.turbulence.lidar.KristensenLength;
import io.eddystream.turbulence.lidar.LidarVariance;
import io.eddystream.turbulence.lidar.Scans;
import io.eddystream.turbulence.lidar.WindField;
import io.eddystream.turbulence.lidar.WindProfile;
import io.eddystream.turbulence.sonic.Mount;
import io.eddystream.turbulence.sonic.SonicSpectrum;
import io.eddystream.turbulence.sonic.SonicStructure;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One window of each published method that a day's cost is made of. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseSerialGC")
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 3, time = 1)
@State(Scope.Benchmark)
public class MethodBenchmark {
    private static final Mount MOUNT = Mount.at(50, 0.115);
    private static final Lidar HALO = Lidar.halo().withGates(105, 30, 20).withSnr(-13);

    private final SonicRecord sonic = Sonic.csat3(20).measure(Days.AIR, 600, 1);
    private final Scans stare = Recorded.scans(HALO.measure(Days.AIR, Scan.stare(1), 900, 1), HALO, Scan.stare(1));
    private final WindField wind = new WindField(
            List.of(new WindProfile(0, 900, new double[] {100, 400, 700}, new double[] {7, 7, 7}, new double[3])),
            new WindField.Reach(1800, 500));

    /** Two minutes at 20 Hz, with its screening. */
    @Benchmark
    public Object sonicStructure() {
        return SonicStructure.DEFAULT.estimate(Recorded.window(sonic, MOUNT, 0, 120));
    }

    /** Ten minutes at 20 Hz, with its screening. */
    @Benchmark
    public Object sonicSpectrum() {
        return SonicSpectrum.DEFAULT.estimate(Recorded.window(sonic, MOUNT, 0, 600));
    }

    /** Ten minutes of 20 gates: a Kristensen fit and twenty values for each. */
    @Benchmark
    public Object lidarVariance() {
        return new LidarVariance(LidarVariance.Settings.DEFAULT, KristensenLength.DEFAULT)
                .estimate(stare, wind, 150, 750);
    }
}
