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
import io.eddystream.aggregate.rows.Rows;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Coverage;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.aggregate.store.Table;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes the tables into a folder. Every file is written, with only its header if it has no rows. */
public final class TableFiles {
    private static final Logger LOG = LoggerFactory.getLogger(TableFiles.class);

    private TableFiles() {}

    /** Writes the files. Returns the {@link #summaries}. */
    public static List<Summary> write(Archive archive, Path folder) {
        create(folder);
        each(archive, Filter.ALL, (name, rows) -> rows.writeCsv(folder.resolve(name)));
        return summaries(archive);
    }

    /** The summary of each series, sorted by table, site, instrument and method. */
    public static List<Summary> summaries(Archive archive) {
        List<Summary> summaries = new ArrayList<>();
        for (Table table : Table.values()) {
            summaries.addAll(Filter.ALL.series(archive, table));
        }
        return summaries;
    }

    /** Gives the name and the rows of each file, for a selection of results. */
    public static void each(Archive archive, Filter filter, BiConsumer<String, Rows> file) {
        each(archive, filter, result -> {}, file);
    }

    /** @param seen is given each result as its rows are written */
    public static void each(Archive archive, Filter filter, Consumer<Profile> seen, BiConsumer<String, Rows> file) {
        for (Table table : Table.values()) {
            file.accept(table.label() + ".csv", ResultRows.of(archive, table, filter, seen));
        }
        double least = Coverage.MIN_AVAILABILITY;
        for (Kind kind : Kind.values()) {
            List<View> views =
                    View.STANDARD.stream().filter(view -> view.kind() == kind).toList();
            file.accept("climatology-" + kind.label() + ".csv", Climatologies.rows(archive, filter, views, least));
        }
        file.accept("climatology-relative.csv", RelativeProfiles.rows(archive, filter, null, least));
        file.accept(
                "running-mean-30m.csv",
                new RunningMeans(30 * Period.MINUTE, 30 * Period.MINUTE, least).rows(archive, filter));
        file.accept("running-mean-15d.csv", new RunningMeans(15 * Period.DAY, Period.DAY, least).rows(archive, filter));
        file.accept(
                "comparisons.csv",
                Comparison.statistics(archive, selected(Choices.atAllHeights(archive, filter.sites()), filter)));
        file.accept("quantity-climatologies.csv", Climatologies.ofMainQuantities(archive, filter));
        file.accept(
                "quantity-comparisons.csv",
                Comparison.statisticsByQuantity(
                        archive, selected(Choices.ofMainQuantities(archive, filter.sites()), filter)));
        file.accept("jets.csv", Jets.DEFAULT.rows(archive, filter));
        Ensemble network = network(archive, filter);
        file.accept("network-correlation.csv", network.correlation(archive));
        file.accept("network-spread.csv", network.spread(archive));
    }

    private static List<Comparison> selected(List<Comparison> comparisons, Filter filter) {
        return comparisons.stream()
                .filter(pair -> Stream.of(pair.reference(), pair.series())
                        .allMatch(level -> filter.takes(level.series()) && filter.takes(level.height())))
                .map(pair -> pair.during(filter.period()))
                .toList();
    }

    private static Ensemble network(Archive archive, Filter filter) {
        List<Level> members = Choices.network(archive, filter, null).stream()
                .filter(member -> filter.takes(member.height()))
                .toList();
        try {
            Ensemble network = new Ensemble(members, filter.period(), Ensemble.DEFAULT_STEP);
            // A trial run finds out whether the analysis is too large, because a file in a zip cannot be started again.
            network.spread(archive).writeCsv(OutputStream.nullOutputStream());
            return network;
        } catch (TooLargeException e) {
            LOG.warn("the network's statistics are left empty: {}", e.getMessage());
            return new Ensemble(List.of(), filter.period(), Ensemble.DEFAULT_STEP);
        }
    }

    private static void create(Path folder) {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot create " + folder + ": " + e, e);
        }
    }
}
