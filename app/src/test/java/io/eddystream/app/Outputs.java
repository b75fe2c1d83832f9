package io.eddystream.app;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What a command has written to a folder. */
final class Outputs {
    private Outputs() {}

    static ObjectNode provenance(Path folder) throws IOException {
        return (ObjectNode)
                new ObjectMapper().readTree(folder.resolve("provenance.json").toFile());
    }

    static Stream<String> names(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all
                    .filter(Files::isRegularFile)
                    .map(file -> folder.relativize(file).toString())
                    .sorted()
                    .toList()
                    .stream();
        }
    }
}
