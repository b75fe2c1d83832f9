package io.eddystream.benchmarks;

import io.eddystream.benchmarks.pipeline.Days;
import io.eddystream.ingest.formats.Formats;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.NetworkFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** Reading an hour of a 200-gate stare's hpl, or of a 20 Hz TOA5, into blocks. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseSerialGC")
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 3, time = 1)
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter and calls the set-up.
public class ReaderBenchmark {
    @Param
    public Days instrument;

    private Instrument settings;
    private Path file;

    @Setup
    public void simulate() throws IOException {
        Path folder = Path.of("benchmarks/target/data/hour-" + instrument);
        Path network = folder.resolve("network.yaml");
        if (!Files.exists(network)) {
            instrument.simulate(folder, Duration.ofHours(1));
        }
        settings = NetworkFile.read(network).instruments().get(0);
        try (Stream<Path> files = Files.walk(folder)) {
            file = files.max(Comparator.comparingLong(path -> path.toFile().length()))
                    .orElseThrow();
        }
    }

    @Benchmark
    public Object read(Blackhole blocks) {
        return Formats.read(file, "hour", settings, (id, block) -> blocks.consume(block));
    }
}
