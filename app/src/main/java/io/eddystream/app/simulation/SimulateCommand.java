package io.eddystream.app.simulation;

import io.eddystream.app.ExitStatus;
import io.eddystream.app.Folders;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.simulator.Weather;
import io.eddystream.simulator.files.Device;
import io.eddystream.simulator.files.Recorder;
import io.eddystream.simulator.files.Simulation;
import io.eddystream.simulator.files.Station;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** The {@code simulate} command. */
@Command(name = "simulate", description = "Write instrument files of known dissipation rate, and their network file.")
public final class SimulateCommand implements Callable<Integer> {
    private static final Duration RAIN = Duration.ofMinutes(10);
    private static final double RAIN_RATE = 4;

    /** How far into the future the truth table of a live run extends. */
    private static final Duration LIVE_TRUTH = Duration.ofDays(1);

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "A new or empty folder.")
    private Path out;

    @Mixin
    private AirOptions air;

    @Option(
            names = "--start",
            paramLabel = "TIME",
            defaultValue = "2024-06-10T00:00:00Z",
            converter = StartTimeConverter.class,
            description = "The first sample.")
    private Instant start;

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            defaultValue = "1h",
            converter = SimulatedDurationConverter.class,
            description = "Such as 30m, 2h or 3d.")
    private Duration duration;

    @Option(
            names = "--rain-at",
            paramLabel = "TIME",
            converter = SimulatedDurationConverter.class,
            description = "Ten minutes of rain, this long after the start.")
    private @Nullable Duration rainAt;

    @Mixin
    private DeviceOptions devices;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed and options give the same files.")
    private long seed = 1;

    @Option(names = "--live", description = "Write the duration up to now, then append in real time until stopped.")
    private boolean live;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        ParseResult given = spec.commandLine().getParseResult();
        if (live && given.hasMatchedOption("--start")) {
            throw new ConfigurationException("--live ends at the present; leave out --start");
        }
        if (!live && duration.isZero()) {
            throw new ConfigurationException("--duration must be at least 1s");
        }
        Instant from = live ? Instant.now().minus(duration) : start;
        Instant to = from.plus(duration);
        Station station =
                Station.of("simulated", weather(given, from), devices.devices().toArray(Device[]::new));
        requireEmptyFolder();

        Simulation simulation = Simulation.of(seed, station);
        Recorder recorder = simulation.recorder(out);
        spec.commandLine().getErr().println("Simulating " + from + " to " + to + " ...");
        try {
            recorder.record(from, to);
            simulation.writeTruth(out, from, live ? to.plus(LIVE_TRUTH) : to);
            // The network file comes last, so a simulation that is killed cannot be taken for a whole one.
            report(station, simulation.writeNetwork(out));
        } catch (IOException e) {
            // The folder was empty, so these are of this run.
            for (String name : List.of(station.id(), Simulation.TRUTH_FILE, Simulation.NETWORK_FILE)) {
                Folders.delete(out.resolve(name));
            }
            throw new IOException("cannot write the simulation, and " + out + " is left empty", e);
        }
        if (live) {
            recorder.follow(to, Duration.ofSeconds(1));
        }
        return ExitStatus.DONE;
    }

    private Weather weather(ParseResult given, Instant from) {
        Weather dry = air.weather(given);
        if (rainAt == null) {
            return dry;
        }
        if (!live && rainAt.compareTo(duration) >= 0) {
            throw new ConfigurationException("--rain-at must be less than --duration");
        }
        return dry.withRain(from.plus(rainAt), from.plus(rainAt).plus(RAIN), RAIN_RATE);
    }

    /**
     * Requires an empty folder. Files of an earlier run would match the new network's patterns, and mix two
     * simulations.
     */
    private void requireEmptyFolder() {
        try (Stream<Path> entries = Files.list(Files.createDirectories(out))) {
            if (entries.findAny().isPresent()) {
                throw new ConfigurationException(out + " is not empty; choose a new folder for --out");
            }
        } catch (IOException e) {
            throw new ConfigurationException("cannot write to " + out + " (" + e + "); choose another --out");
        }
    }

    private void report(Station station, Path network) {
        PrintWriter print = spec.commandLine().getOut();
        print.println("Instruments  "
                + String.join(", ", station.devices().stream().map(Device::id).toList()));
        print.println("Truth        " + air.truth());
        print.println("Truth table  " + out.resolve(Simulation.TRUTH_FILE));
        print.println("Next         eddystream "
                + (live
                        ? "up --network " + quoted(network)
                        : "process --network " + quoted(network) + " --out " + quoted(out.resolve("results"))));
        if (live) {
            print.println("Appending live data. Stop it with Ctrl-C.");
        }
        print.flush();
    }

    private static String quoted(Path path) {
        String text = path.toString();
        return text.matches("[\\w./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
