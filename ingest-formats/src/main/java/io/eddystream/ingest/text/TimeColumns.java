package io.eddystream.ingest.text;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.read.Description;
import io.eddystream.ingest.read.Micros;
import io.eddystream.ingest.read.Reading;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.table.NamedTime;
import io.eddystream.ingest.table.TableHeader;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.TableKeys;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds which columns give a table's time, from their names and the first rows. */
final class TimeColumns {
    private static final long SPREADSHEET_ORIGIN = LocalDate.of(1899, 12, 30).toEpochDay() * Micros.DAY;
    private static final int VOTERS = 9;

    private final List<Column> columns;
    private final List<String> names;
    private final List<Fields> sample;
    private final boolean campbell;
    private final byte separator;
    private final TimeClues clues;
    private final Reading reading;
    private final Settings settings;
    /** The column that the user named, or -1. */
    private int given = -1;

    /** @param sample rows that have all these columns */
    TimeColumns(List<Column> columns, List<Fields> sample, Layout layout, TimeClues clues) {
        this.columns = columns;
        this.names = columns.stream().map(Column::squeezed).toList();
        this.sample = sample;
        this.campbell = layout.campbell;
        this.separator = layout.separator;
        this.clues = clues;
        reading = clues.reading;
        settings = clues.settings;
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
        if ((given < 0 || given == seconds) && seconds >= 0 && nanos >= 0 && !(campbell && stamp >= 0)) {
            Epoch epoch = campbell ? Epoch.given(clues).orElse(Epoch.CAMPBELL) : epoch(seconds, stamp);
            return Optional.of(new RowTimes.Counted(seconds, epoch.origin, 1e6, nanos, epoch.utc));
        }
        Optional<StampFields> run = StampFields.in(campbell ? List.of() : sample, separator)
                .filter(found -> separator == Fields.BLANKS && found.count() > 1)
                .filter(found -> given < 0 ? stamp < 0 || stamp == found.first() : given == found.first());
        if (run.isPresent() && (run.get().count() > 2 || !mostly(run.get().last(), s -> !s.hasDate))) {
            return Optional.of(stamped(run.get(), -1, null));
        }
        int clock = first(i -> !campbell && mostly(i, s -> !s.hasDate));
        if (stamp >= 0) {
            return Optional.of(dated(stamp, clock));
        }
        int[] parts = IntStream.range(0, 7).map(this::part).toArray();
        if (given < 0 && parts[0] >= 0 && parts[2] >= 0 && (parts[3] >= 0 || parts[6] >= 0)) {
            return Optional.of(new RowTimes.Parts(parts));
        }
        if (clock >= 0 && (given < 0 || given == clock)) {
            return timeOfDay(clock, null);
        }
        return counted();
    }

    /** @param clock a column of times of day with colons, or -1 */
    private RowTime dated(int stamp, int clock) throws RefusedException {
        StampFields date = new StampFields(stamp, stamp);
        if (mostly(stamp, s -> s.hasTime)) {
            return stamped(date, -1, null);
        }
        int digits = clock >= 0 || campbell ? -1 : first(i -> i != stamp && isTimeName(i) && usual(i) <= 240_000);
        return digits < 0
                ? stamped(date, clock, null)
                : stamped(date, digits, NumericClock.of(columns.get(digits), digits, sample, true, clues));
    }

    private RowTime stamped(StampFields date, int clock, @Nullable NumericClock numbers) throws RefusedException {
        return new RowTimes.Stamped(
                date, clock, numbers, DateOrder.of(sample, date.first(), date.last(), clues), clues);
    }

    private Optional<RowTime> timeOfDay(int column, @Nullable NumericClock numbers) throws RefusedException {
        Optional<NamedTime> inName = timeInName("the rows have a time of day but no date");
        return inName.isEmpty()
                ? Optional.empty()
                : Optional.of(new RowTimes.TimeOfDay(column, numbers, inName.get(), clues));
    }

    /** @param stamp a column of dates, or -1 */
    private Epoch epoch(int column, int stamp) throws RefusedException {
        OptionalLong date = TimestampParser.ofEachOrder().stream()
                .filter(parser ->
                        stamp >= 0 && stamp != column && !sample.isEmpty() && parser.parse(sample.get(0), stamp))
                .mapToLong(parser -> parser.micros)
                .findFirst();
        boolean campbellNames = columns.get(column).name().equals("SECONDS")
                && (named("record") >= 0 || first(i -> columns.get(i).name().equals("NANOSECONDS")) >= 0);
        boolean licor = named("datah") >= 0;
        return licor ? Epoch.UNIX : Epoch.of(columns.get(column), usual(column), date, campbellNames, clues);
    }

    private int part(int index) {
        return switch (index) {
            case 0 -> named("year|yyyy|yr|yy");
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
        IntPredicate dated = i -> mostly(i, s -> s.hasDate && (s.hasTime || isTimeName(i) || !isNumeric(i)))
                && (isTimeName(i) || i == given || i == 0 || !(usual(i) < 1.9e11));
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

    /** The time from a column of plain numbers. */
    private Optional<RowTime> counted() throws IOException {
        int column = given >= 0 ? given : countColumn();
        int candidate = Math.max(column, 0);
        double usual = usual(candidate);
        boolean stated = settings.given(TableKeys.TIME_FORMAT).isPresent();
        boolean mayBeTime = column >= 0 || names.stream().allMatch(String::isEmpty);
        if (mayBeTime && (!stated || Epoch.given(clues).isPresent())) {
            for (double unit = 1e3; unit > 1e-4; unit /= 1000) {
                if (usual * unit > 6e14 && usual * unit < 6e15) {
                    return Optional.of(new RowTimes.Counted(candidate, 0, unit, -1, true));
                }
            }
            if (stated || (usual > (column >= 0 ? 3e7 : 6e8) && usual < 6e9)) {
                Epoch epoch = epoch(candidate, -1);
                return Optional.of(new RowTimes.Counted(candidate, epoch.origin, 1e6, -1, epoch.utc));
            }
        }
        if (!(mayBeTime && (column >= 0 || stated))) {
            return Optional.empty();
        }
        boolean fileTime = stated || settings.given(TableKeys.FILE_TIME).isPresent();
        if (!fileTime
                && usual > 30_000
                && usual < 70_000
                && names.get(candidate).matches(".*(stamp|date).*")) {
            return Optional.of(new RowTimes.Counted(candidate, SPREADSHEET_ORIGIN, Micros.DAY, -1, false));
        }
        NumericClock numbers = NumericClock.of(columns.get(candidate), candidate, sample, false, clues);
        if (reading.instrument().isEmpty()) {
            surveyRate(candidate, numbers);
        }
        return numbers.isTimeOfDay() ? timeOfDay(candidate, numbers) : elapsed(candidate, numbers);
    }

    /**
     * The column of numbers that is named as the time, or -1. Unless {@code file-time} gives the time, a vaguer name
     * such as {@code t} or {@code pc_time} will do for seconds since an {@link Epoch}.
     */
    private int countColumn() {
        int named = first(i -> isTimeName(i) && isNumeric(i));
        if (named >= 0 || settings.given(TableKeys.FILE_TIME).isPresent()) {
            return named;
        }
        return first(i ->
                (names.get(i).equals("t") || TimeNames.couldBeTime(names.get(i))) && usual(i) > 6e8 && usual(i) < 6e9);
    }

    /** Seconds that count from the start of the file, or from the midnight or full hour before it. */
    private Optional<RowTime> elapsed(int column, NumericClock numbers) throws RefusedException {
        Optional<NamedTime> inName = timeInName("the rows count seconds and have no date");
        if (inName.isEmpty()) {
            return Optional.empty();
        }
        long start = inName.get().loggedStart();
        long sinceMidnight = Math.floorMod(start, Micros.DAY);
        long sinceHour = sinceMidnight % Micros.HOUR;
        double first = sample.isEmpty() ? 0 : sample.get(0).number(column) * 1e6;
        long counted = Math.abs(first - sinceMidnight) < 30e6
                ? sinceMidnight
                : Math.abs(first - sinceHour) < 30e6 ? sinceHour : 0;
        return Optional.of(new RowTimes.Elapsed(column, start - counted, numbers));
    }

    private void surveyRate(int column, NumericClock numbers) {
        if (sample.size() > 100) {
            double[] seconds = sample.stream()
                    .mapToDouble(row -> numbers.seconds(row.number(column)))
                    .toArray();
            double rate = (seconds.length - 1) / (seconds[seconds.length - 1] - seconds[0]);
            reading.description().rate(rate >= 1 && rate <= 1000 ? Math.rint(rate) : Double.NaN);
        }
    }

    /** Empty in a survey. */
    private Optional<NamedTime> timeInName(String lack) throws RefusedException {
        Optional<Instrument> owner = reading.instrument();
        if (owner.isEmpty()) {
            reading.description().fact(Description.PARTIAL_TIME, lack);
            return Optional.empty();
        }
        return Optional.of(NamedTime.of(reading, owner.get(), lack));
    }

    /** A column that holds numbers, by which rows without a time are told from other text. */
    int numeric() {
        return Math.max(0, first(this::isNumeric));
    }

    private boolean isTimeName(int column) {
        return TimeNames.isTime(columns.get(column));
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
        List<TimestampParser> parsers = TimestampParser.ofEachOrder();
        parsers.forEach(parser -> parser.sixDigitDates = names.get(column).matches("date|.*(yymmdd|ddmmyy)"));
        long votes = sample.stream()
                .limit(VOTERS)
                .filter(row -> parsers.stream()
                        .filter(parser -> parser.parse(row, column))
                        .findFirst()
                        .filter(kind)
                        .isPresent())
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
