package io.eddystream.ingest.text;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.columns.MetColumns;
import io.eddystream.ingest.columns.Quantity;
import io.eddystream.ingest.columns.SonicColumns;
import io.eddystream.ingest.read.Format;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.source.Source;
import io.eddystream.ingest.table.TableHeader;
import io.eddystream.platform.network.TableKeys;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Any table of numbers in text, with or without a title, a header or a time column. */
public final class DelimitedFormat implements Format {
    private static final int SAMPLED_LINES = 200;
    private static final Pattern OTHER_SPEED_UNIT = Pattern.compile("(?i)\\b(?:[cm]m/s|km/h|knots|mph)\\b");
    /** The most lines above the data that belong to the table: names, units, processing, and a damaged first row. */
    private static final int LINES_ABOVE = 4;
    /**
     * The separators to try. The first three never occur in a number or a time, so they are preferred if they split the
     * rows at all.
     */
    private static final byte[] SEPARATORS = {'\t', ';', '|', ',', Fields.BLANKS};

    /**
     * The first lines of the file, split at one separator.
     *
     * @param data the lines that hold data in the commonest number of fields, by their index
     * @param purity the share of their fields that are values
     */
    private record Split(byte separator, List<Fields> lines, List<Integer> data, double purity) {
        static Split of(List<FirstLines.NumberedLine> head, byte separator) {
            List<Fields> lines =
                    head.stream().map(line -> Fields.of(line.text(), separator)).toList();
            Map<Integer, List<Integer>> byCount = new TreeMap<>();
            double values = 0;
            double words = 0;
            for (int i = 0; i < lines.size(); i++) {
                FieldCounts content = lines.get(i).count() < 2 ? new FieldCounts(0, 0) : FieldCounts.of(lines.get(i));
                if (content.isData()) {
                    byCount.computeIfAbsent(lines.get(i).count(), n -> new ArrayList<>())
                            .add(i);
                    values += content.values();
                    words += content.words();
                }
            }
            List<Integer> data = byCount.values().stream()
                    .reduce((narrower, wider) -> narrower.size() > wider.size() ? narrower : wider)
                    .orElse(List.of());
            return new Split(separator, lines, data, values / Math.max(1, values + words));
        }

        boolean isTable() {
            return !data.isEmpty() && 3 * data.size() >= lines.size() - data.get(0);
        }

        int fields() {
            return lines.get(data.get(0)).count();
        }

        int columns() {
            return data.stream().mapToInt(i -> lines.get(i).filled()).max().orElse(0);
        }
    }

    @Override
    public String name() {
        return "delimited";
    }

    @Override
    public boolean recognises(Source source) throws IOException {
        List<FirstLines.NumberedLine> head = FirstLines.lines(source, SAMPLED_LINES);
        return split(head).isPresent() || headerAlone(head);
    }

    @Override
    public void read(Source source, Reading reading) throws IOException {
        List<FirstLines.NumberedLine> head = FirstLines.lines(source, SAMPLED_LINES);
        Optional<Split> split = split(head);
        if (split.isEmpty()) {
            return;
        }
        if (split.get().fields() > TableHeader.MAX_COLUMNS) {
            throw new RefusedException("the table has more than " + TableHeader.MAX_COLUMNS + " columns");
        }
        Layout layout = layout(source, head, split.get(), reading);
        checkUnitInTitle(layout, reading);
        TextTable.read(source, layout, TableHeader.of(layout.columns()), reading);
    }

    /** Refuses a sonic's wind without a unit if a title names one other than m/s, which may or may not be the wind's. */
    private static void checkUnitInTitle(Layout layout, Reading reading) throws RefusedException {
        Matcher unit = OTHER_SPEED_UNIT.matcher(String.join("\n", layout.titlesAboveNames()));
        TimeClues clues = new TimeClues(reading);
        if (!unit.find() || clues.settings.given(TableKeys.WIND_UNIT).isPresent()) {
            return;
        }
        boolean lacksUnit = new SonicColumns(layout.columns())
                .sonics().stream()
                        .flatMap(sonic -> Stream.ofNullable(sonic.columns().get(Quantity.U)))
                        .anyMatch(u -> layout.columns().get(u).knownUnit().isEmpty());
        if (lacksUnit) {
            clues.undecided(
                    TableKeys.WIND_UNIT,
                    unit.group().toLowerCase(Locale.ROOT),
                    "a title mentions " + Problem.quote(unit.group())
                            + ", but the wind's columns have no unit; set 'wind-unit'");
        }
    }

    private static Optional<Split> split(List<FirstLines.NumberedLine> head) {
        List<Split> splits = IntStream.range(0, SEPARATORS.length)
                .mapToObj(i -> Split.of(head, SEPARATORS[i]))
                .filter(Split::isTable)
                .toList();
        int most = splits.stream().mapToInt(split -> split.data().size()).max().orElse(0);
        return splits.stream()
                .filter(split -> 2 * split.data().size() > most)
                .max(Comparator.comparingDouble(
                        split -> split.separator() == ',' || split.separator() == Fields.BLANKS ? split.purity() : 2));
    }

    /**
     * Whether the file is only a header: a few lines without numbers, of which the first names a sonic's or a rain
     * gauge's columns.
     */
    private static boolean headerAlone(List<FirstLines.NumberedLine> head) {
        if (head.isEmpty() || head.size() >= LINES_ABOVE || head.get(0).text().length() > 10_000) {
            return false;
        }
        for (byte separator : SEPARATORS) {
            List<Column> columns = Fields.of(head.get(0).text(), separator).texts().stream()
                    .map(name -> new Column(name, ""))
                    .toList();
            boolean named = !new SonicColumns(columns).sonics().isEmpty()
                    || (separator != Fields.BLANKS
                            && columns.size() > 1
                            && MetColumns.candidates(columns).containsKey(Quantity.RAIN));
            if (named
                    && head.stream()
                            .allMatch(line -> FieldCounts.of(Fields.of(line.text(), separator))
                                            .values()
                                    == 0)) {
                return true;
            }
        }
        return false;
    }

    private static Layout layout(Source source, List<FirstLines.NumberedLine> head, Split split, Reading reading)
            throws IOException {
        int first = split.data().get(0);
        List<Fields> rows =
                split.data().stream().limit(20).map(split.lines()::get).toList();
        int names = -1;
        UnnamedFields unnamed = UnnamedFields.NONE;
        // Rows of words between the data and the candidate, which belong to the header only if it names quantities.
        List<Fields> between = new ArrayList<>();
        for (int i = first - 1, looked = 0; i >= 0 && looked < LINES_ABOVE; i--) {
            Fields line = ColumnHeader.names(head.get(i).text(), split.separator());
            FieldCounts content = FieldCounts.of(line);
            if (line.filled() == 0) {
                continue;
            }
            if (names < 0 && line.count() > 1 && content.values() > content.words()) {
                first = i; // A row that is cut or damaged.
                continue;
            }
            looked++;
            Optional<UnnamedFields> fit = line.count() >= split.columns()
                    ? Optional.of(UnnamedFields.NONE).filter(none -> line.filled() <= split.fields())
                    : UnnamedFields.of(
                            line.texts().subList(0, line.filled()), rows, split.columns(), split.separator());
            boolean wordy = !content.isData()
                    && 2 * content.words()
                            >= (fit.isPresent() ? Math.min(line.count(), split.columns()) : split.columns());
            boolean describes = ColumnHeader.describes(line);
            boolean quantities = !describes && ColumnHeader.namesQuantities(line);
            boolean reaches = between.isEmpty()
                    || (quantities && between.stream().allMatch(row -> ColumnHeader.labels(row, line)));
            if (wordy && fit.isPresent() && reaches) {
                names = i;
                unnamed = fit.get();
            } else if (wordy && !describes && names < 0) {
                reading.problems()
                        .note(
                                Problem.line(head.get(i).number()),
                                "not taken as the header, since it has " + line.filled() + " fields and the rows have "
                                        + split.fields());
            }
            if (!describes && (quantities || !wordy || fit.isEmpty())) {
                break;
            }
            if (!describes) {
                between.add(line);
            }
        }
        return names >= 0
                ? Layout.named(source, head.get(names).number(), split.separator(), false, unnamed)
                : Layout.unnamed(source, head.get(first).number(), split.separator(), split.columns(), split.fields());
    }
}
