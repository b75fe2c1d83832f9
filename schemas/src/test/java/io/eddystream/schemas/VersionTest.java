package io.eddystream.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class VersionTest {
    @Test
    void isTheVersionOfThePomAndACommit() throws IOException {
        String[] parts = Version.current().split("\\+");

        assertThat(Files.readString(Path.of("pom.xml"))).contains("<version>" + parts[0] + "</version>");
        assertThat(parts[1]).matches("[0-9a-f]{7}(\\.dirty)?|unknown");
    }
}
