package io.eddystream.ingest.text;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.read.Description;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.source.Source;
import io.eddystream.ingest.table.TableHeader;
import io.eddystream.platform.network.Model;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the readers of a sonic's serial output share: finding the telegrams in a file's first lines, and reading on. */
final class Telegrams {
    private static final int SAMPLED_LINES = 200;
    /** No telegram is longer, with its prefix. */
    private static final int LONGEST = 1000;

    /** A line among the first, and the place in its text where a telegram starts. */
    record Found(long line, String text, int start) {
        String telegram() {
            return text.substring(start);
        }
    }

    private Telegrams() {}

    /**
     * The telegrams among the first lines; none unless they make up a third of the lines from the first on.
     *
     * @param start matches at the start of a whole telegram
     */
    static List<Found> find(Source source, Pattern start) throws IOException {
        List<Found> found = new ArrayList<>();
        int since = 0;
        for (FirstLines.NumberedLine line : FirstLines.lines(source, SAMPLED_LINES)) {
            Matcher telegram = start.matcher(line.text());
            if (line.text().length() <= LONGEST && telegram.find()) {
                found.add(new Found(line.number(), line.text(), telegram.start()));
            }
            since += found.isEmpty() ? 0 : 1;
        }
        return 3 * found.size() >= since ? found : List.of();
    }

    static TelegramPrefix prefix(List<Found> found) {
        return TelegramPrefix.of(found.stream()
                .map(one -> one.text().substring(0, one.start()).replaceFirst(".STX.$", ""))
                .toList());
    }

    /** The value that most of the telegrams give. */
    static <T> T commonest(List<Found> found, Function<Found, T> property) {
        List<T> values = found.stream().map(property).toList();
        return Collections.max(values, Comparator.comparingInt(value -> Collections.frequency(values, value)));
    }

    /** The columns with the names of a header above the first telegram, if there is one that names them all. */
    private static List<Column> renamed(List<Column> columns, Source source, long firstRow) throws IOException {
        for (FirstLines.NumberedLine line : FirstLines.lines(source, SAMPLED_LINES)) {
            Fields names = ColumnHeader.names(line.text().replaceAll("[;\t]", ","), (byte) ',');
            if (line.number() < firstRow && names.count() == columns.size() && ColumnHeader.namesQuantities(names)) {
                return IntStream.range(0, columns.size())
                        .mapToObj(i -> new Column(names.text(i), columns.get(i).unit()))
                        .toList();
            }
        }
        return columns;
    }

    /** @param columns those of the telegram, which follow those of the prefix */
    static void read(
            Source source, Reading reading, List<Found> found, List<Column> columns, RowSyntax syntax, Model likely)
            throws IOException {
        reading.description().fact(Description.LIKELY_MODEL, likely.label());
        reading.instrument()
                .map(owner -> owner.latest().model())
                .filter(model -> !model.maker().equals(likely.maker()))
                .ifPresent(model -> reading.problems()
                        .note(
                                Problem.WHOLE_FILE,
                                "these are the telegrams of a sonic such as " + likely.label() + ", but 'model' is "
                                        + model.label() + ", whose axes and path may differ"));
        List<Column> all = new ArrayList<>(prefix(found).columns());
        all.addAll(columns);
        Layout layout = Layout.of(
                source, found.get(0).line(), renamed(all, source, found.get(0).line()), syntax);
        TextTable.read(source, layout, TableHeader.of(layout.columns()), reading);
    }
}
