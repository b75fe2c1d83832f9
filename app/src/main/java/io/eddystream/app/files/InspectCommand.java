package io.eddystream.app.files;

import io.eddystream.app.ExitStatus;
import io.eddystream.ingest.survey.Inspection;
import io.eddystream.platform.network.ConfigurationException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code inspect} command. */
@Command(
        name = "inspect",
        description = "Say what a file holds: format, time span, rate, columns or heights with their means, problems.")
public final class InspectCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "An instrument's file, packed or not.")
    private List<Path> files;

    @Option(names = "--json", description = "Print one line of JSON for each file or entry of an archive.")
    private boolean json;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        for (Path file : files) {
            if (Files.isDirectory(file)) {
                throw new ConfigurationException(
                        file + " is a folder; name a file in it, or run 'eddystream init' on it");
            } else if (!Files.exists(file)) {
                throw new ConfigurationException("there is no file " + file);
            }
        }
        PrintWriter out = spec.commandLine().getOut();
        boolean lost = false;
        String between = "";
        for (Path file : files) {
            for (Inspection inspection : Inspection.of(file, file.toString())) {
                out.println(json ? InspectionJson.line(inspection) : between + InspectionText.of(inspection));
                lost |= inspection.report().lostInput();
                between = "\n";
            }
        }
        out.flush();
        return lost ? ExitStatus.INPUT_LOST : ExitStatus.DONE;
    }
}
