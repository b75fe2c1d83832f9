package io.eddystream.benchmarks.pipeline;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Weather;
import io.eddystream.simulator.files.Boom;
import io.eddystream.simulator.files.Device;
import io.eddystream.simulator.files.Halo;
import io.eddystream.simulator.files.Simulation;
import io.eddystream.simulator.files.Station;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Whole days of one instrument's files. One day is simulated; the others are copies of it under later dates. */
@SuppressWarnings("ImmutableEnumChecker") // Devices are records.
public enum Days {
    LIDAR(Halo.stare("halo", 1, 200).withSnr(-6, 1.5), "probe-fit: off, autocovariance: off"),
    SONIC(Boom.of("csat", 10, 20).withGasColumns(), "probe-fit: off");

    public static final Air AIR = Air.of(5e-3, 100, 7).from(250).withFluxes(0.4, 0.1);

    static final Path ROOT = Path.of("benchmarks/target/data").toAbsolutePath();

    private static final LocalDate FIRST = LocalDate.of(2024, 6, 1);
    private static final Instant START = Instant.parse(FIRST + "T00:00:00Z");

    private final Device device;
    private final String unpublishedOff;

    Days(Device device, String unpublishedOff) {
        this.device = device;
        this.unpublishedOff = unpublishedOff;
    }

    /** Writes the start of the first day into a folder, and returns its network file. */
    public Path simulate(Path folder, Duration length) throws IOException {
        return new Simulation("Benchmark", 1, 0.25, List.of(Station.of("site", Weather.steady(AIR), device)))
                .write(folder, START, START.plus(length));
    }

    /** The files of the first day. */
    List<Path> files() throws IOException {
        if (!Files.exists(folder(0).resolve(Simulation.NETWORK_FILE))) {
            simulate(folder(0), Duration.ofDays(1));
        }
        try (Stream<Path> files = Files.list(folder(0).resolve("site").resolve(device.id()))) {
            return files.sorted().toList();
        }
    }

    /** A network file over so many days, which are written if they are not there from an earlier run. */
    Path network(int days, boolean everyMethod) throws IOException {
        List<Path> first = files();
        StringBuilder patterns = new StringBuilder();
        for (int day = 0; day < days; day++) {
            if (!Files.exists(folder(day))) {
                copy(first, day);
            }
            patterns.append("'" + folder(day).getFileName() + "/site/*/*', ");
        }
        String text = "sites:\n- id: site\n  instruments:\n  - id: " + device.id() + "\n    files: [" + patterns
                + "]\n    " + String.join("\n    ", device.settings())
                + (everyMethod ? "\n" : "\n    " + publishedOnly() + "\n");
        return Files.writeString(ROOT.resolve(name() + "-" + days + (everyMethod ? "-all" : "") + ".yaml"), text);
    }

    /** The line of a network file that leaves only the published ε methods on. */
    String publishedOnly() {
        return "methods: {" + unpublishedOff + "}";
    }

    private Path folder(int day) {
        return ROOT.resolve(name() + "-day-" + day);
    }

    private void copy(List<Path> files, int day) throws IOException {
        Path partial = ROOT.resolve("partial-" + name() + day);
        Path target = Files.createDirectories(partial.resolve("site").resolve(device.id()));
        DateTimeFormatter form = this == LIDAR ? DateTimeFormatter.BASIC_ISO_DATE : DateTimeFormatter.ISO_DATE;
        DateTimeFormatter inName = this == LIDAR ? form : DateTimeFormatter.ofPattern("yyyy_MM_dd", Locale.ROOT);
        for (Path file : files) {
            String text = Files.readString(file, StandardCharsets.ISO_8859_1)
                    .replace(form.format(FIRST) + " ", form.format(FIRST.plusDays(day)) + " ");
            // Files are read in the order of the times in their names.
            String name =
                    file.getFileName().toString().replace(inName.format(FIRST), inName.format(FIRST.plusDays(day)));
            Files.writeString(target.resolve(name), text, StandardCharsets.ISO_8859_1);
        }
        Files.move(partial, folder(day));
    }
}
