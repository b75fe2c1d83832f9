package io.eddystream.aggregate.explain;

import io.eddystream.aggregate.store.Column;
import io.eddystream.aggregate.store.ColumnDescription;
import io.eddystream.aggregate.store.Table;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.evidence.Evidence;
import io.eddystream.turbulence.evidence.Note;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The page that explains one result. It is one file, with no script, and loads nothing. */
public final class ExplainPage {
    /** The page's Content-Security-Policy. */
    public static final String POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

    /** The columns that are shown at the top, if the row has them. */
    private static final List<String> HEADLINE = List.of(
            "epsilon",
            "epsilon_upper_limit",
            "edr",
            "mixing_height",
            "status",
            "w_variance",
            "tke",
            "turbulence_intensity",
            "u_star",
            "wind_speed");

    /**
     * A row of a table.
     *
     * @param cells by column, in the table's order and as its CSV file has them
     */
    public record Row(Table table, Map<String, String> cells) {
        String cell(String column) {
            return cells.getOrDefault(column, "");
        }

        List<String> words(String column) {
            return cell(column).isEmpty() ? List.of() : List.of(cell(column).split("\\|", -1));
        }

        Optional<ColumnDescription> description(String column) {
            return table.columns().stream()
                    .filter(one -> one.name().equals(column))
                    .findFirst()
                    .map(Column::description);
        }

        String unit(String column) {
            return description(column)
                    .map(one -> one.unit().symbol())
                    .filter(unit -> !unit.isEmpty())
                    .map(unit -> " " + unit)
                    .orElse("");
        }
    }

    private ExplainPage() {}

    /**
     * @param rows the result's row in each table that has one, the main one first
     * @param notices what the reader must know first, such as that the data are simulated
     */
    public static String html(List<Row> rows, Evidence evidence, List<String> notices) {
        Row row = rows.get(0);
        String height = row.cell("height_m");
        Markup page = start(row.cell("site") + " / " + row.cell("instrument") + " / " + row.cell("method")
                + (height.isEmpty() ? "" : " at " + height + " m"));
        page.element("p", row.cell("start") + " to " + row.cell("end"), "class", "faint");
        notices.forEach(notice -> page.element("p", notice, "class", "notice"));
        page.open("section");
        headline(page, row);
        verdict(page, rows, evidence.notes());
        page.close("section").open("div", "class", "plots");
        evidence.plots().forEach(plot -> PlotFigure.write(page, plot));
        page.close("div");
        remarks(page, rows, evidence.notes());
        rows.forEach(each -> table(page, each));
        return end(page);
    }

    /**
     * A page that says why there is no explanation.
     *
     * @param command what the reader can run instead; empty if there is none
     */
    public static String refusal(String title, String cause, String command) {
        Markup page = start(title).open("section").element("p", cause);
        if (!command.isEmpty()) {
            page.element("pre", command);
        }
        return end(page.close("section"));
    }

    private static Markup start(String title) {
        return new Markup()
                .unescaped("<!doctype html>\n")
                .open("html", "lang", "en")
                .open("head")
                .open("meta", "charset", "utf-8")
                .open("meta", "name", "viewport", "content", "width=device-width, initial-scale=1")
                .open("meta", "http-equiv", "Content-Security-Policy", "content", POLICY)
                .open("link", "rel", "icon", "href", "data:,")
                .element("title", title + " - eddystream")
                .open("style")
                .unescaped(style())
                .close("style")
                .close("head")
                .open("body")
                .element("h1", title);
    }

    private static String end(Markup page) {
        return page.close("body").close("html").toString();
    }

    private static String style() {
        try (InputStream in = Objects.requireNonNull(ExplainPage.class.getResourceAsStream("explain.css"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void headline(Markup page, Row row) {
        if (!row.words(Column.EXCLUDED).isEmpty()) {
            page.element("p", "This window is excluded, and has no value.", "class", "value");
        }
        for (String column : HEADLINE) {
            String value = withBounds(row, column);
            if (!value.isEmpty()) {
                page.open("p", "class", "value")
                        .element("code", column)
                        .text(value)
                        .close("p");
            }
        }
    }

    private static String withBounds(Row row, String column) {
        String low = row.cell(column + "_low");
        String high = row.cell(column + "_high");
        String unit = row.unit(column);
        String bounds = low.isEmpty()
                ? (high.isEmpty() ? "" : "at most " + high + unit)
                : (high.isEmpty() ? "at least " + low + unit : low + " to " + high);
        if (row.cell(column).isEmpty()) {
            return bounds;
        }
        return row.cell(column) + unit + (bounds.isEmpty() ? "" : " (" + bounds + ")");
    }

    /** Each reason and warning of the rows, with its meaning and its cause here. */
    private static void verdict(Markup page, List<Row> rows, List<Note> notes) {
        Map<String, String> meanings = new HashMap<>();
        Arrays.stream(Reason.values()).forEach(reason -> meanings.put(reason.label(), reason.meaning()));
        Arrays.stream(Warning.values()).forEach(warning -> meanings.put(warning.label(), warning.meaning()));
        if (words(rows).isEmpty()) {
            page.element("p", "It has no warning.", "class", "faint");
            return;
        }
        page.open("dl");
        for (String word : words(rows)) {
            boolean excludes =
                    rows.stream().anyMatch(row -> row.words(Column.EXCLUDED).contains(word));
            page.element("dt", (excludes ? "Excluded: " : "Warning: ") + word);
            page.element("dd", meanings.getOrDefault(word, ""), "class", "faint");
            notes.stream().filter(note -> note.subject().equals(word)).forEach(note -> page.element("dd", note.text()));
        }
        page.close("dl");
    }

    private static List<String> words(List<Row> rows) {
        return Stream.of(Column.EXCLUDED, "warnings")
                .flatMap(column -> rows.stream().flatMap(row -> row.words(column).stream()))
                .distinct()
                .toList();
    }

    /** The other notes. Those on a warning that an exclusion has cleared still tell something of the window. */
    private static void remarks(Markup page, List<Row> rows, List<Note> notes) {
        List<String> words = words(rows);
        List<Note> remarks =
                notes.stream().filter(note -> !words.contains(note.subject())).toList();
        if (!remarks.isEmpty()) {
            page.open("section").element("h2", "Notes");
            remarks.forEach(note -> page.element("p", note.text()));
            page.close("section");
        }
    }

    private static void table(Markup page, Row row) {
        page.open("section")
                .element("h2", "The row of " + row.table().label() + ".csv")
                .open("table");
        row.cells().forEach((column, cell) -> {
            if (!cell.isEmpty()) {
                page.open("tr")
                        .open(
                                "th",
                                "scope",
                                "row",
                                "title",
                                row.description(column)
                                        .map(ColumnDescription::meaning)
                                        .orElse(""))
                        .element("code", column)
                        .close("th")
                        .element("td", cell + row.unit(column))
                        .close("tr");
            }
        });
        page.close("table").close("section");
    }
}
