package io.eddystream.aggregate.tables;

import io.eddystream.aggregate.climatology.Climatologies;
import io.eddystream.aggregate.climatology.Kind;
import io.eddystream.aggregate.climatology.View;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Coverage;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.aggregate.store.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes the tables into a folder. Every file is written, with only its header if it has no rows. */
public final class TableFiles {
    private TableFiles() {}

    /** Returns what each series holds, by table, site, instrument and method. */
    public static List<Summary> write(Archive archive, Path folder) {
        List<Summary> summaries = new ArrayList<>();
        create(folder);
        for (Table table : Table.values()) {
            ResultRows.of(archive, table, Filter.ALL).writeCsv(folder.resolve(table.label() + ".csv"));
            summaries.addAll(Filter.ALL.series(archive, table));
        }
        for (Kind kind : Kind.values()) {
            List<View> views =
                    View.STANDARD.stream().filter(view -> view.kind() == kind).toList();
            Climatologies.rows(archive, Filter.ALL, views, Coverage.MIN_AVAILABILITY)
                    .writeCsv(folder.resolve("climatology-" + kind.label() + ".csv"));
        }
        return summaries;
    }

    private static void create(Path folder) {
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot create " + folder + ": " + e, e);
        }
    }
}
