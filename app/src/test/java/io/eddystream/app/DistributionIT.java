package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
@Tag("checks")
class DistributionIT {
    @Test
    void theArchiveRunsFromAnyFolderAndThroughALink(@TempDir Path folder) throws Exception {
        Path archive;
        try (Stream<Path> files = Files.list(Launched.JAR.getParent())) {
            archive = files.filter(file -> file.toString().endsWith(".tar.gz"))
                    .findFirst()
                    .orElseThrow();
        }
        Path home = Files.createDirectory(folder.resolve("a folder"));
        succeeds(folder, "tar", "-xzf", archive.toString(), "--strip-components=1", "-C", home.toString());
        String link = Files.createSymbolicLink(folder.resolve("link"), home.resolve("bin/eddystream"))
                .toString();

        String version =
                archive.getFileName().toString().replace("eddystream-", "").replace(".tar.gz", "");
        assertThat(succeeds(folder, link, "--version")).contains("eddystream " + version);
        succeeds(folder, link, "simulate", "--out", "simulated");
        succeeds(folder, link, "process", "--network", "simulated/network.yaml", "--out", "results");
        assertThat(folder.resolve("results/epsilon.csv")).content().containsPattern(",probe-fit,\\d");
    }

    private static String succeeds(Path folder, String... command) throws InterruptedException {
        try (Launched process = Launched.program(folder, command)) {
            assertThat(process.exitStatus()).as(process::output).isZero();
            return process.output();
        }
    }
}
