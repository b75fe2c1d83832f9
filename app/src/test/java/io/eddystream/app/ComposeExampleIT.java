package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.platform.network.NetworkFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;

/** The script with which docker-compose.yml fills its example folder. */
@DisabledOnOs(OS.WINDOWS)
class ComposeExampleIT {
    private static final String SIMULATE = "/opt/eddystream/bin/eddystream simulate";

    @TempDir
    Path folder;

    private int run(Path volume, String simulate) throws Exception {
        Map<String, Map<String, Map<String, List<String>>>> compose =
                new Yaml().load(Files.readString(Path.of("../docker-compose.yml")));
        String script = compose.get("services").get("example").get("command").get(0);
        assertThat(script).contains(SIMULATE, "cd /network\n");
        String local = script.replace("$$", "$")
                .replace("cd /network\n", "cd '" + volume + "'\n")
                // This would write out the whole machine's caches.
                .replace("sync\n", "")
                .replace(SIMULATE, simulate);
        try (Launched shell = Launched.program(folder, "sh", "-c", local)) {
            return shell.exitStatus();
        }
    }

    @Test
    void anInterruptedRunShowsNothingAndTheNextOneFinishes() throws Exception {
        Path volume = Files.createDirectory(folder.resolve("network"));
        String simulate = "'" + Launched.JAVA + "' -jar '" + Launched.JAR + "' simulate --duration 1m";

        assertThat(run(volume, "mkdir .part/example; touch .part/example/network.yaml; false"))
                .isNotZero();
        assertThat(volume.toFile().list()).containsExactly(".part");

        assertThat(run(volume, simulate)).isZero();
        assertThat(volume.toFile().list()).containsExactlyInAnyOrder("network.yaml", "simulated", "truth.csv");
        assertThat(NetworkFile.read(volume.resolve("network.yaml")).instruments())
                .hasSize(4);
        assertThat(run(volume, "false")).isZero();
    }

    @Test
    void aUsersFolderWithoutANetworkFileIsLeftAlone() throws Exception {
        Path volume =
                Files.createDirectories(folder.resolve("network/simulated")).getParent();

        assertThat(run(volume, "true")).isNotZero();
        assertThat(volume.toFile().list()).containsExactly("simulated");
    }
}
