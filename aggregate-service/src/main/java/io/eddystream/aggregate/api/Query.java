package io.eddystream.aggregate.api;

import io.eddystream.aggregate.store.Heights;
import io.eddystream.aggregate.store.Period;
import io.eddystream.platform.network.Spelling;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The parameters of a request. It records which parameters are read, so that a misspelt parameter is refused. */
public final class Query {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,8})([smhd])");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d+)?");
    private static final long LONGEST = 366 * Period.DAY;
    private static final int LONGEST_QUOTED = 80;

    private final Map<String, List<String>> given;
    private final Set<String> known = new TreeSet<>();

    public Query(Map<String, List<String>> given) {
        this.given = given;
    }

    /** The distinct values of a parameter. They may be separated by commas, or given by repeating the parameter. */
    List<String> list(String name) {
        known.add(name);
        return given.getOrDefault(name, List.of()).stream()
                .flatMap(value -> Arrays.stream(value.split(",")))
                .map(String::strip)
                .filter(value -> !value.isEmpty())
                .distinct()
                .toList();
    }

    /** The value of a parameter. It is empty if the parameter is missing or blank, as in an unfilled HTML form. */
    Optional<String> text(String name) {
        return exact(name).map(String::strip).filter(value -> !value.isEmpty());
    }

    /** The value of a parameter with any spaces around it, which a file's name can have. */
    Optional<String> exact(String name) {
        known.add(name);
        List<String> values = given.getOrDefault(name, List.of());
        if (values.size() > 1) {
            throw ApiException.badRequest("'" + name + "' takes one value");
        }
        return values.stream().filter(value -> !value.isEmpty()).findFirst();
    }

    /** The first of the choices is the default. */
    String choice(String name, String... choices) {
        return text(name).map(value -> among(name, value, List.of(choices))).orElse(choices[0]);
    }

    List<String> choices(String name, List<String> valid, List<String> otherwise) {
        List<String> chosen = list(name).stream()
                .map(value -> among(name, value, valid))
                .distinct()
                .toList();
        return chosen.isEmpty() ? otherwise : chosen;
    }

    <E> List<E> choices(String name, E[] valid, Function<E, String> label, E otherwise) {
        Map<String, E> byLabel = new LinkedHashMap<>();
        Arrays.stream(valid).forEach(value -> byLabel.put(label.apply(value), value));
        return choices(name, List.copyOf(byLabel.keySet()), List.of(label.apply(otherwise))).stream()
                .map(byLabel::get)
                .toList();
    }

    private static String among(String name, String value, List<String> valid) {
        return valid.stream()
                .filter(value::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> ApiException.badRequest(Spelling.unknown(name, value, valid)));
    }

    Optional<Double> number(String name, double min, double max) {
        return text(name).map(value -> number(name, value, min, max));
    }

    static double number(String name, String value, double min, double max) {
        double number = NUMBER.matcher(value).matches() ? Double.parseDouble(value) : Double.NaN;
        if (!(number >= min && number <= max)) {
            throw refusal(name, value, "a number from " + (long) min + " to " + (long) max);
        }
        return number;
    }

    int integer(String name, int max, int otherwise) {
        String value = text(name).orElse(String.valueOf(otherwise));
        int number = value.matches("\\d{1,9}") ? Integer.parseInt(value) : 0;
        if (number < 1 || number > max) {
            throw refusal(name, value, "a whole number from 1 to " + max);
        }
        return number;
    }

    /** A height, in the form that {@link Heights} describes. */
    Optional<Integer> height(String name) {
        return number(name, -Heights.LIMIT, Heights.LIMIT).map(Heights::of);
    }

    /** A duration, in milliseconds. */
    Optional<Long> duration(String name) {
        return text(name).map(value -> {
            Matcher parts = DURATION.matcher(value);
            long millis = parts.matches() ? Long.parseLong(parts.group(1)) * unit(parts.group(2)) : 0;
            if (millis <= 0 || millis > LONGEST) {
                throw refusal(name, value, "a duration from 1s to 366d, such as 30m or 6h");
            }
            return millis;
        });
    }

    private static long unit(String letter) {
        return switch (letter) {
            case "s" -> 1000;
            case "m" -> Period.MINUTE;
            case "h" -> Period.HOUR;
            default -> Period.DAY;
        };
    }

    /** The period that the parameters {@code from} and {@code to} give. */
    Period period() {
        Period period = new Period(
                time("from").orElse(Period.ALWAYS.start()), time("to").orElse(Period.ALWAYS.end()));
        if (period.length() <= 0) {
            throw ApiException.badRequest("'from' must be before 'to'");
        }
        return period;
    }

    Optional<Long> time(String name) {
        return text(name).map(value -> parseTime(name, value));
    }

    /**
     * A date or a time, which is UTC unless it has an offset, in milliseconds since 1970.
     *
     * @throws ApiException if it is neither
     */
    public static long parseTime(String name, String value) {
        // An offset's plus sign arrives as a space unless the client escaped it.
        String iso = value.replaceFirst("^(.{10}) ", "$1T").replace(' ', '+');
        try {
            TemporalAccessor parsed = DateTimeFormatter.ISO_DATE_TIME.parse(iso.contains("T") ? iso : iso + "T00:00");
            ZoneOffset offset = Objects.requireNonNullElse(parsed.query(TemporalQueries.offset()), ZoneOffset.UTC);
            long millis = LocalDateTime.from(parsed).toInstant(offset).toEpochMilli();
            if (Period.ALWAYS.contains(millis)) {
                return millis;
            }
        } catch (DateTimeException | ArithmeticException e) {
            throw refusal(name, value, "a date or a time, such as 2024-06-01 or 2024-06-01T12:00:00Z");
        }
        throw refusal(name, value, "in the years 1 to 9999");
    }

    static ApiException refusal(String name, String value, String wanted) {
        String quoted = value.length() > LONGEST_QUOTED ? value.substring(0, LONGEST_QUOTED) + "..." : value;
        return ApiException.badRequest("'" + name + "' must be " + wanted + ", not '" + quoted + "'");
    }

    /** Refuses any parameter that the handler has not read. */
    void finish() {
        for (String name : new TreeSet<>(given.keySet())) {
            if (!known.contains(name) && !name.isEmpty()) {
                throw ApiException.badRequest(Spelling.unknown("parameter", name, known));
            }
        }
    }
}
