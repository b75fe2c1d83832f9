package io.eddystream.app.batch;

import io.eddystream.aggregate.export.Destination;
import io.eddystream.aggregate.export.NetcdfFiles;
import io.eddystream.aggregate.report.Report;
import io.eddystream.aggregate.rows.Rows;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.aggregate.tables.TableFiles;
import io.eddystream.app.ExitStatus;
import io.eddystream.app.Folders;
import io.eddystream.app.NetworkOption;
import io.eddystream.ingest.read.FileReport;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.threads.Futures;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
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
        Folders.prepareOutput(out);
        try (BatchRun run = BatchRun.of(network, List.of(out), err)) {
            List<Summary> series = write(run);

            RunSummary.print(run, series, err);
            err.println("Results are in " + out);
            return run.lostInput() ? ExitStatus.INPUT_LOST : ExitStatus.DONE;
        }
    }

    /**
     * Writes the outputs. The tables take about as long as all the rest, so they are written on a second thread. They
     * are completed even if the rest fails.
     */
    private List<Summary> write(BatchRun run) throws IOException {
        CompletableFuture<List<Summary>> tables =
                CompletableFuture.supplyAsync(() -> TableFiles.write(run.archive(), out));
        try {
            NetcdfFiles.write(run.archive(), Filter.ALL, Destination.folder(out));
            Report.write(run.archive(), out.resolve("report.html"));
            filesTable(run.files()).writeCsv(out.resolve("files.csv"));
        } finally {
            tables.exceptionally(reportedBelow -> List.of()).join();
        }
        return Futures.join(tables);
    }

    private static Rows filesTable(List<FileReport> files) {
        return Rows.of(
                "file,instrument,format,records,status,problem,site",
                rows -> files.stream()
                        .sorted(Comparator.comparing(FileReport::file)
                                .thenComparing(FileReport::instrument)
                                .thenComparing(FileReport::site))
                        .forEach(file -> rows.text(file.file())
                                .text(file.instrument())
                                .text(file.format())
                                .integer(file.records())
                                .text(file.status().label())
                                .text(file.problem())
                                .text(file.site())
                                .endRow()));
    }
}
