package io.eddystream.app.simulation;

import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a length of simulated time, such as {@code 90m} or {@code 1.5d}. */
final class SimulatedDurationConverter implements ITypeConverter<Duration> {
    private static final Pattern FORM = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,6})?) ?(s|m|min|h|d)");
    private static final Duration LONGEST = Duration.ofDays(366);

    @Override
    public Duration convert(String text) {
        Matcher form = FORM.matcher(text.strip());
        if (form.matches()) {
            int unit = switch (form.group(2)) {
                case "s" -> 1;
                case "h" -> 3600;
                case "d" -> 86_400;
                default -> 60;
            };
            Duration length = Duration.ofSeconds(Math.round(unit * Double.parseDouble(form.group(1))));
            if (length.compareTo(LONGEST) <= 0) {
                return length;
            }
        }
        throw new TypeConversionException("'" + text + "' is not a time like 90s, 30m, 2h or 3d, of at most 366d");
    }
}
