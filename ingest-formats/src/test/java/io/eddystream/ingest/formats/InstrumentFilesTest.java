package io.eddystream.ingest.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.eddystream.ingest.table.Toa5Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstrumentFilesTest {
    @TempDir
    Path folder;

    @Test
    void aDamagedFileKeepsItsGoodPartAndSaysWhatWasLost() throws IOException {
        Path file = Files.writeString(folder.resolve("a.dat"), Toa5Text.of(700) + "noise\n" + Toa5Text.rows(700, 800));

        InstrumentFiles files = InstrumentFiles.read("model: csat3, height: 3", file);

        assertThat(files.problems()).singleElement().asString().contains("a.dat: line 705");
        assertThat(files.epsilon("probe-fit")).isNotEmpty();
    }

    @Test
    void whatGivesNoResultNamesItsCause() throws IOException {
        Path file = Files.writeString(folder.resolve("a.dat"), Toa5Text.of(700));
        assertThatThrownBy(() -> InstrumentFiles.read("model: csat3", folder.resolve("missing.dat")))
                .hasMessageContainingAll("no samples were read", "missing.dat");
        assertThatThrownBy(() -> InstrumentFiles.read("model: csat3")).hasMessageContaining("no files were given");
        assertThatThrownBy(() -> InstrumentFiles.read("model: csat3, heigth: 3", file))
                .hasMessageContainingAll("the settings", "'heigth'", "'height'");
        assertThatThrownBy(() -> InstrumentFiles.read("model: met-station", file))
                .hasMessageContaining("gives no ε");
        assertThatThrownBy(() ->
                        InstrumentFiles.read("model: csat3, changes: [{from: 2024-01-01T00:00:00Z, height: 4}]", file))
                .hasMessageContaining("'changes'");

        InstrumentFiles sonic = InstrumentFiles.read("model: csat3", file);
        assertThat(sonic.problems()).singleElement().asString().contains("'height'");
        assertThatThrownBy(() -> sonic.epsilon("lidar-variance"))
                .hasMessageEndingWith("those are probe-fit, sonic-spectrum, sonic-structure");
        assertThatThrownBy(sonic::lidarRecording).hasMessage("a csat3 is not a lidar");
    }
}
