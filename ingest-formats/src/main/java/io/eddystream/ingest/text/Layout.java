package io.eddystream.ingest.text;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.source.Lines;
import io.eddystream.ingest.source.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The position and structure of a table in a text file, found from the file's first lines. */
public final class Layout {
    private static final int TITLE_LINES = 40;
    private static final int SAMPLED_ROWS = 2000;

    final byte separator;
    final boolean campbell;
    final ColumnHeader heading;
    final UnnamedFields unnamed;
    /** Null for a plain table. */
    final @Nullable RowSyntax syntax;
    /** The number of the first line that can be a row. */
    final long firstRow;
    /** The lines before the first row. They can occur again where files were joined. */
    final Set<String> preamble = new HashSet<>();

    private final List<String> titles = new ArrayList<>();

    private final List<String> titlesAboveNames = new ArrayList<>();

    /** How the lines are split. */
    private record Splitting(
            byte separator,
            boolean campbell,
            UnnamedFields unnamed,
            @Nullable RowSyntax syntax) {}

    /** @param namesLine the line of the names, or else the first row */
    private Layout(Source source, Splitting splitting, ColumnHeader heading, long namesLine, long firstRow)
            throws IOException {
        separator = splitting.separator();
        campbell = splitting.campbell();
        unnamed = splitting.unnamed();
        syntax = splitting.syntax();
        this.heading = unnamed.addTo(heading);
        this.firstRow = firstRow;
        for (FirstLines.NumberedLine line : FirstLines.lines(source, (int) Math.min(firstRow, SAMPLED_ROWS))) {
            if (line.number() < firstRow) {
                preamble.add(line.text().strip());
                titles.add(line.text());
            }
            if (line.number() < namesLine) {
                titlesAboveNames.add(line.text());
            }
        }
    }

    /** The first rows that fit the header. They are not stored, because a thousand files may be followed for hours. */
    List<Fields> sample(Source source) throws IOException {
        return FirstLines.lines(source, SAMPLED_ROWS).stream()
                .filter(line -> line.number() >= firstRow
                        && !preamble.contains(line.text().strip()))
                .map(line -> syntax == null ? Fields.of(line.text(), separator) : Fields.of(line.text(), syntax))
                .filter(row -> heading.fits(row) && row.filled() > 0)
                .toList();
    }

    /** The number of the first line, near the top, that begins with a format's mark. */
    public static Optional<Long> marked(Source source, Pattern mark) throws IOException {
        return FirstLines.lines(source, TITLE_LINES).stream()
                .filter(line -> mark.matcher(line.text()).lookingAt())
                .map(FirstLines.NumberedLine::number)
                .findFirst();
    }

    /** A table whose names are on the first line from this one on that is not blank. */
    public static Layout named(Source source, long line, boolean campbell) throws IOException {
        FirstLines.NumberedLine names = FirstLines.lines(source, 2 * TITLE_LINES).stream()
                .filter(candidate -> candidate.number() >= line)
                .findFirst()
                .orElseThrow(() -> new RefusedException(
                        Problem.line(line), "the header ends before the columns' names, or is over 64 KiB long"));
        byte separator = ',';
        for (byte other : new byte[] {';', '\t'}) {
            boolean more = Fields.of(names.text(), other).count()
                    > Fields.of(names.text(), separator).count();
            separator = more ? other : separator;
        }
        return named(source, names.number(), separator, campbell, UnnamedFields.NONE);
    }

    static Layout named(Source source, long line, byte separator, boolean campbell, UnnamedFields unnamed)
            throws IOException {
        Lines lines = source.headLines();
        for (long skipped = 0; skipped < line; skipped++) {
            lines.next();
        }
        ColumnHeader heading = ColumnHeader.read(lines, separator, campbell);
        long last = lines.number();
        boolean more = lines.next();
        if (source.head().length == Source.HEAD_BYTES && !more) {
            throw new RefusedException(Problem.line(line), "the header is over the limit of 64 KiB");
        }
        return new Layout(
                source,
                new Splitting(separator, campbell, unnamed, null),
                heading,
                line,
                more ? lines.number() : last + 1);
    }

    static Layout unnamed(Source source, long firstRow, byte separator, int columns, int fields) throws IOException {
        ColumnHeader heading = new ColumnHeader(Collections.nCopies(columns, new Column("", "")), fields);
        return new Layout(
                source, new Splitting(separator, false, UnnamedFields.NONE, null), heading, firstRow, firstRow);
    }

    /** Rows that a syntax of their own splits into these columns. */
    static Layout of(Source source, long firstRow, List<Column> columns, RowSyntax syntax) throws IOException {
        Splitting splitting = new Splitting(Fields.BLANKS, false, UnnamedFields.NONE, syntax);
        return new Layout(
                source, splitting, new ColumnHeader(List.copyOf(columns), columns.size()), firstRow, firstRow);
    }

    List<String> titlesAboveNames() {
        return titlesAboveNames;
    }

    public List<Column> columns() {
        return heading.columns();
    }

    /** The lines above the rows, the header among them. */
    public List<String> titles() {
        return List.copyOf(titles);
    }
}
