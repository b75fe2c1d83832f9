package io.eddystream.aggregate.export;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.aggregate.TestTopology;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Table;
import io.eddystream.aggregate.tables.TableFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Compares the tables of columns in the documentation with the declarations. */
class DocumentedColumnsTest {
    private static final Pattern NAME = Pattern.compile("`(\\w+)`");

    /** A column's name, and the second cell of its row in the documentation. */
    private record Entry(String name, String unit) {}

    @Test
    void eachTableOfResultsIsDocumentedWithItsColumnsInOrderAndTheirUnits() throws IOException {
        Map<String, List<Entry>> declared = new LinkedHashMap<>();
        for (Table table : Table.values()) {
            declared.put(
                    "`" + table.label() + ".csv`",
                    table.columns().stream()
                            .map(column -> new Entry(
                                    column.name(), column.description().unit().symbol()))
                            .toList());
        }
        Map<String, List<Entry>> documented = tables("tables.md", "| Column | Unit |");
        documented.remove("`climatology-KIND.csv`");
        assertSame(documented, declared);
    }

    @Test
    void eachKindOfNetcdfFileIsDocumentedWithItsVariablesInOrderAndTheirUnits() throws IOException {
        Map<String, List<Entry>> declared = new LinkedHashMap<>();
        Arrays.stream(Table.values())
                .filter(table -> table.netcdf().isPresent())
                .forEach(table -> declared.put(
                        "Variables of `" + table.label() + "`",
                        NetcdfVariable.of(table, column -> List.of("some text")).stream()
                                .map(variable -> new Entry(variable.column().name(), units(variable)))
                                .toList()));
        assertSame(tables("export.md", "| Variable | Units |"), declared);
    }

    @Test
    void theStatisticsOfClimatologiesAndComparisonsAreDocumentedInOrder() throws IOException {
        Map<String, List<String>> headers = new LinkedHashMap<>();
        try (TestTopology topology = new TestTopology()) {
            TableFiles.each(topology.archive(), Filter.ALL, (file, rows) -> headers.put(file, rows.columns()));
        }
        List<Entry> climatology = tables("tables.md", "| Column | Unit |").get("`climatology-KIND.csv`");
        assertThat(climatology).map(Entry::name).isEqualTo(after("upper", headers.get("climatology-diurnal.csv")));
        assertThat(climatology).map(Entry::name).isEqualTo(after("height_m", headers.get("climatology-relative.csv")));
        assertThat(tables("comparisons.md", "| Statistic |").get("Two series"))
                .map(Entry::name)
                .isEqualTo(after("count", headers.get("comparisons.csv")));
    }

    private static void assertSame(Map<String, List<Entry>> documented, Map<String, List<Entry>> declared) {
        assertThat(documented.keySet()).containsExactlyElementsOf(declared.keySet());
        declared.forEach((heading, entries) ->
                assertThat(documented.get(heading)).as(heading).containsExactlyElementsOf(entries));
    }

    private static String units(NetcdfVariable variable) {
        return switch (variable.column().type()) {
            case TEXT -> "code";
            case WORDS -> "bits";
            default -> variable.column().description().unit().udunits();
        };
    }

    private static List<String> after(String column, List<String> header) {
        return header.subList(header.indexOf(column) + 1, header.size());
    }

    /** The Markdown tables of a page whose first line starts with this text, by the heading above each table. */
    private static Map<String, List<Entry>> tables(String page, String firstLine) throws IOException {
        Map<String, List<Entry>> tables = new LinkedHashMap<>();
        String heading = "";
        boolean inTable = false;
        for (String line : Files.readAllLines(Path.of("..", "docs", page))) {
            heading = line.startsWith("#") ? line.replaceFirst("#+ ", "") : heading;
            inTable = line.startsWith(firstLine) || (inTable && line.startsWith("|"));
            if (inTable) {
                String[] cells = line.split("\\|", -1);
                for (Matcher names = NAME.matcher(cells[1]); names.find(); ) {
                    tables.computeIfAbsent(heading, absent -> new ArrayList<>())
                            .add(new Entry(names.group(1), cells[2].strip()));
                }
            }
        }
        return tables;
    }
}
