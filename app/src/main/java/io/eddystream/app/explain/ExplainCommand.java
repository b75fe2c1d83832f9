package io.eddystream.app.explain;

import io.eddystream.aggregate.explain.ChosenRow;
import io.eddystream.aggregate.explain.Explanation;
import io.eddystream.aggregate.explain.RowChoice;
import io.eddystream.aggregate.store.Heights;
import io.eddystream.app.ExitStatus;
import io.eddystream.app.Lifetime;
import io.eddystream.app.NetworkOption;
import io.eddystream.app.Text;
import io.eddystream.app.export.OutputFolder;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.platform.network.Network;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code explain} command. */
@Command(
        name = "explain",
        description = "Print one row of the results, and write the samples and curves that it rests on.")
public final class ExplainCommand implements Callable<Integer> {
    @Mixin
    private NetworkOption networkOption;

    @Option(names = "--site", paramLabel = "ID", required = true, description = "The row's site.")
    private String site;

    @Option(names = "--instrument", paramLabel = "ID", required = true, description = "Its sonic, lidar or level.")
    private String instrument;

    @Option(names = "--method", paramLabel = "NAME", required = true, description = "Its method, such as probe-fit.")
    private String method;

    @Option(
            names = "--time",
            paramLabel = "TIME",
            required = true,
            converter = TimeConverter.class,
            description = "Its start, or any time in its window. UTC unless it has an offset.")
    private Instant time;

    @Option(
            names = "--end",
            paramLabel = "TIME",
            converter = TimeConverter.class,
            description = "Its end, where windows of several lengths hold the time.")
    private @Nullable Instant end;

    @Option(
            names = "--height",
            paramLabel = "METRES",
            description = "The nearest height is taken. Without it, the middle one of those with a value.")
    private @Nullable Double height;

    @Option(
            names = "--all-files",
            description =
                    "Read every file to its end, as 'process' does, for files that hold times far from their start.")
    private boolean allFiles;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            description = "The folder for explain.html and curves.csv.")
    private Path out;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        if (height != null && !(Math.abs(height) <= Heights.LIMIT)) {
            throw new ConfigurationException("--height must be in metres above the ground, such as 100");
        }
        RowChoice choice = new RowChoice(
                time.toEpochMilli(),
                end == null ? null : end.toEpochMilli(),
                height == null ? null : Heights.of(height));
        Network network = networkOption.read();
        Subject subject = Subject.of(network, site, instrument, method, choice.time());
        try (Lifetime lifetime = new Lifetime()) {
            OutputFolder folder = lifetime.ownFiles(new OutputFolder(out));
            FileRun run = FileRun.finding(choice, subject, out, allFiles);
            run.messages().forEach(message -> err.println(Text.printable(message)));
            ChosenRow row = run.row();
            choice.remark(row).ifPresent(err::println);
            Explanation explanation = Explanation.of(network, choice, row, run.evidence(), List.of());
            folder.put("curves.csv", explanation.curves()::writeCsv);
            folder.put("explain.html", file -> file.write(explanation.html()));
            folder.publishBesideOthers();
            spec.commandLine().getOut().print(row.csv());
            spec.commandLine().getOut().flush();
            err.println("The evidence is in " + out.resolve("explain.html") + " and " + out.resolve("curves.csv"));
            return ExitStatus.DONE;
        }
    }
}
