package io.eddystream.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Commands whose writes fail. A limit on the size of files stands in for a full disk, since it needs no privilege. */
class FullDiskIT {
    @TempDir
    Path folder;

    /** @param blocks of 512 bytes */
    private String run(int status, String blocks, String arguments) throws IOException, InterruptedException {
        Files.createDirectories(folder.resolve("tmp"));
        String script = "ulimit -f " + blocks + "; exec \"$0\" -XX:TieredStopAtLevel=1 -XX:-UsePerfData"
                + " -Djava.io.tmpdir=tmp -jar \"$1\" " + arguments;
        try (Launched command = Launched.program(folder, "sh", "-c", script, Launched.JAVA, Launched.JAR.toString())) {
            assertThat(command.exitStatus()).as(command::output).isEqualTo(status);
            return command.output();
        }
    }

    @Test
    void aSimulationThatDoesNotFitLeavesItsFolderEmpty() throws Exception {
        assertThat(run(ExitStatus.FAILED, "20", "simulate --out in --instruments sonic --duration 1m"))
                .contains("cannot write the simulation");

        assertThat(folder.resolve("in")).isEmptyDirectory();
    }

    @Test
    void standardOutputThatIsCutShortIsAFailure() throws Exception {
        assertThat(run(ExitStatus.FAILED, "1", "--help > help.txt"))
                .contains("cannot write all of the standard output");
    }

    @Test
    @Tag("faults")
    void aBrokerThatCannotWriteLeavesNoTemporaryFileAndTheEarlierResults() throws Exception {
        run(ExitStatus.DONE, "unlimited", "simulate --out in --instruments sonic --duration 12h");
        Path earlier =
                Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("epsilon.csv"), "good");

        // The stores' native library fits in 20 MB, and the topic of samples does not.
        assertThat(run(ExitStatus.FAILED, "40000", "process --network in/network.yaml --out out"))
                .contains("eddystream: Kafka has failed");

        assertThat(folder.resolve("tmp")).isEmptyDirectory();
        assertThat(folder.resolve("out").toFile().list()).containsExactly("epsilon.csv");
        assertThat(earlier).hasContent("good");
    }
}
