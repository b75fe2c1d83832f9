package io.eddystream.ingest.survey;

import io.eddystream.ingest.files.FileOrder;
import io.eddystream.ingest.read.Description;
import io.eddystream.platform.network.FileTime;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Drafts the keys that place a file's rows in time. */
final class TimeDraft {
    /** ICOS names a half hour by its end. */
    static final Pattern ICOS = Pattern.compile("_EC_\\d{12}(?!\\d)");
    /** AmeriFlux's gold files: the day of the year and the start of a half hour. */
    static final Pattern GOLD = Pattern.compile("(?i)(^|/)G\\d{7}\\.RAW");

    private static final double HALF_HOUR = 1800;
    /** The year that is assumed if no name or row gives one. It is a leap year, so that day 366 is valid. */
    private static final int SOME_YEAR = 2000;

    private TimeDraft() {}

    /** Adds {@code clock}, and the keys without which the times cannot be read. */
    static void addClock(Description description, InstrumentDraft entry) {
        for (Description.Need need : description.needs()) {
            entry.unknown(need.key(), need.example(), "needed; " + InstrumentDraft.comment(need.reason()));
        }
        boolean asked = description.needs().stream().anyMatch(need -> need.key().equals("clock"));
        if (!asked && !description.facts().containsKey(Description.TIME_ZONE)) {
            entry.unknown("clock", "'+01:00'", "the logger's offset from UTC; UTC until then");
        }
    }

    /** Adds {@code file-time} and {@code rate}, for a table whose rows have no date. */
    static void add(FileSet files, InstrumentDraft entry) {
        String name = files.example().file();
        boolean icos = ICOS.matcher(name).find();
        boolean gold = GOLD.matcher(name).find();
        Optional<String> pattern = patternIn(name.substring(name.lastIndexOf('/') + 1));
        double seconds = icos || gold ? HALF_HOUR : Double.NaN;
        if (gold) {
            entry.guessed(
                    "file-time",
                    "{pattern: \"'G'DDDHHmm\", marks: start, year: " + SOME_YEAR + "}",
                    "the year is made up, as the files do not record it");
        } else if (pattern.isPresent()) {
            entry.guessed(
                    "file-time",
                    "{pattern: " + InstrumentDraft.quoted(pattern.get()) + ", marks: " + (icos ? "end" : "start") + "}",
                    "does the name give the start or the end?");
            double spacing = spacing(files.names(), pattern.get());
            seconds = Double.isNaN(spacing) ? seconds : spacing;
        } else {
            entry.unknown("file-time", "{pattern: yyyyMMddHHmm, marks: start}", "needed; the name must hold the time");
        }
        double rate = files.example().description().rate();
        double rows = files.example().records() / seconds;
        if (!Double.isNaN(rate)) {
            entry.known("rate", InstrumentDraft.number(rate));
        } else if (files.example().description().facts().containsKey(Description.PARTIAL_TIME)) {
            entry.remark("the rate follows from the rows' times");
        } else if (Math.abs(rows / Math.rint(rows) - 1) < 0.01 && rows <= 1000) {
            entry.guessed(
                    "rate",
                    InstrumentDraft.number(Math.rint(rows)),
                    files.example().records() + " rows in " + Math.round(seconds) + " s; a wrong rate makes ε wrong");
        } else {
            entry.unknown("rate", "20", "needed; samples a second");
        }
    }

    /** The time in the name, with its digits replaced by their letters. */
    private static Optional<String> patternIn(String name) {
        Matcher time = FileOrder.TIME.matcher(name);
        if (!time.find()) {
            return Optional.empty();
        }
        StringBuilder pattern = new StringBuilder();
        int digits = 0;
        for (int i = time.start(); i < time.end(); i++) {
            char character = name.charAt(i);
            if (Character.isDigit(character)) {
                pattern.append("yyyyMMddHHmmss".charAt(digits++));
            } else {
                pattern.append(character == 'T' ? "'T'" : character);
            }
        }
        return Optional.of(pattern.toString());
    }

    /** The shortest time in seconds from one name to the next; NaN if there is none. */
    private static double spacing(List<String> names, String pattern) {
        FileTime rule = new FileTime(pattern, false, OptionalInt.empty(), OptionalDouble.empty());
        List<LocalDateTime> times = names.stream()
                .flatMap(name -> rule.in(name).stream())
                .distinct()
                .sorted()
                .toList();
        return IntStream.range(1, times.size())
                .mapToDouble(i -> (double)
                        Duration.between(times.get(i - 1), times.get(i)).toSeconds())
                .min()
                .orElse(Double.NaN);
    }
}
