package io.eddystream.benchmarks.pipeline;

import io.eddystream.simulator.Weather;
import io.eddystream.simulator.files.Boom;
import io.eddystream.simulator.files.Device;
import io.eddystream.simulator.files.Halo;
import io.eddystream.simulator.files.Recorder;
import io.eddystream.simulator.files.Simulation;
import io.eddystream.simulator.files.Station;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Sites of four sonics and a lidar whose files grow. One of each is simulated and copied, to spare the cores. */
final class Loggers {
    static final int SONICS_PER_SITE = 4;

    private static final Device SONIC = Boom.of("sonic", 10, 20);
    private static final Device LIDAR = Halo.stare("lidar", 1, 40);

    private final Path folder;
    private final int sites;
    private final Recorder template;
    private final Map<Path, Long> copied = new HashMap<>();

    Loggers(Path folder, int sites) {
        this.folder = folder;
        this.sites = sites;
        this.template = new Simulation(
                        "Benchmark", 1, 0.25, List.of(Station.of("template", Weather.steady(Days.AIR), SONIC, LIDAR)))
                .recorder(folder);
    }

    Path writeNetwork(boolean everyMethod) throws IOException {
        List<String> lines = new ArrayList<>(List.of("sites:"));
        for (int site = 0; site < sites; site++) {
            lines.addAll(List.of("- id: s" + site, "  instruments:"));
            for (Device device : List.of(SONIC, LIDAR)) {
                for (String id : ids(device)) {
                    Files.createDirectories(folder.resolve("s" + site).resolve(id));
                    lines.addAll(List.of("  - id: " + id, "    files: s" + site + "/" + id + "/*"));
                    device.settings().forEach(setting -> lines.add("    " + setting));
                    if (!everyMethod) {
                        lines.add("    " + (device.equals(SONIC) ? Days.SONIC : Days.LIDAR).publishedOnly());
                    }
                }
            }
        }
        return Files.write(folder.resolve("network.yaml"), lines);
    }

    private static List<String> ids(Device device) {
        return Stream.iterate(0, n -> n + 1)
                .limit(device.equals(SONIC) ? SONICS_PER_SITE : 1)
                .map(n -> device.id() + n)
                .toList();
    }

    /** Appends the samples of [from, to) to every instrument's files. */
    void record(Instant from, Instant to) throws IOException {
        template.record(from, to);
        for (Device device : List.of(SONIC, LIDAR)) {
            try (Stream<Path> files = Files.list(folder.resolve("template").resolve(device.id()))) {
                for (Path file : files.sorted().toList()) {
                    spread(file, ids(device));
                }
            }
        }
    }

    private void spread(Path file, List<String> instruments) throws IOException {
        byte[] added;
        try (InputStream in = Files.newInputStream(file)) {
            in.skipNBytes(copied.getOrDefault(file, 0L));
            added = in.readAllBytes();
        }
        copied.merge(file, (long) added.length, Long::sum);
        for (int site = 0; site < sites && added.length > 0; site++) {
            for (String id : instruments) {
                Path copy = folder.resolve("s" + site).resolve(id).resolve(file.getFileName());
                Files.write(copy, added, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            }
        }
    }
}
