package io.eddystream.ingest.text;

import io.eddystream.ingest.read.Micros;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.Problems;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.ingest.source.Numbers;
import io.eddystream.ingest.table.Cells;
import io.eddystream.ingest.table.NamedTime;
import io.eddystream.ingest.table.Table;
import java.time.LocalDate;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The kinds of {@link RowTime}. */
final class RowTimes {
    private RowTimes() {}

    /** A date and time in one column, or in two. */
    static final class Stamped extends RowTime {
        private final TimestampParser stamp;
        private final int clockColumn;

        /** @param clockColumn the time of day, or -1 if it is with the date */
        Stamped(int column, int clockColumn, boolean dayFirst) {
            super(column);
            this.clockColumn = clockColumn;
            stamp = new TimestampParser(dayFirst);
        }

        boolean isOneColumn() {
            return clockColumn < 0;
        }

        @Override
        boolean parse(Fields row) {
            if (!stamp.parse(row, column) || !stamp.hasDate) {
                return false;
            }
            time = stamp.micros;
            if (clockColumn >= 0) {
                if (!stamp.parse(row, clockColumn) || stamp.hasDate) {
                    return false;
                }
                time += stamp.micros;
            }
            utc = stamp.hasZone;
            return true;
        }
    }

    /** A time of day, on the date in the file's name or the days after it. */
    static final class TimeOfDay extends RowTime {
        /**
         * How much earlier a row can be than the time in the file's name, or than its neighbours, without counting as
         * the next day.
         */
        private static final long EARLY = 300 * Micros.SECOND;

        private final TimestampParser stamp = new TimestampParser(true);
        private final Problems problems;
        /** False while only a date is known, on which the rows can start at any time. */
        private boolean placed;

        private long previous;
        /** The latest time that a neighbouring row confirms, so that one wrong time stamp cannot change the date. */
        private long trusted;

        TimeOfDay(int column, NamedTime name, Problems problems) throws RefusedException {
            super(column);
            this.problems = problems;
            placed = name.hasTimeOfDay();
            previous = name.loggedStart();
            trusted = previous;
        }

        @Override
        boolean parse(Fields row) {
            if (!stamp.parse(row, column) || stamp.hasDate) {
                return false;
            }
            time = trusted - Math.floorMod(trusted, Micros.DAY) + stamp.micros;
            time += time < trusted - Micros.DAY / 2 ? Micros.DAY : 0;
            if (time > trusted + Micros.DAY - EARLY && placed) {
                time -= Micros.DAY;
            } else if (time > trusted + Micros.DAY - EARLY) {
                problems.note(
                        Problem.WHOLE_FILE,
                        "the rows start just before midnight, which is taken to end the date in the name"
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
            LocalDate first = LocalDate.of((int) parts[0], (int) parts[1], 1);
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
