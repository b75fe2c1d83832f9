package io.eddystream.ingest.text;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.read.Micros;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.table.NamedTime;
import io.eddystream.ingest.table.Table;
import io.eddystream.ingest.table.TableHeader;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.TableKeys;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds which columns give a table's time, from their names and the first rows. */
final class TimeColumns {
    private static final String TIME_NAMES =
            "(time|tm)stamp(end|utc)?|(date|unix|epoch|elapsed)?time(s|sec|utc)?|date|sec(ond)?s?|epoch";
    private static final long SPREADSHEET_ORIGIN = LocalDate.of(1899, 12, 30).toEpochDay() * Micros.DAY;
    private static final int VOTERS = 9;

    private final List<Column> columns;
    private final List<String> names;
    private final List<Fields> sample;
    private final boolean campbell;
    private final Reading reading;
    private final Settings settings;
    /** The column that the user named, or -1. */
    private int given = -1;

    /** @param sample rows that have all these columns */
    TimeColumns(List<Column> columns, List<Fields> sample, boolean campbell, Reading reading) {
        this.columns = columns;
        this.names = columns.stream().map(Column::squeezed).toList();
        this.sample = sample;
        this.campbell = campbell;
        this.reading = reading;
        settings = reading.instrument().map(owner -> owner.latest().settings()).orElse(Settings.NONE);
    }

    /** Empty if no column gives the time. */
    Optional<RowTime> find() throws IOException {
        String named = settings.given(TableKeys.COLUMNS).orElse(Map.of()).get("time");
        if (TableKeys.NO_COLUMN.equals(named)) {
            return Optional.empty();
        }
        given = named == null ? -1 : TableHeader.of(columns).find("time", named);
        int seconds = named("seconds");
        int nanos = named("nanoseconds");
        int stamp = stampColumn();
        if (given < 0 && seconds >= 0 && nanos >= 0 && !(campbell && stamp >= 0)) {
            return Optional.of(new RowTimes.Counted(seconds, campbell ? Table.YEAR_1990 : 0, 1e6, nanos, !campbell));
        }
        int clock = first(i -> !campbell && mostly(i, s -> !s.hasDate));
        if (stamp >= 0) {
            boolean dateAlone = clock >= 0 && !mostly(stamp, s -> s.hasTime);
            return Optional.of(new RowTimes.Stamped(stamp, dateAlone ? clock : -1, dayFirst(stamp)));
        }
        int[] parts = IntStream.range(0, 7).map(this::part).toArray();
        if (given < 0 && parts[0] >= 0 && parts[2] >= 0 && (parts[3] >= 0 || parts[6] >= 0)) {
            return Optional.of(new RowTimes.Parts(parts));
        }
        if (clock >= 0 && (given < 0 || given == clock)) {
            Optional<NamedTime> inName = timeInName("the rows have a time of day but no date");
            return inName.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new RowTimes.TimeOfDay(clock, inName.get(), reading.problems()));
        }
        return counted();
    }

    private int part(int index) {
        return switch (index) {
            case 0 -> named("year|yyyy|yr");
            case 1 -> named("doy|dayofyear") >= 0 ? -1 : named("month|mon");
            case 2 -> named("doy|dayofyear") >= 0 ? named("doy|dayofyear") : named("day|dd");
            case 3 -> named("hour|hh|hr");
            case 4 -> named("minute|min");
            case 5 -> named("sec(ond)?s?|ss");
            default -> named("hour|hh|hr") >= 0 ? -1 : named("hhmm|hourminute");
        };
    }

    /**
     * The column of the time stamps. In a Campbell table only the name decides, because another column can hold the
     * time of a maximum.
     */
    private int stampColumn() {
        IntPredicate dated = i -> mostly(i, s -> s.hasDate && (s.hasTime || isTimeName(i) || !isNumeric(i)));
        if (given >= 0) {
            return dated.test(given) || sample.isEmpty() ? given : -1;
        }
        int named = first(i -> isTimeName(i) && dated.test(i));
        if (named >= 0) {
            return named;
        }
        int unread = first(i -> names.get(i).matches("(time|tm)stamp") && !isNumeric(i) && !mostly(i, s -> true));
        return campbell || unread >= 0 ? unread : first(dated);
    }

    private Optional<RowTime> counted() throws IOException {
        int column = given >= 0 ? given : first(i -> isTimeName(i) && isNumeric(i));
        double usual = usual(Math.max(column, 0));
        boolean mayBeEpoch = column >= 0 || names.stream().allMatch(String::isEmpty);
        for (double unit = 1e6; mayBeEpoch && unit > 1e-4; unit /= 1000) {
            if (usual * unit > 6e14 && usual * unit < 6e15) {
                return Optional.of(new RowTimes.Counted(Math.max(column, 0), 0, unit, -1, true));
            }
        }
        if (column < 0) {
            return Optional.empty();
        }
        boolean fileTime = settings.given(TableKeys.FILE_TIME).isPresent();
        if (!fileTime && usual > 30_000 && usual < 70_000 && names.get(column).matches(".*(stamp|date).*")) {
            return Optional.of(new RowTimes.Counted(column, SPREADSHEET_ORIGIN, Micros.DAY, -1, false));
        }
        Optional<Long> start = start("the rows count seconds and have no date");
        if (start.isEmpty()) {
            surveyRate(column);
            return Optional.empty();
        }
        long sinceMidnight = Math.floorMod(start.get(), Micros.DAY);
        long sinceHour = sinceMidnight % Micros.HOUR;
        double first = sample.isEmpty() ? 0 : sample.get(0).number(column) * 1e6;
        long counted = Math.abs(first - sinceMidnight) < 30e6
                ? sinceMidnight
                : Math.abs(first - sinceHour) < 30e6 ? sinceHour : 0;
        return Optional.of(new RowTimes.Counted(column, start.get() - counted, 1e6, -1, false));
    }

    private void surveyRate(int column) {
        if (sample.size() > 100) {
            double span =
                    sample.get(sample.size() - 1).number(column) - sample.get(0).number(column);
            double rate = (sample.size() - 1) / span;
            reading.description().rate(rate >= 1 && rate <= 1000 ? Math.rint(rate) : Double.NaN);
        }
    }

    /** The file's start by its name; empty in a survey. */
    private Optional<Long> start(String lack) throws RefusedException {
        Optional<NamedTime> inName = timeInName(lack);
        return inName.isEmpty() ? Optional.empty() : Optional.of(inName.get().loggedStart());
    }

    private Optional<NamedTime> timeInName(String lack) throws RefusedException {
        Optional<Instrument> owner = reading.instrument();
        return owner.isEmpty() ? Optional.empty() : Optional.of(NamedTime.of(reading, owner.get(), lack));
    }

    /**
     * Whether dates have the day first. The order is taken from the user, or from a number over 12 in the first rows.
     * It is never guessed.
     */
    private boolean dayFirst(int column) throws RefusedException {
        Optional<String> order = settings.given(TableKeys.DATE_ORDER);
        if (order.isPresent() || !mostly(column, s -> s.needsOrder)) {
            return order.orElse("day-first").equals("day-first");
        }
        TimestampParser byDay = new TimestampParser(true);
        TimestampParser byMonth = new TimestampParser(false);
        int lead = 0;

        for (Fields row : sample) {
            lead += (byDay.parse(row, column) ? 1 : 0) - (byMonth.parse(row, column) ? 1 : 0);
        }
        String example = sample.get(0).text(column);
        // With a two-digit year even that does not decide it, because the year could be first.
        if (Math.abs(lead) >= Math.min(2, sample.size()) && example.matches("\\d+\\D+\\d+\\D+\\d{4}.*")) {
            return lead > 0;
        }
        throw new RefusedException("the date " + Problem.quote(example)
                + " could have the day or the month first; set 'date-order' to day-first or month-first");
    }

    /** A column that holds numbers, by which rows without a time are told from other text. */
    int numeric() {
        return Math.max(0, first(this::isNumeric));
    }

    private boolean isTimeName(int column) {
        return names.get(column).matches(TIME_NAMES);
    }

    private boolean isNumeric(int column) {
        return Double.isFinite(usual(column));
    }

    /** The median of the first rows; not finite unless most are numbers. */
    private double usual(int column) {
        double[] values = sample.stream()
                .limit(column < columns.size() ? VOTERS : 0)
                .mapToDouble(row -> row.number(column))
                .sorted()
                .toArray();
        return values.length == 0 ? Double.NaN : values[(values.length - 1) / 2];
    }

    /** Whether most of the first rows have a date or time of this kind in the column. */
    private boolean mostly(int column, Predicate<TimestampParser> kind) {
        TimestampParser byDay = new TimestampParser(true);
        TimestampParser byMonth = new TimestampParser(false);
        long votes = sample.stream()
                .limit(VOTERS)
                .filter(row ->
                        byDay.parse(row, column) ? kind.test(byDay) : byMonth.parse(row, column) && kind.test(byMonth))
                .count();
        return votes > 0 && 2 * votes >= Math.min(VOTERS, sample.size());
    }

    private int named(String pattern) {
        return first(i -> names.get(i).matches(pattern));
    }

    private int first(IntPredicate wanted) {
        return IntStream.range(0, columns.size()).filter(wanted).findFirst().orElse(-1);
    }
}
