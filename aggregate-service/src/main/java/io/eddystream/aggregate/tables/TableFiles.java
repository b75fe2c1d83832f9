package io.eddystream.aggregate.tables;

import io.eddystream.aggregate.analysis.Choices;
import io.eddystream.aggregate.analysis.Comparison;
import io.eddystream.aggregate.analysis.Ensemble;
import io.eddystream.aggregate.analysis.Jets;
import io.eddystream.aggregate.analysis.Level;
import io.eddystream.aggregate.analysis.RelativeProfiles;
import io.eddystream.aggregate.analysis.RunningMeans;
import io.eddystream.aggregate.analysis.TooLargeException;
import io.eddystream.aggregate.climatology.Climatologies;
import io.eddystream.aggregate.climatology.Kind;
import io.eddystream.aggregate.climatology.View;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Coverage;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.aggregate.store.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes the tables into a folder. Every file is written, with only its header if it has no rows. */
public final class TableFiles {
    private static final Logger LOG = LoggerFactory.getLogger(TableFiles.class);

    private TableFiles() {}

    /** Returns what each series holds, by table, site, instrument and method. */
    public static List<Summary> write(Archive archive, Path folder) {
        List<Summary> summaries = new ArrayList<>();
        create(folder);
        for (Table table : Table.values()) {
            ResultRows.of(archive, table, Filter.ALL).writeCsv(folder.resolve(table.label() + ".csv"));
            summaries.addAll(Filter.ALL.series(archive, table));
        }
        writeAnalyses(archive, folder);
        return summaries;
    }

    private static void writeAnalyses(Archive archive, Path folder) {
        double least = Coverage.MIN_AVAILABILITY;
        for (Kind kind : Kind.values()) {
            List<View> views =
                    View.STANDARD.stream().filter(view -> view.kind() == kind).toList();
            Climatologies.rows(archive, Filter.ALL, views, least)
                    .writeCsv(folder.resolve("climatology-" + kind.label() + ".csv"));
        }
        RelativeProfiles.rows(archive, Filter.ALL, null, least).writeCsv(folder.resolve("climatology-relative.csv"));
        new RunningMeans(30 * Period.MINUTE, 30 * Period.MINUTE, least)
                .rows(archive, Filter.ALL)
                .writeCsv(folder.resolve("running-mean-30m.csv"));
        new RunningMeans(15 * Period.DAY, Period.DAY, least)
                .rows(archive, Filter.ALL)
                .writeCsv(folder.resolve("running-mean-15d.csv"));
        Comparison.statistics(archive, Choices.comparisons(archive)).writeCsv(folder.resolve("comparisons.csv"));
        Jets.DEFAULT.rows(archive, Filter.ALL).writeCsv(folder.resolve("jets.csv"));
        try {
            writeNetwork(archive, Choices.network(archive, Filter.ALL, null), folder);
        } catch (TooLargeException e) {
            LOG.warn("the network's statistics are left empty: {}", e.getMessage());
            writeNetwork(archive, List.of(), folder);
        }
    }

    private static void writeNetwork(Archive archive, List<Level> members, Path folder) {
        Ensemble network = new Ensemble(members, Period.ALWAYS, Ensemble.DEFAULT_STEP);
        network.correlation(archive).writeCsv(folder.resolve("network-correlation.csv"));
        network.spread(archive).writeCsv(folder.resolve("network-spread.csv"));
    }

    private static void create(Path folder) {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot create " + folder + ": " + e, e);
        }
    }
}
