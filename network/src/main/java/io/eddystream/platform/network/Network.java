package io.eddystream.platform.network;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The content of a network file. {@link NetworkFile} reads it. */
public final class Network {
    private final Path directory;
    private final String name;
    private final boolean simulated;
    private final Map<String, Site> sites = new LinkedHashMap<>();

    public Network(Path directory, String name, boolean simulated, List<Site> sites) {
        this.directory = directory;
        this.name = name;
        this.simulated = simulated;
        sites.forEach(site -> this.sites.put(site.id(), site));
    }

    /** The folder that file patterns are relative to. */
    public Path directory() {
        return directory;
    }

    /** A title for pages and exports; can be empty. */
    public String name() {
        return name;
    }

    /** Whether the data are simulated, which pages and exports then say. */
    public boolean simulated() {
        return simulated;
    }

    public List<Site> sites() {
        return List.copyOf(sites.values());
    }

    public Optional<Site> site(String id) {
        return Optional.ofNullable(sites.get(id));
    }

    public List<Instrument> instruments() {
        return sites.values().stream().flatMap(s -> s.instruments().stream()).toList();
    }

    /** @throws IllegalArgumentException if the network has no such instrument of this kind */
    public Instrument instrument(String site, String id, Kind kind) {
        return site(site)
                .flatMap(s -> s.instrument(id))
                .filter(instrument -> instrument.kind() == kind)
                .orElseThrow(() -> new IllegalArgumentException(
                        "the network file has no " + site + "/" + id + " of kind " + kind));
    }
}
