package io.eddystream.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Lets the {@link Campaign}'s files grow in a watched folder, cut at any byte, and knows what they must end in. */
final class Feed {
    private static final Instant START = Instant.parse("2024-06-10T00:00:00Z");
    private static Standing undisturbed;

    private final Path source;
    private final Path watched;

    /** The files will grow in the folder's subfolder {@code network}. */
    Feed(Path folder) throws Exception {
        this.source = folder.resolve("whole");
        this.watched = folder.resolve("network");
        Campaign campaign = Campaign.write(source, START);
        Campaign.describe(watched);
        if (undisturbed == null) {
            try (Chain chain = new Chain(campaign.network(), folder.resolve("reference"))) {
                campaign.blocks().forEach(chain::send);
                undisturbed = chain.drain();
            }
        }
    }

    Path networkFile() {
        return watched.resolve("network.yaml");
    }

    /** The records of one run over the whole files, in order. */
    Standing undisturbed() {
        return undisturbed;
    }

    void growTo(double share) throws IOException {
        growTo(share, "tower", "ridge", "marsh");
    }

    void growTo(double share, String... sites) throws IOException {
        for (String site : sites) {
            for (Path file : filesOf(site)) {
                Path copy = watched.resolve(source.relativize(file));
                Files.createDirectories(copy.getParent());
                byte[] whole = Files.readAllBytes(file);
                int written = Files.exists(copy) ? (int) Files.size(copy) : 0;
                byte[] more = Arrays.copyOfRange(whole, written, (int) (share * whole.length));
                Files.write(copy, more, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            }
        }
    }

    private List<Path> filesOf(String site) throws IOException {
        try (Stream<Path> paths = Files.walk(source.resolve(site))) {
            return paths.filter(Files::isRegularFile).toList();
        }
    }
}
