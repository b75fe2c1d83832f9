package io.eddystream.ingest.table;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.columns.Quantity;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.platform.network.Settings;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a file's header says about its table. Settings in the network file take precedence over all of it.
 *
 * @param roles the columns of each quantity, by position from 0, where the format itself says; else names decide
 * @param settings what the file knows of the network file's keys, such as the height
 */
public record TableHeader(List<Column> columns, Map<Quantity, List<Integer>> roles, Settings settings) {
    public static final int MAX_COLUMNS = 4096;

    private static final int NAMES_SHOWN = 30;

    public static TableHeader of(List<Column> columns) {
        return new TableHeader(columns, Map.of(), Settings.NONE);
    }

    /** The position, from 0, of the column that the user gave for a key under {@code columns}, by name or position. */
    public int find(String key, String given) throws RefusedException {
        List<Integer> found = where(given, true);
        if (found.isEmpty() && given.matches("\\d{1,9}")) {
            int position = Integer.parseInt(given);
            if (position < 1 || position > columns.size()) {
                throw new RefusedException(
                        "'columns' has " + key + ": " + given + ", but the table has " + columns.size() + " columns");
            }
            return position - 1;
        }
        found = found.isEmpty() ? where(given, false) : found;
        if (found.size() != 1) {
            throw new RefusedException((found.isEmpty() ? "no column is named " : "several columns are named ")
                    + Problem.quote(given) + ", which 'columns' gives for " + key + "; " + listing());
        }
        return found.get(0);
    }

    private List<Integer> where(String name, boolean exactly) {
        List<String> words = new Column(name, "").words();
        return IntStream.range(0, columns.size())
                .filter(i -> exactly
                        ? columns.get(i).name().equals(name)
                        : !words.isEmpty() && columns.get(i).words().equals(words))
                .boxed()
                .toList();
    }

    /** A column's name, or its position where it has none. */
    public String label(int column) {
        String name = columns.get(column).name();
        return name.isEmpty() ? "column " + (column + 1) : Problem.quote(name);
    }

    /** The columns' names, for a message. */
    String listing() {
        if (columns.stream().allMatch(column -> column.name().isEmpty())) {
            return "the table has no header, so give its " + columns.size() + " columns by position";
        }
        return IntStream.range(0, Math.min(columns.size(), NAMES_SHOWN))
                .mapToObj(this::label)
                .collect(Collectors.joining(", ", "the table has ", columns.size() > NAMES_SHOWN ? ", ..." : ""));
    }
}
