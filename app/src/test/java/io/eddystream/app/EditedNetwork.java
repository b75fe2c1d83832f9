package io.eddystream.app;

import io.eddystream.ingest.files.FileSearch;
import io.eddystream.schemas.Keys;
import io.eddystream.simulator.Weather;
import io.eddystream.simulator.files.Boom;
import io.eddystream.simulator.files.Halo;
import io.eddystream.simulator.files.MetStation;
import io.eddystream.simulator.files.Simulation;
import io.eddystream.simulator.files.Station;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A small simulated network whose settings and files a test changes. It has a level of two sonics, a rain gauge and a lidar
 * at one site, and a sonic at another. Each instrument has a file for every ten minutes.
 */
final class EditedNetwork {
    static final String TOKEN = "a-token-for-both-sites";
    static final Instant START = Instant.parse("2024-06-10T00:00:00Z");
    static final int PARTS = 4;
    private static final Duration PART = Duration.ofMinutes(10);

    /** Where a file is. */
    enum Place {
        ABSENT,
        WATCHED,
        UPLOADED
    }

    /** @param instrument {@code site/id} */
    record DataFile(String instrument, int part, Path original) {
        String site() {
            return Keys.site(instrument);
        }

        String id() {
            return instrument.substring(instrument.indexOf('/') + 1);
        }

        String name() {
            return "part" + part + '-' + original.getFileName();
        }

        /** Its name as a watched file. */
        @Override
        public String toString() {
            return instrument + '/' + name();
        }
    }

    private final Path folder;
    /** For each instrument, YAML values by names such as {@code qc.spikes}. */
    private final Map<String, Map<String, String>> settings = new LinkedHashMap<>();

    private final Map<DataFile, Place> places = new LinkedHashMap<>();

    /** Simulates the files, all of which are absent at first. */
    EditedNetwork(Path folder) throws IOException {
        this.folder = folder;
        String flux = "methods.flux.window=600";
        describe("tower/met", "model=met-station", "qc.rain-margin=120");
        describe("tower/west", "model=csat3", "height=50", "azimuth=270", "level=mast", flux);
        describe("tower/east", "model=csat3", "height=50", "azimuth=90", "level=mast", flux);
        describe("tower/stare", "model=halo-streamline", "pulse-rate=15000");
        describe("marsh/sonic", "model=csat3", "height=10", "azimuth=270", flux);
        Weather dry = Weather.steady(Campaign.AIR);
        Instant rain = START.plus(Duration.ofMinutes(24));
        Simulation simulation = Simulation.of(
                7,
                Station.of(
                        "tower",
                        dry.withRain(rain, rain.plusSeconds(120), 20),
                        new MetStation("met"),
                        Boom.of("west", 50, 10),
                        Boom.of("east", 50, 10).pointing(90),
                        Halo.stare("stare", 1, 5)),
                Station.of("marsh", dry, Boom.of("sonic", 10, 10)));
        for (int part = 0; part < PARTS; part++) {
            Path originals = folder.resolve("originals/" + part);
            simulation.write(originals, START.plus(PART.multipliedBy(part)), START.plus(PART.multipliedBy(part + 1L)));
            for (String instrument : settings.keySet()) {
                for (Path file : FileSearch.expand(originals, instrument)) {
                    places.put(new DataFile(instrument, part, file), Place.ABSENT);
                }
            }
        }
    }

    private void describe(String instrument, String... pairs) {
        settings.put(instrument, new TreeMap<>(Map.of("files", instrument + "/*")));
        Stream.of(pairs).map(pair -> pair.split("=")).forEach(pair -> set(instrument, pair[0], pair[1]));
    }

    /** Returns the earlier value. Null stands for a key that is not given. */
    String set(String instrument, String name, String yaml) {
        return yaml == null
                ? settings.get(instrument).remove(name)
                : settings.get(instrument).put(name, yaml);
    }

    String get(String instrument, String name) {
        return settings.get(instrument).get(name);
    }

    List<DataFile> files(Place place) {
        return places.keySet().stream()
                .filter(file -> places.get(file) == place)
                .toList();
    }

    /** Records where a file is, and puts it into its watched folder or takes it out. */
    void move(DataFile file, Place place) throws IOException {
        places.put(file, place);
        if (place == Place.WATCHED) {
            copy(file, watched(file));
        } else {
            prune(file);
        }
    }

    /** Deletes a watched file, as a logger does. A batch run still gets it. */
    void prune(DataFile file) throws IOException {
        Files.deleteIfExists(watched(file));
    }

    /** Keeps files from a batch run, and leaves them in their watched folder. */
    void leaveOut(Predicate<DataFile> files) {
        places.replaceAll((file, place) -> files.test(file) ? Place.ABSENT : place);
    }

    /** Takes back {@link #leaveOut}, without touching a file. */
    void takeIn() {
        places.replaceAll((file, place) -> Files.exists(watched(file)) ? Place.WATCHED : place);
    }

    /** Puts every file into its watched folder. */
    EditedNetwork withAllFiles() throws IOException {
        for (DataFile file : List.copyOf(places.keySet())) {
            move(file, Place.WATCHED);
        }
        return this;
    }

    private Path watched(DataFile file) {
        return folder.resolve("live").resolve(file.toString());
    }

    private static void copy(DataFile file, Path target) throws IOException {
        Files.createDirectories(target.getParent());
        Path draft = Files.copy(file.original(), target.resolveSibling(".draft"));
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Writes the running network's file, with the present settings. */
    Path save() throws IOException {
        return write(folder.resolve("live"), instrument -> List.of(get(instrument, "files")));
    }

    /** Writes the settings and files into a new folder, with the uploads under {@code upload}. Returns its network file. */
    Path copyForBatch() throws IOException {
        Path copy = Files.createTempDirectory(folder, "batch");
        for (DataFile file : files(Place.WATCHED)) {
            copy(file, copy.resolve(file.toString()));
        }
        for (DataFile file : files(Place.UPLOADED)) {
            copy(file, copy.resolve("upload/" + file));
        }
        // A batch run refuses a pattern that matches nothing.
        return write(
                copy,
                instrument -> Stream.of(get(instrument, "files"), "upload/" + instrument + "/*")
                        .filter(pattern -> !FileSearch.expand(copy, pattern).isEmpty())
                        .toList());
    }

    private Path write(Path directory, Function<String, List<String>> patterns) throws IOException {
        StringBuilder text = new StringBuilder("sites:\n");
        String site = "";
        for (String instrument : settings.keySet()) {
            if (!Keys.site(instrument).equals(site)) {
                site = Keys.site(instrument);
                text.append("- id: %s\n  latitude: 50\n  longitude: 0\n  upload-token: %s\n  instruments:\n"
                        .formatted(site, TOKEN));
            }
            Map<String, String> values = new TreeMap<>(settings.get(instrument));
            values.put("id", instrument.substring(site.length() + 1));
            values.remove("files");
            List<String> files = patterns.apply(instrument);
            if (!files.isEmpty()) {
                values.put("files", "['" + String.join("', '", files) + "']");
            }
            text.append("  - ").append(flowMap(values)).append('\n');
        }
        return Files.writeString(Files.createDirectories(directory).resolve("network.yaml"), text);
    }

    private static String flowMap(Map<String, String> values) {
        Map<String, String> entries = new TreeMap<>();
        Map<String, Map<String, String>> nested = new TreeMap<>();
        values.forEach((name, value) -> {
            String[] parts = name.split("\\.", 2);
            if (parts.length == 1) {
                entries.put(name, value);
            } else {
                nested.computeIfAbsent(parts[0], absent -> new TreeMap<>()).put(parts[1], value);
            }
        });
        nested.forEach((name, inner) -> entries.put(name, flowMap(inner)));
        return entries.entrySet().stream()
                .map(entry -> entry.getKey() + ": " + entry.getValue())
                .collect(Collectors.joining(", ", "{", "}"));
    }
}
