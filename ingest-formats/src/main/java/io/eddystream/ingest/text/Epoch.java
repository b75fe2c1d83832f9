package io.eddystream.ingest.text;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.read.Micros;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.platform.network.TableKeys;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The origins from which loggers count seconds. */
enum Epoch {
    UNIX("unix", 1970, true, "unix|posix|epoch|since1970"),
    /** Campbell loggers count on their own clock, whatever zone it was set to. */
    CAMPBELL("seconds-since-1990", 1990, false, "since1990"),
    LABVIEW("seconds-since-1904", 1904, true, "labview|since1904");

    /** A count is believed without other evidence if it gives a time from here to the present. */
    private static final long EARLIEST = startOf(1991);

    /** A file that is named by its month starts within this many days of its name's date. */
    private static final int NEAR_DAYS = 32;

    /** Its value of {@code time-format}. */
    final String label;
    /** Microseconds since 1970. */
    final long origin;

    final boolean utc;
    private final Pattern hint;

    Epoch(String label, int year, boolean utc, String hint) {
        this.label = label;
        this.origin = startOf(year);
        this.utc = utc;
        this.hint = Pattern.compile(hint);
    }

    static Optional<Epoch> given(TimeClues clues) {
        Optional<String> format = clues.settings.given(TableKeys.TIME_FORMAT);
        return Arrays.stream(values())
                .filter(epoch -> format.equals(Optional.of(epoch.label)))
                .findFirst();
    }

    /**
     * The origin of a count of seconds. The evidence is, in this order: the user's word, the column's name or unit, a
     * date in the same row or in the file's name, that only one origin gives a likely year, and Campbell's column names.
     *
     * @param seconds the count in the first rows; NaN if there are none
     * @param dateInRow microseconds since 1970, if another column gives them
     */
    static Epoch of(Column column, double seconds, OptionalLong dateInRow, boolean campbellNames, TimeClues clues)
            throws RefusedException {
        Optional<Epoch> given = given(clues);
        if (given.isPresent()) {
            return given.get();
        }
        String name = column.squeezed() + new Column(column.unit(), "").squeezed();
        long micros = Math.round(Math.max(0, Math.min(seconds, 1e11)) * 1e6);
        long latest = System.currentTimeMillis() * 1000 + NEAR_DAYS * Micros.DAY;
        List<Epoch> likely = where(epoch -> epoch.origin + micros >= EARLIEST && epoch.origin + micros < latest);
        Optional<Epoch> found = only(where(epoch -> epoch.hint.matcher(name).find()), "the column's name", clues)
                .or(() -> only(
                        where(epoch -> dateInRow.isPresent()
                                && Math.abs(epoch.origin + micros - dateInRow.getAsLong()) < 2 * Micros.DAY),
                        "the date in the same row",
                        clues))
                .or(() -> only(
                        where(epoch -> clues.nameIsNear(epoch.origin + micros, NEAR_DAYS)),
                        "the date in the file's name",
                        clues))
                .or(() -> only(likely, "the year that this gives", clues))
                .or(() -> only(campbellNames ? List.of(CAMPBELL) : List.of(), "the names of the columns", clues));
        if (found.isEmpty() && likely.size() > 1) {
            String choices = likely.stream()
                    .map(epoch -> epoch.label + " (" + epoch.date(micros) + ")")
                    .collect(Collectors.joining(" or "));
            clues.undecided(
                    TableKeys.TIME_FORMAT,
                    likely.get(0).label,
                    "the time " + Math.round(seconds) + " can count from several origins; set 'time-format' to "
                            + choices);
        }
        return found.orElse(UNIX);
    }

    private static Optional<Epoch> only(List<Epoch> candidates, String evidence, TimeClues clues) {
        if (candidates.size() != 1) {
            return Optional.empty();
        }
        Epoch epoch = candidates.get(0);
        if (epoch != UNIX) {
            clues.note("the times are read as " + epoch.label.replace('-', ' ') + ", going by " + evidence
                    + "; 'time-format' overrides this");
        }
        return Optional.of(epoch);
    }

    private static List<Epoch> where(Predicate<Epoch> test) {
        return Arrays.stream(values()).filter(test).toList();
    }

    private LocalDate date(long micros) {
        return LocalDate.EPOCH.plusDays(Math.floorDiv(origin + micros, Micros.DAY));
    }

    private static long startOf(int year) {
        return LocalDate.of(year, 1, 1).toEpochDay() * Micros.DAY;
    }
}
