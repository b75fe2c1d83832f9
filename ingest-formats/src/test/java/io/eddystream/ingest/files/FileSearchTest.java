package io.eddystream.ingest.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileSearchTest {
    @TempDir
    Path folder;

    private void write(String prefix, String... names) throws IOException {
        for (String name : names) {
            Path file = folder.resolve(prefix + name);
            Files.createDirectories(file.getParent());
            Files.writeString(file, "x");
        }
    }

    private List<String> found(String pattern) {
        return FileSearch.expand(folder, pattern).stream()
                .map(file -> FileSearch.nameOf(folder, file))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"eddystream-data/", "", "volume/ingest-2/", "in/"})
    void aBroadPatternPassesOverADataFolderWhereverItLies(String data) throws IOException {
        write(data, "lock", "format", "kafka/raw-0/0.log", "state/qc/LOG", "eddystream-tmp/rocks.so");
        write("in/", "a.log");
        for (String pattern : List.of("**", ".", "**/*.log", "**/*")) {
            assertThat(found(pattern)).as(pattern).containsExactly("in/a.log");
        }
    }

    @Test
    void aLinkToADataFolderIsPassedOverToo() throws IOException {
        write("data/", "lock", "format", "kafka/raw-0/0.log");
        write("in/", "a.log");
        Files.createSymbolicLink(folder.resolve("in/link"), folder.resolve("data"));
        assertThat(found("in")).containsExactly("in/a.log");
    }

    @Test
    void resultsBesideTheInputAreFoundOnlyByTheirFullName() throws IOException {
        write("", "epsilon.csv", "running-mean-30m.csv", "wind.csv", "netcdf/s/a.nc", "sonic.csv");
        assertThat(found("**")).containsExactly("sonic.csv");
        assertThat(found("wind.csv")).containsExactly("wind.csv");
    }

    @Test
    void theSameNamesElsewhereAreInput() throws IOException {
        write("", "format", "state/a.dat", "wind.csv", "netcdf/a.nc", "eddystream-2024/a.dat");
        write("", "eddystream-8312498127349871234/kafka/0.log");
        assertThat(found("**"))
                .containsExactly("eddystream-2024/a.dat", "format", "netcdf/a.nc", "state/a.dat", "wind.csv");
    }
}
