package io.eddystream.app.files;

import io.eddystream.app.ExitStatus;
import io.eddystream.app.Text;
import io.eddystream.ingest.survey.NetworkDraft;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code init} command. */
@Command(name = "init", description = "Print a network file drafted from the instrument files in a folder.")
public final class InitCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "The folder with the data; its subfolders are searched too.")
    private Path folder;

    @Option(
            names = "--relative",
            description =
                    "Write paths relative to DIR, for a network file that is saved there and moves with the data.")
    private boolean relative;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() {
        NetworkDraft draft = NetworkDraft.of(folder, relative);
        PrintWriter out = spec.commandLine().getOut();
        out.print(draft.text());
        out.flush();
        PrintWriter err = spec.commandLine().getErr();
        draft.leftOut().forEach(line -> err.println("Left out: " + line));
        err.println("Drafted " + Text.count(draft.instruments(), "instrument")
                + ". Save this as network.yaml, and go through the lines marked CHECK and FILL IN.");
        err.flush();
        return ExitStatus.DONE;
    }
}
