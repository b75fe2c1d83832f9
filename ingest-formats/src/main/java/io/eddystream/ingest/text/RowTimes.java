package io.eddystream.ingest.text;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.read.Micros;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.source.Numbers;
import io.eddystream.ingest.table.Cells;
import io.eddystream.ingest.table.NamedTime;
import io.eddystream.ingest.table.Table;
import io.eddystream.platform.network.CommonKeys;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The kinds of {@link RowTime}. */
final class RowTimes {
    private RowTimes() {}

    /** A date and time in one run of fields, or a date with its time of day in another column. */
    static final class Stamped extends RowTime {
        private final int lastField;
        private final int clockColumn;
        private final @Nullable NumericClock numbers;
        private final TimeClues clues;
        private final TimestampParser clock = new TimestampParser(DateOrder.DAY_FIRST);
        /** One for each order of the date that is still possible. */
        private final List<TimestampParser> parsers = new ArrayList<>();

        private TimestampParser stamp;
        private long previous;
        private String unknownZone = "";
        private boolean zoneResolved;

        /**
         * @param clockColumn the time of day, or -1 if it is with the date
         * @param numbers how to read a time of day that is a plain number
         */
        Stamped(
                StampFields date,
                int clockColumn,
                @Nullable NumericClock numbers,
                List<DateOrder> orders,
                TimeClues clues) {
            super(date.first());
            lastField = date.last();
            this.clockColumn = clockColumn;
            this.numbers = numbers;
            this.clues = clues;
            orders.forEach(order -> parsers.add(new TimestampParser(order)));
            parsers.forEach(parser -> parser.sixDigitDates = clockColumn >= 0);
            stamp = parsers.get(0);
            zoneResolved = clues.settings.given(CommonKeys.CLOCK).isPresent();
        }

        /** Whether the stamp needs nothing of another named column. */
        boolean standsAlone(List<Column> columns) {
            return clockColumn < 0
                    || (clockColumn == column + 1
                            && columns.get(clockColumn).name().isEmpty());
        }

        @Override
        boolean parse(Fields row) {
            if (lastField >= row.count() || clockColumn >= row.count()) {
                return false;
            }
            if (parsers.size() > 1) {
                chooseOrder(row);
            }
            if (!stamp.parse(row, column, lastField) || !stamp.hasDate) {
                return false;
            }
            time = stamp.micros;
            previous = time;
            TimestampParser last = stamp;
            if (numbers != null) {
                double seconds = numbers.seconds(row.number(clockColumn));
                if (!(seconds >= 0 && seconds <= 86_400)) {
                    return false;
                }
                time += Math.round(seconds * 1e6);
            } else if (clockColumn >= 0) {
                if (!clock.parse(row, clockColumn) || clock.hasDate) {
                    return false;
                }
                time += clock.micros;
                last = clock;
            }
            utc = last.hasZone;
            unknownZone = last.unknownZone;
            return true;
        }

        /** Orders that agree on the first date differ on the next. The right one then gives the smallest step. */
        private void chooseOrder(Fields row) {
            List<TimestampParser> valid = parsers.stream()
                    .filter(parser -> parser.parse(row, column, lastField) && parser.hasDate)
                    .toList();
            long least = valid.stream().mapToLong(this::step).min().orElse(Long.MAX_VALUE);
            if (least <= 2 * Micros.DAY) {
                parsers.removeIf(parser -> !valid.contains(parser) || step(parser) > least);
                stamp = parsers.get(0);
            }
        }

        private long step(TimestampParser parser) {
            return Math.abs(parser.micros - previous);
        }

        @Override
        void deliver(Table table, Cells cells, long rowIndex) throws RefusedException {
            if (!zoneResolved && !unknownZone.isEmpty()) {
                zoneResolved = true;
                clues.unknownZone(unknownZone);
            }
            super.deliver(table, cells, rowIndex);
        }
    }

    /** A time of day, on the date in the file's name or the days after it. */
    static final class TimeOfDay extends RowTime {
        /**
         * How much earlier a row can be than the time in the file's name, or than its neighbours, without counting as
         * the next day.
         */
        private static final long EARLY = 300 * Micros.SECOND;

        private final TimestampParser stamp = new TimestampParser(DateOrder.DAY_FIRST);
        private final @Nullable NumericClock numbers;
        private final TimeClues clues;
        /** False while only a date is known, on which the rows can start at any time. */
        private boolean placed;

        private long previous;
        /** The latest time that a neighbouring row confirms, so that one wrong time stamp cannot change the date. */
        private long trusted;

        /** @param numbers how to read times that are plain numbers */
        TimeOfDay(int column, @Nullable NumericClock numbers, NamedTime name, TimeClues clues) throws RefusedException {
            super(column);
            this.numbers = numbers;
            this.clues = clues;
            placed = name.hasTimeOfDay();
            previous = name.loggedStart();
            trusted = previous;
        }

        @Override
        boolean parse(Fields row) {
            double micros = numbers != null
                    ? numbers.seconds(row.number(column)) * 1e6
                    : stamp.parse(row, column) && !stamp.hasDate ? (double) stamp.micros : Double.NaN;
            if (Double.isNaN(micros)) {
                return false;
            }
            time = trusted - Math.floorMod(trusted, Micros.DAY) + Math.round(micros);
            time += time < trusted - Micros.DAY / 2 ? Micros.DAY : 0;
            if (time > trusted + Micros.DAY - EARLY && placed) {
                time -= Micros.DAY;
            } else if (time > trusted + Micros.DAY - EARLY) {
                clues.note("the rows start just before midnight, which is taken to end the date in the name"
                        + "; if it begins that date, they are a day late");
            }
            if (Math.abs(time - previous) <= Micros.DAY / 24) {
                trusted = time;
                placed = true;
            }
            previous = time;
            utc = stamp.hasZone;
            return true;
        }

        @Override
        void deliver(Table table, Cells cells, long rowIndex) throws RefusedException {
            if (!stamp.unknownZone.isEmpty()) {
                clues.unknownZone(stamp.unknownZone);
            }
            super.deliver(table, cells, rowIndex);
        }
    }

    /** A plain number that counts from a time on the logger's clock. */
    static final class Elapsed extends RowTime {
        private final long origin;
        private final NumericClock numbers;

        Elapsed(int column, long origin, NumericClock numbers) {
            super(column);
            this.origin = origin;
            this.numbers = numbers;
        }

        @Override
        boolean parse(Fields row) {
            double micros = numbers.seconds(row.number(column)) * 1e6;
            time = origin + Math.round(micros);
            return Math.abs(micros) < Counted.MOST_MICROS;
        }
    }

    /** A number of units after an origin. */
    static final class Counted extends RowTime {
        /** Keeps the sum with the origin within a long. */
        private static final double MOST_MICROS = 1e17;

        private final long origin;
        private final double unit;
        private final int nanosColumn;

        /**
         * @param unit in microseconds
         * @param nanosColumn nanoseconds to add, or -1
         */
        Counted(int column, long origin, double unit, int nanosColumn, boolean utc) {
            super(column);
            this.origin = origin;
            this.unit = unit;
            this.nanosColumn = nanosColumn;
            this.utc = utc;
        }

        /** The same count in the columns of another. */
        Counted movedTo(Counted other) {
            return new Counted(other.column, origin, unit, other.nanosColumn, utc);
        }

        @Override
        boolean parse(Fields row) {
            double micros = row.number(column) * unit + (nanosColumn < 0 ? 0 : row.number(nanosColumn) / 1000);
            // A spreadsheet's count of days is exact only to the millisecond.
            time = origin + (unit > Micros.SECOND ? 1000 * Math.round(micros / 1000) : Math.round(micros));
            return Math.abs(micros) < MOST_MICROS;
        }
    }

    /** The year, month, day, hour, minute and second in a column each. */
    static final class Parts extends RowTime {
        private static final int[] LIMITS = {9999, 12, 366, 24, 59, 60, 2400};

        private final int[] columns;
        private final double[] parts = new double[LIMITS.length];

        /**
         * @param columns in that order, and last the hour and minute as one number; -1 for each that is absent.
         *     Without a month the day is that of the year.
         */
        Parts(int[] columns) {
            super(columns[0]);
            this.columns = Arrays.copyOf(columns, LIMITS.length);
        }

        @Override
        boolean parse(Fields row) {
            for (int i = 0; i < parts.length; i++) {
                parts[i] = columns[i] < 0 ? (i == 1 ? 1 : 0) : row.number(columns[i]);
                if (!(parts[i] >= (i < 3 ? 1 : 0) && parts[i] <= LIMITS[i])) {
                    return false;
                }
            }
            long year = parts[0] < 100 ? TimestampParser.fullYear((long) parts[0]) : (long) parts[0];
            LocalDate first = LocalDate.of((int) year, (int) parts[1], 1);
            double minutes = (parts[3] + Math.floor(parts[6] / 100)) * 60 + parts[4] + parts[6] % 100;
            time = (first.toEpochDay() + (long) parts[2] - 1) * Micros.DAY
                    + Math.round((minutes * 60 + parts[5]) * 1e6);
            return parts[2] <= (columns[1] < 0 ? first.lengthOfYear() : first.lengthOfMonth());
        }
    }

    /** No time in the row: rows come at even steps or, in a survey, have no time at all. */
    static final class Untimed extends RowTime {
        private final NamedTime.@Nullable Steps steps;

        /** @param column one that holds numbers */
        Untimed(int column, NamedTime.@Nullable Steps steps) {
            super(column);
            this.steps = steps;
        }

        @Override
        boolean parse(Fields row) {
            double value = row.number(column);
            return !Numbers.isInvalid(value) && (!Double.isNaN(value) || row.filled() > 0);
        }

        @Override
        boolean counts() {
            return true;
        }

        @Override
        void deliver(Table table, Cells cells, long rowIndex) throws RefusedException {
            if (steps == null) {
                table.untimed(cells);
            } else {
                table.utc(steps.at(rowIndex), cells);
            }
        }
    }
}
