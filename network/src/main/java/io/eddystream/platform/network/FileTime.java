package io.eddystream.platform.network;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the time in the name of a file whose rows have none. */
public final class FileTime {
    private static final Pattern PIECE = Pattern.compile("'([^']*)'|([A-Za-z])\\2*|.", Pattern.DOTALL);
    private static final List<String> FIELDS = List.of("yyyy", "yy", "MM", "dd", "DDD", "HH", "mm", "ss");

    private final String pattern;
    private final Pattern regex;
    private final Set<String> fields = new HashSet<>();
    private final boolean marksEnd;
    private final OptionalInt year;
    private final OptionalDouble duration;

    /**
     * @param pattern of yyyy, yy, MM, dd, DDD (day of the year), HH, mm and ss, with other letters in single quotes
     * @param marksEnd whether the time is that of the file's end
     * @param year for names that lack one
     * @param duration seconds that a whole file covers
     * @throws IllegalArgumentException if the pattern cannot give a date
     */
    public FileTime(String pattern, boolean marksEnd, OptionalInt year, OptionalDouble duration) {
        this.pattern = pattern;
        this.marksEnd = marksEnd;
        this.year = year;
        this.duration = duration;
        this.regex = compile(pattern, fields);
        if (year.isPresent() == (fields.contains("yyyy") || fields.contains("yy"))) {
            throw new IllegalArgumentException("needs the year once: as yyyy or yy in the pattern, or as 'year'");
        }
        if (!fields.contains("DDD") && !fields.containsAll(List.of("MM", "dd"))) {
            throw new IllegalArgumentException("needs MM and dd (month and day), or DDD (day of the year)");
        }
    }

    static FileTime parse(Value value) {
        Map<String, Value> entries =
                value.isText() ? Map.of() : value.entries(List.of("pattern", "marks", "year", "duration"));
        Value pattern = value.isText() ? value : value.required("pattern");
        Value marks = entries.get("marks");
        Value year = entries.get("year");
        Value duration = entries.get("duration");
        try {
            return new FileTime(
                    pattern.text(),
                    marks != null && marks.oneOf(List.of("start", "end")).equals("end"),
                    year == null ? OptionalInt.empty() : OptionalInt.of(year.integer(1950, 2150)),
                    duration == null ? OptionalDouble.empty() : OptionalDouble.of(duration.number(1, 1e8)));
        } catch (IllegalArgumentException e) {
            throw pattern.error(String.valueOf(e.getMessage()));
        }
    }

    private static Pattern compile(String pattern, Set<String> fields) {
        StringBuilder regex = new StringBuilder();
        boolean endsInDigit = false;
        for (Matcher piece = PIECE.matcher(pattern); piece.find(); ) {
            String text = piece.group();
            endsInDigit = piece.group(2) != null;
            if (!endsInDigit) {
                regex.append(Pattern.quote(piece.group(1) != null ? piece.group(1) : text));
            } else if (FIELDS.contains(text) && fields.add(text)) {
                regex.append(piece.start() == 0 ? "(?<!\\d)" : "")
                        .append("(?<" + text + ">\\d{" + text.length() + "})");
            } else {
                throw new IllegalArgumentException("'" + text + "' is repeated, or is none of "
                        + String.join(", ", FIELDS) + "; put other letters in single quotes");
            }
        }
        return Pattern.compile(regex + (endsInDigit ? "(?!\\d)" : ""), Pattern.CASE_INSENSITIVE);
    }

    /** Whether it gives more than a date. */
    public boolean hasTimeOfDay() {
        return fields.contains("HH");
    }

    /** The time in a path, on the logger's clock. The file's own name is tried before its folders. */
    public Optional<LocalDateTime> in(String path) {
        return search(path.substring(path.lastIndexOf('/') + 1)).or(() -> search(path));
    }

    /** Of a name with two times, the first is the start and the last the end. */
    private Optional<LocalDateTime> search(String text) {
        Optional<LocalDateTime> found = Optional.empty();
        for (Matcher match = regex.matcher(text); (marksEnd || found.isEmpty()) && match.find(); ) {
            Optional<LocalDateTime> time = time(match);
            found = time.isPresent() ? time : found;
        }
        return found;
    }

    private Optional<LocalDateTime> time(Matcher match) {
        int shortYear = field(match, "yy");
        int itsYear = year.orElse(
                fields.contains("yyyy") ? field(match, "yyyy") : shortYear + (shortYear < 70 ? 2000 : 1900));
        int hour = field(match, "HH");
        int minute = field(match, "mm");
        int second = field(match, "ss");
        try {
            LocalDate date = fields.contains("DDD")
                    ? LocalDate.ofYearDay(itsYear, field(match, "DDD"))
                    : LocalDate.of(itsYear, field(match, "MM"), field(match, "dd"));
            return Optional.of(
                    hour == 24 && minute + second == 0
                            ? date.plusDays(1).atStartOfDay()
                            : date.atTime(hour, minute, second));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private int field(Matcher match, String name) {
        return fields.contains(name) ? Integer.parseInt(match.group(name)) : 0;
    }

    public boolean marksEnd() {
        return marksEnd;
    }

    /** Seconds that a whole file covers, if the user said. */
    public OptionalDouble duration() {
        return duration;
    }

    /** What the network file gives beside the pattern, by name. */
    Map<String, Object> options() {
        Map<String, Object> options = new HashMap<>();
        if (marksEnd) {
            options.put("marks", "end");
        }
        year.ifPresent(given -> options.put("year", given));
        duration.ifPresent(seconds -> options.put("duration", seconds));
        return options;
    }

    @Override
    public String toString() {
        return pattern;
    }
}
