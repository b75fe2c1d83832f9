package io.eddystream.ingest.batch;

import io.eddystream.ingest.files.FileSearch;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Network;
import java.nio.file.Path;
import java.util.List;

/** Finds the files of an instrument. */
final class InputFiles {
    private InputFiles() {}

    /**
     * The files that the instrument's patterns match, each once, sorted {@link InputFile#BY_TIME}.
     *
     * @param ignored folders whose files are no input, such as the one for the results
     * @throws ConfigurationException if a pattern matches nothing
     */
    static List<InputFile> of(Network network, Instrument instrument, List<Path> ignored) {
        return instrument.files().stream()
                .flatMap(pattern -> matches(network, instrument, pattern, ignored).stream())
                .distinct()
                .sorted(InputFile.BY_TIME)
                .toList();
    }

    private static List<InputFile> matches(Network network, Instrument instrument, String pattern, List<Path> ignored) {
        Path directory = network.directory().toAbsolutePath().normalize();
        List<Path> all = FileSearch.expand(network.directory(), pattern);
        List<Path> kept = all.stream()
                .filter(file -> ignored.stream()
                        .map(folder -> folder.toAbsolutePath().normalize())
                        .noneMatch(folder -> file.normalize().startsWith(folder) && !directory.startsWith(folder)))
                .toList();
        if (all.isEmpty()) {
            throw new ConfigurationException(instrument.key() + ": the pattern '" + pattern + "' matches no file in "
                    + directory + " (patterns are relative to the network file, and letter case counts)");
        }
        // If all the input lies in an ignored folder, the user put it there on purpose.
        return (kept.isEmpty() ? all : kept)
                .stream().map(file -> InputFile.of(directory, file.normalize())).toList();
    }
}
