package io.eddystream.app.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.eddystream.platform.network.ConfigurationException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DataFolderTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"", "1\n", "2\n"})
    void aFolderThatOpensIsMarkedSoThatEarlierReleasesRefuseIt(String format) throws IOException {
        Path marker = Files.writeString(folder.resolve("format"), format);
        DataFolder.claim(folder).close();
        assertThat(marker).hasContent("2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"3", "two"})
    void aLaterFormatIsRefusedAndLeftAsItIs(String format) throws IOException {
        Path marker = Files.writeString(folder.resolve("format"), format);
        assertThatThrownBy(() -> DataFolder.claim(folder))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("has data format " + format);
        assertThat(marker).hasContent(format);
    }
}
