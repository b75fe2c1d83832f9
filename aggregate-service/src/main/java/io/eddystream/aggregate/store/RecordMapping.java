package io.eddystream.aggregate.store;

import io.eddystream.schemas.Window;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * How an Avro record becomes rows of a {@link Table}.
 *
 * @param <R> the type of the record
 * @param <L> the type of a level, which gives one row
 * @param height gives a level's height in metres; null for a table without heights
 */
record RecordMapping<R extends SpecificRecord, L>(
        Class<R> type,
        Function<R, Window> window,
        Function<R, List<L>> levels,
        @Nullable Function<L, @Nullable Double> height,
        List<Column<L>> columns) {
    private static final int MAX_LEVELS = 10_000;

    /** For a record that holds a list of levels. */
    static <R extends SpecificRecord, L> RecordMapping<R, L> rowPerLevel(
            Class<R> type,
            Function<R, Window> window,
            Function<R, List<L>> levels,
            Function<L, @Nullable Double> height,
            List<Column<L>> columns) {
        return new RecordMapping<>(type, window, levels, height, columns);
    }

    /**
     * For a record that is itself one row.
     *
     * @param height null if the table has no column {@code height_m}, and its netCDF files no dimension {@code height}
     */
    static <R extends SpecificRecord> RecordMapping<R, R> rowPerWindow(
            Class<R> type,
            Function<R, Window> window,
            @Nullable Function<R, @Nullable Double> height,
            List<Column<R>> columns) {
        return new RecordMapping<R, R>(type, window, List::of, height, columns);
    }

    /** Converts a record of this mapping's type to the form in which it is stored. */
    Profile toProfile(Table table, SpecificRecord record) {
        R result = type.cast(record);
        List<L> rows = new ArrayList<>(levels.apply(result));
        if (rows.size() > MAX_LEVELS) {
            throw new IllegalArgumentException("the result from "
                    + window.apply(result).getStart() + " has " + rows.size() + " heights, and at most " + MAX_LEVELS
                    + " can be stored; record fewer gates, or fewer elevations in one window");
        }
        Window header = window.apply(result);
        ResultKey key = new ResultKey(
                new SeriesId(table, header.getSite(), header.getInstrument(), header.getMethod()),
                new Period(header.getStart().toEpochMilli(), header.getEnd().toEpochMilli()));
        rows.sort(Comparator.comparingInt(this::centimetres));
        Map<String, Integer> texts = new LinkedHashMap<>(Map.of("", 0));
        Function<String, Integer> nextIndex = text -> texts.size();
        ToIntFunction<String> index = text -> texts.computeIfAbsent(text, nextIndex);
        int[][] cells = new int[columns.size()][rows.size()];
        for (int column = 0; column < cells.length; column++) {
            Column.Cell<L> cell = columns.get(column).cell();
            for (int level = 0; level < rows.size(); level++) {
                cells[column][level] = cell.of(rows.get(level), index);
            }
        }
        int[] heights = rows.stream().mapToInt(this::centimetres).toArray();
        return new Profile(
                key,
                header.getConstants(),
                heights,
                cells,
                List.copyOf(texts.keySet()),
                Origin.of(header.getVersion(), header.getSettings()));
    }

    private int centimetres(L level) {
        return height == null ? Heights.UNKNOWN : Heights.of(height.apply(level));
    }
}
