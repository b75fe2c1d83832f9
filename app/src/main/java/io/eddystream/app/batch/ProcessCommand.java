package io.eddystream.app.batch;

import io.eddystream.aggregate.export.NetcdfFiles;
import io.eddystream.aggregate.export.OutputSet;
import io.eddystream.aggregate.report.Report;
import io.eddystream.aggregate.rows.RowWriter;
import io.eddystream.aggregate.rows.Rows;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.tables.TableFiles;
import io.eddystream.app.ExitStatus;
import io.eddystream.app.Lifetime;
import io.eddystream.app.NetworkOption;
import io.eddystream.app.export.OutputFolder;
import io.eddystream.ingest.read.FileReport;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.threads.Futures;
import io.eddystream.schemas.FileOutcome;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code process} command. */
@Command(
        name = "process",
        description = "Run the network's files through the pipeline on a temporary broker, and write the results.")
public final class ProcessCommand implements Callable<Integer> {
    @Mixin
    private NetworkOption networkOption;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder for the results.")
    private Path out;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        Network network = networkOption.read();
        try (Lifetime lifetime = new Lifetime()) {
            OutputFolder folder = lifetime.ownFiles(new OutputFolder(out));
            try (BatchRun run = BatchRun.of(network, List.of(out), err)) {
                write(run, new OutputSet(run.archive(), Filter.ALL, folder));
                folder.publish(err);
                RunSummary.print(run, TableFiles.summaries(run.archive()), err);
                err.println("Results are in " + out);
                return run.lostInput() ? ExitStatus.INPUT_LOST : ExitStatus.DONE;
            }
        }
    }

    /** Writes the outputs. The tables take about as long as all the rest, so they are written on a second thread. */
    private static void write(BatchRun run, OutputSet files) {
        CompletableFuture<Void> tables = CompletableFuture.runAsync(files::putTables);
        try {
            NetcdfFiles.write(run.archive(), Filter.ALL, files);
            files.put("report.html", out -> Report.writeTo(run.archive(), out));
            files.put("files.csv", filesTable(run.files(), run.outcomes())::writeCsv);
        } finally {
            tables.exceptionally(reportedBelow -> null).join();
        }
        Futures.join(tables);
        files.finish();
    }

    /** @param outcomes of the same files in the same order */
    private static Rows filesTable(List<FileReport> files, List<FileOutcome> outcomes) {
        Comparator<FileReport> order = Comparator.comparing(FileReport::file)
                .thenComparing(FileReport::instrument)
                .thenComparing(FileReport::site);
        return Rows.of(
                "file,instrument,format,records,status,problem,site,size,sha256",
                rows -> IntStream.range(0, files.size())
                        .boxed()
                        .sorted(Comparator.comparing(files::get, order))
                        .forEach(index -> row(files.get(index), outcomes.get(index), rows)));
    }

    private static void row(FileReport file, FileOutcome outcome, RowWriter rows) {
        rows.text(file.file())
                .text(file.instrument())
                .text(file.format())
                .integer(file.records())
                .text(file.status().label())
                .text(file.problem())
                .text(file.site())
                .text(Objects.toString(outcome.getSize(), ""))
                .text(outcome.getSha256())
                .endRow();
    }
}
