package io.eddystream.simulator.files;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Spell;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * A simulated network. In its directory it writes {@code network.yaml}, {@code truth.csv} and a folder {@code
 * SITE/INSTRUMENT} of files for each instrument.
 *
 * @param seed with the ids and the time, decides every sample
 * @param detail scales the number of waves in a lidar's field: 1 for judging estimators, less for speed
 */
public record Simulation(String name, long seed, double detail, List<Station> stations) {
    public static final String NETWORK_FILE = "network.yaml";
    public static final String TRUTH_FILE = "truth.csv";

    public Simulation {
        stations = List.copyOf(stations);
    }

    public static Simulation of(long seed, Station... stations) {
        return new Simulation("Simulated network", seed, 1, List.of(stations));
    }

    /** Writes everything for [from, to) and returns the network file. */
    public Path write(Path directory, Instant from, Instant to) throws IOException {
        recorder(directory).record(from, to);
        writeTruth(directory, from, to);
        return writeNetwork(directory);
    }

    /** A recorder of all the instruments. Two recorders may share a directory if they write different hours. */
    public Recorder recorder(Path directory) {
        List<Recorder> recorders = new ArrayList<>();
        for (Station station : stations) {
            for (Device device : station.devices()) {
                String folder = folder(station, device);
                long own = new SplittableRandom(new SplittableRandom(seed).nextLong() + folder.hashCode()).nextLong();
                recorders.add(device.recorder(directory.resolve(folder), station.weather(), own, detail));
            }
        }
        return (from, to) -> {
            for (Recorder recorder : recorders) {
                recorder.record(from, to);
            }
        };
    }

    private static String folder(Station station, Device device) {
        return station.id() + "/" + device.id();
    }

    /** Returns the file written. */
    public Path writeNetwork(Path directory) throws IOException {
        List<String> lines =
                new ArrayList<>(List.of("name: '" + name.replace("'", "''") + "'", "simulated: true", "sites:"));
        for (Station station : stations) {
            lines.add("  - id: " + station.id());
            lines.add("    latitude: " + Decimals.plain(station.latitude()));
            lines.add("    longitude: " + Decimals.plain(station.longitude()));
            lines.add("    instruments:");
            for (Device device : station.devices()) {
                lines.add("      - id: " + device.id());
                lines.add("        files: " + folder(station, device) + "/" + device.pattern());
                device.settings().forEach(setting -> lines.add("        " + setting));
            }
        }
        Files.createDirectories(directory);
        return Files.writeString(directory.resolve(NETWORK_FILE), String.join("\n", lines) + "\n");
    }

    /** The undisturbed air, for each instrument, half hour and height. */
    public void writeTruth(Path directory, Instant from, Instant to) throws IOException {
        Files.createDirectories(directory);
        try (Writer out = Files.newBufferedWriter(directory.resolve(TRUTH_FILE))) {
            out.write("site,instrument,start,end,height_m,"
                    + "epsilon,integral_scale,wind_speed,wind_direction,u_star,heat_flux,obukhov_length,shear_gamma\n");
            for (Station station : stations) {
                for (Device device : station.devices()) {
                    for (Spell spell = Spell.containing(from); spell.start().isBefore(to); spell = spell.next()) {
                        String key = station.id() + "," + device.id() + "," + spell.start() + ","
                                + spell.next().start();
                        for (double height : device.heights()) {
                            out.write(key + "," + cells(height, spell.air(station.weather(), height)) + "\n");
                        }
                    }
                }
            }
        }
    }

    private static String cells(double height, Air air) {
        return String.join(
                ",",
                Decimals.plain(height),
                Decimals.plain(air.epsilon()),
                Decimals.plain(air.integralScale()),
                Decimals.plain(air.wind().speed()),
                Decimals.bearing(air.wind().direction()),
                Decimals.plain(air.frictionVelocity()),
                Decimals.plain(air.fluxes().heatFlux()),
                Decimals.plain(air.obukhovLength()),
                Decimals.plain(air.shear().gamma()));
    }
}
