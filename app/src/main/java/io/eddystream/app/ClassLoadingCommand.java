package io.eddystream.app;

import io.eddystream.simulator.files.Simulation;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

/**
 * A hidden command that runs the usual commands on a little simulated data, so that {@code bin/share-classes} can
 * record the classes that they load.
 */
@Command(name = "rehearse", hidden = true)
final class ClassLoadingCommand implements Callable<Integer> {
    @Override
    public Integer call() throws IOException {
        Path folder = Files.createTempDirectory("eddystream-");
        try {
            Path data = folder.resolve("data");
            run("simulate", "--out", data.toString(), "--duration", "10m");
            try (Stream<Path> files = Files.walk(data.resolve("simulated"))) {
                files.filter(Files::isRegularFile).forEach(file -> run("inspect", file.toString()));
            }
            run(
                    "process",
                    "--network",
                    data.resolve(Simulation.NETWORK_FILE).toString(),
                    "--out",
                    folder.resolve("out").toString());
            return ExitStatus.DONE;
        } finally {
            Folders.delete(folder);
        }
    }

    private static void run(String... arguments) {
        StringWriter said = new StringWriter();
        PrintWriter kept = new PrintWriter(said, true);
        if (Eddystream.commandLine().setOut(kept).setErr(kept).execute(arguments) != ExitStatus.DONE) {
            throw new IllegalStateException(arguments[0] + " failed: " + said);
        }
    }
}
