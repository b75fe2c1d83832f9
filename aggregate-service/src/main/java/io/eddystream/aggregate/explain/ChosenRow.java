package io.eddystream.aggregate.explain;

import io.eddystream.aggregate.rows.Rows;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Heights;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.aggregate.tables.ResultRows;
import io.eddystream.platform.network.Span;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One height of one window of a method.
 *
 * @param results the method's results for that window, in the order of their tables; at least one
 * @param height see {@link Heights}
 */
public record ChosenRow(List<Profile> results, int height) {
    private static final Pattern CELL = Pattern.compile("((?:\"[^\"]*\")++|[^,\n]*)[,\n]");

    /** The result whose row is shown first. */
    public Profile first() {
        return results.get(0);
    }

    /** The position of the height among the {@link #first} result's levels. */
    public int level() {
        return Arrays.stream(first().heights()).boxed().toList().indexOf(height);
    }

    public Span window() {
        return new Span(first().window().start(), first().window().end());
    }

    /** The height in metres; NaN for a row without one. */
    public double metres() {
        return Objects.requireNonNullElse(Heights.metres(height), Double.NaN);
    }

    /** The same height among other results of this window; empty if none of them has it. */
    public Optional<ChosenRow> among(List<Profile> others) {
        List<Profile> having = others.stream()
                .filter(result -> Arrays.stream(result.heights()).anyMatch(other -> other == height))
                .sorted(Comparator.comparing(result -> result.series().table()))
                .toList();
        return having.isEmpty() ? Optional.empty() : Optional.of(new ChosenRow(having, height));
    }

    /** The row of one of the results, as its table has it. */
    public Rows rowOf(Profile result) {
        return ResultRows.of(result, new Filter(Set.of(), Set.of(), Set.of(), Period.ALWAYS, height, height));
    }

    /** The header and the row of each table, with an empty line between two tables. */
    public String csv() {
        return results.stream().map(this::csv).collect(Collectors.joining("\n"));
    }

    private String csv(Profile result) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        rowOf(result).writeCsv(out);
        return out.toString(StandardCharsets.UTF_8);
    }

    /** The cells of each table's row, as its CSV file has them. */
    public List<ExplainPage.Row> cells() {
        List<ExplainPage.Row> rows = new ArrayList<>();
        for (Profile result : results) {
            List<String> columns = rowOf(result).columns();
            Matcher cell = CELL.matcher(csv(result).split("\n", 2)[1]);
            Map<String, String> cells = new LinkedHashMap<>();
            while (cells.size() < columns.size() && cell.find()) {
                cells.put(columns.get(cells.size()), cell.group(1));
            }
            rows.add(new ExplainPage.Row(result.series().table(), cells));
        }
        return rows;
    }
}
