package io.eddystream.app.export;

import io.eddystream.aggregate.api.ApiException;
import io.eddystream.aggregate.api.ExportEndpoint;
import io.eddystream.aggregate.api.Query;
import io.eddystream.aggregate.export.Destination;
import io.eddystream.aggregate.export.Export;
import io.eddystream.aggregate.provenance.ProvenanceJson;
import io.eddystream.app.ExitStatus;
import io.eddystream.app.Lifetime;
import io.eddystream.app.Text;
import io.eddystream.app.batch.BatchRun;
import io.eddystream.platform.files.DraftFile;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.platform.network.HttpToken;
import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.NetworkFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The {@code export} command. */
@Command(name = "export", description = "Write the results of a running network as netCDF and CSV files.")
public final class ExportCommand implements Callable<Integer> {
    private static final String USUAL_URL = "http://127.0.0.1:8080";

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "The folder for the files.")
    private Path out;

    @Option(
            names = "--url",
            paramLabel = "URL",
            description = "The dashboard's address; " + USUAL_URL + " if not given. A token is taken from "
                    + HttpToken.VARIABLE + ".")
    private @Nullable String url;

    @Option(names = "--network", paramLabel = "FILE", description = "Process this network's files instead.")
    private @Nullable Path networkFile;

    @Option(names = "--site", paramLabel = "IDS", description = "Only these sites, with commas between them.")
    private @Nullable String site;

    @Option(names = "--instrument", paramLabel = "IDS", description = "Only these instruments.")
    private @Nullable String instrument;

    @Option(names = "--method", paramLabel = "NAMES", description = "Only these methods.")
    private @Nullable String method;

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "Only windows that start at or after this date or time (UTC).")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "TIME", description = "Only windows that start before it.")
    private @Nullable String to;

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (url != null && networkFile != null) {
            throw new ParameterException(spec.commandLine(), "give --url or --network, not both");
        }
        PrintWriter err = spec.commandLine().getErr();
        try (Lifetime lifetime = new Lifetime()) {
            OutputFolder folder = lifetime.ownFiles(new OutputFolder(out));
            int status = ExitStatus.DONE;
            if (networkFile == null) {
                new Download(
                                Objects.requireNonNullElse(url, USUAL_URL),
                                filters(),
                                HttpToken.ours().orElse(null))
                        .unpack(lifetime.ownFiles(new DraftFile(out.resolve("export.zip"))), folder);
            } else {
                status = process(NetworkFile.read(networkFile), folder, err);
            }
            folder.publish(ExportEndpoint.namedSeries(new Query(filters())), err);
            report(folder.names(), err);
            return status;
        }
    }

    private void report(List<String> written, PrintWriter err) {
        int tables =
                (int) written.stream().filter(name -> name.endsWith(".csv")).count();
        int netcdf = (int) written.stream().filter(name -> name.endsWith(".nc")).count();
        if (!written.contains(ProvenanceJson.FILE)) {
            err.println("note: the server sent no " + ProvenanceJson.FILE + "; release 0.1.0 keeps no provenance");
        }
        err.println("Wrote " + Text.count(tables, "table") + " and " + Text.count(netcdf, "netCDF file") + " to " + out
                + (netcdf == 0 ? ": there are no results for epsilon among those chosen" : ""));
    }

    private int process(Network network, Destination destination, PrintWriter err) throws IOException {
        try {
            ExportEndpoint.check(network, new Query(filters()));
            try (BatchRun run = BatchRun.of(network, List.of(out), err)) {
                run.problems().forEach(err::println);

                Export export = ExportEndpoint.choose(run.archive(), new Query(filters()));
                export.write(destination);
                return run.lostInput() ? ExitStatus.INPUT_LOST : ExitStatus.DONE;
            }
        } catch (ApiException e) {
            throw new ConfigurationException(String.valueOf(e.getMessage()));
        }
    }

    /** As the API's parameters. */
    private Map<String, List<String>> filters() {
        Map<String, List<String>> filters = new TreeMap<>();
        put(filters, "site", site);
        put(filters, "instrument", instrument);
        put(filters, "method", method);
        put(filters, "from", from);
        put(filters, "to", to);
        return filters;
    }

    private static void put(Map<String, List<String>> filters, String name, @Nullable String value) {
        if (value != null) {
            filters.put(name, List.of(value));
        }
    }
}
