package io.eddystream.aggregate.tables;

import io.eddystream.aggregate.rows.RowWriter;
import io.eddystream.aggregate.rows.Rows;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Column;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.aggregate.store.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Consumer;

/** The rows of a table of results, sorted by site, instrument, start, end, height and method. */
public final class ResultRows {

    private static final Comparator<SeriesCursor> BY_WINDOW = Comparator.<SeriesCursor>comparingLong(
                    cursor -> cursor.window().start())
            .thenComparingLong(cursor -> cursor.window().end())
            .thenComparing(cursor -> cursor.result().series().method());

    /** The next result of a series, and an iterator over the later results. */
    private record SeriesCursor(Profile result, Iterator<Profile> rest) {
        Period window() {
            return result.window();
        }
    }

    private final Filter filter;
    private final boolean hasHeights;
    private final Column.Type[] types;
    private final RowWriter out;

    private ResultRows(Table table, Filter filter, RowWriter out) {
        this.filter = filter;
        this.hasHeights = table.hasHeights();
        this.types = table.columns().stream().map(Column::type).toArray(Column.Type[]::new);
        this.out = out;
    }

    public static Rows of(Archive archive, Table table, Filter filter) {
        return of(archive, table, filter, result -> {});
    }

    /** @param seen is given each result as its rows are written */
    static Rows of(Archive archive, Table table, Filter filter, Consumer<Profile> seen) {
        Map<String, List<SeriesId>> byInstrument = new LinkedHashMap<>();
        for (Summary summary : filter.series(archive, table)) {
            SeriesId series = summary.series();
            byInstrument
                    .computeIfAbsent(series.site() + '/' + series.instrument(), key -> new ArrayList<>())
                    .add(series);
        }
        return rows(
                table,
                filter,
                writer -> byInstrument.values().forEach(methods -> writer.merge(archive, methods, seen)));
    }

    /** The rows of a single result. */
    public static Rows of(Profile result, Filter filter) {
        return rows(result.series().table(), filter, writer -> writer.interleave(List.of(result)));
    }

    private static Rows rows(Table table, Filter filter, Consumer<ResultRows> body) {
        List<String> columns = new ArrayList<>(List.of("site", "instrument", "start", "end"));
        if (table.hasHeights()) {
            columns.add("height_m");
        }
        table.columns().forEach(column -> columns.add(column.name()));
        return new Rows(List.copyOf(columns), out -> body.accept(new ResultRows(table, filter, out)));
    }

    private void merge(Archive archive, List<SeriesId> methods, Consumer<Profile> seen) {
        PriorityQueue<SeriesCursor> cursors = new PriorityQueue<>(BY_WINDOW);
        methods.forEach(
                series -> advance(archive.results(series, filter.period()).iterator(), cursors));
        List<Profile> together = new ArrayList<>();
        while (!cursors.isEmpty()) {
            Period window = cursors.element().window();
            together.clear();
            while (!cursors.isEmpty() && cursors.element().window().equals(window)) {
                SeriesCursor cursor = cursors.remove();
                together.add(cursor.result());
                advance(cursor.rest(), cursors);
            }
            together.forEach(seen);
            interleave(together);
        }
    }

    private static void advance(Iterator<Profile> results, PriorityQueue<SeriesCursor> cursors) {
        if (results.hasNext()) {
            cursors.add(new SeriesCursor(results.next(), results));
        }
    }

    /** Writes the results that several methods have for one window, from the lowest height up. */
    private void interleave(List<Profile> results) {
        int[] next = new int[results.size()];
        while (true) {
            int lowest = -1;
            long height = Long.MAX_VALUE;
            for (int i = 0; i < next.length; i++) {
                int[] heights = results.get(i).heights();
                if (next[i] < heights.length && heights[next[i]] < height) {
                    lowest = i;
                    height = heights[next[i]];
                }
            }
            if (lowest < 0) {
                return;
            }
            int level = next[lowest]++;
            if (filter.takes((int) height)) {
                row(results.get(lowest), level);
            }
        }
    }

    private void row(Profile result, int level) {
        SeriesId series = result.series();
        out.text(series.site()).text(series.instrument());
        out.time(result.window().start()).time(result.window().end());
        if (hasHeights) {
            out.height(result.heights()[level]);
        }
        for (int column = 0; column < types.length; column++) {
            switch (types[column]) {
                case NUMBER -> out.number(result.number(column, level));
                case INTEGER -> out.integer(result.cells()[column][level]);
                case TEXT -> out.text(result.text(column, level));
                case WORDS -> out.words(result.text(column, level));
                case METHOD -> out.text(series.method());
            }
        }
        out.endRow();
    }
}
