package io.eddystream.ingest.text;

import io.eddystream.ingest.columns.Column;
import io.eddystream.ingest.read.Micros;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.read.RefusedException;
import io.eddystream.platform.network.TableKeys;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** A time without a date that is written as a plain number: seconds, or the digits hhmmss or hhmm. */
final class NumericClock {
    /** A row's time may be this many seconds from the time in the file's name. */
    private static final double NEAR_NAME = 300;

    private enum Form {
        SECONDS,
        HHMMSS,
        HHMM,
        /** Seconds or hhmmss, which are the same until the first minute ends. */
        EITHER
    }

    private Form form;
    private double previous;

    private NumericClock(Form form) {
        this.form = form;
    }

    /**
     * Decides what a column's numbers are. The evidence is the user's word, the column's name, the way in which the
     * first rows pass a full minute, leading zeros, and the time in the file's name.
     *
     * @param besideDate whether another column gives the date
     */
    static NumericClock of(Column described, int column, List<Fields> rows, boolean besideDate, TimeClues clues)
            throws RefusedException {
        Optional<Form> given = clues.settings
                .given(TableKeys.TIME_FORMAT)
                .flatMap(label -> Arrays.stream(Form.values())
                        .filter(form -> form.name().equalsIgnoreCase(label))
                        .findFirst());
        String name = described.squeezed() + new Column(described.unit(), "").squeezed();
        Optional<Form> stated = given.or(() -> formIn(name));
        if (stated.isPresent()) {
            return new NumericClock(stated.get());
        }
        List<Fields> numeric =
                rows.stream().filter(row -> Double.isFinite(row.number(column))).toList();
        double[] values =
                numeric.stream().mapToDouble(row -> row.number(column)).toArray();
        long impossible = Arrays.stream(values)
                .filter(value -> Double.isNaN(hhmmss(value)))
                .count();
        if (values.length == 0 || impossible > values.length / 200) {
            return new NumericClock(Form.SECONDS);
        }
        String first = numeric.get(0).text(column);
        boolean skips = IntStream.range(1, values.length).anyMatch(i -> skipsToNextMinute(values[i - 1], values[i]));
        boolean fourDigits = numeric.stream().allMatch(row -> row.text(column).matches("\\d{1,4}"))
                && 2 * Arrays.stream(values).distinct().count() > values.length;
        if (fourDigits && (skips || besideDate)) {
            return undecided(first, Form.HHMM, "hhmm, hhmmss or seconds", clues);
        }
        String evidence = skips
                ? "the way in which they pass a full minute"
                : first.matches("0\\d{5}([.,]\\d*)?") ? "their leading zeros" : "";
        if (evidence.isEmpty() && values[0] < 60) {
            return new NumericClock(Form.EITHER);
        }
        Optional<TimeClues.InName> named = clues.inName().filter(TimeClues.InName::hasTimeOfDay);
        if (evidence.isEmpty() && named.isPresent()) {
            double start = Math.floorMod(named.get().micros(), Micros.DAY) / 1e6;
            double asSeconds = Math.min(Math.abs(values[0] - start), Math.abs(values[0] - start % 3600));
            double asDigits = Math.abs(Math.IEEEremainder(hhmmss(values[0]) - start, 86_400));
            if (asSeconds < Math.min(30, asDigits)) {
                return new NumericClock(Form.SECONDS);
            }
            evidence = asDigits < NEAR_NAME ? "the time in the file's name" : "";
        }
        if (evidence.isEmpty() && values[0] > 86_400 && (besideDate || named.isEmpty())) {
            evidence = "their being more than the seconds of a day";
        }
        if (evidence.isEmpty()) {
            return undecided(first, Form.HHMMSS, "hhmmss or seconds", clues);
        }
        clues.note("the times are read as hhmmss, going by " + evidence + "; 'time-format' overrides this");
        return new NumericClock(Form.HHMMSS);
    }

    private static Optional<Form> formIn(String name) {
        if (name.contains("hmm")) {
            return Optional.of(name.contains("hmmss") ? Form.HHMMSS : Form.HHMM);
        }
        return name.matches(".*(sec|elapsed).*|times") ? Optional.of(Form.SECONDS) : Optional.empty();
    }

    private static NumericClock undecided(String example, Form guess, String choices, TimeClues clues)
            throws RefusedException {
        clues.undecided(
                TableKeys.TIME_FORMAT,
                guess.name().toLowerCase(Locale.ROOT),
                "the time " + Problem.quote(example) + " can be read in several ways; set 'time-format' to " + choices);
        return new NumericClock(guess);
    }

    /** Whether the number goes from the end of one minute to the start of the next, as from 1159.95 to 1200. */
    private static boolean skipsToNextMinute(double before, double after) {
        double step = hhmmss(after) - hhmmss(before);
        return after - before > 40 && step > 0 && step <= 10;
    }

    /** NaN unless the digits are a time of day. */
    private static double hhmmss(double digits) {
        double hours = Math.floor(digits / 10_000);
        double minutes = Math.floor(digits / 100) % 100;
        double seconds = digits % 100;
        boolean valid = digits >= 0 && digits <= 240_000 && minutes < 60 && seconds < 60;
        return valid ? 3600 * hours + 60 * minutes + seconds : Double.NaN;
    }

    /** Whether the numbers are certainly times of day, and not counted from the start of the file. */
    boolean isTimeOfDay() {
        return form == Form.HHMMSS || form == Form.HHMM;
    }

    /** The seconds that a number stands for, or NaN. Pass the numbers in the order of the rows. */
    double seconds(double number) {
        if (form == Form.EITHER && number >= 60 && Double.isFinite(number)) {
            form = skipsToNextMinute(previous, number) ? Form.HHMMSS : Form.SECONDS;
        }
        previous = number;
        return switch (form) {
            case SECONDS, EITHER -> number;
            case HHMMSS -> hhmmss(number);
            case HHMM -> hhmmss(100 * number);
        };
    }
}
