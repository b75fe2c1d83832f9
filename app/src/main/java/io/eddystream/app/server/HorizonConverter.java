package io.eddystream.app.server;

import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a time to keep samples, such as {@code 36h} or {@code 7d}. */
final class HorizonConverter implements ITypeConverter<Duration> {
    private static final Pattern FORM = Pattern.compile("(\\d{1,5})([hd])");
    /**
     * The shortest horizon. A window's samples must be kept until the window has ended and the next wind scan has
     * arrived.
     */
    private static final Duration SHORTEST = Duration.ofHours(4);

    @Override
    public Duration convert(String text) {
        Matcher form = FORM.matcher(text);
        if (form.matches()) {
            Duration duration = Duration.ofHours(
                    Long.parseLong(form.group(1)) * (form.group(2).equals("d") ? 24 : 1));
            if (duration.compareTo(SHORTEST) >= 0) {
                return duration;
            }
        }
        throw new TypeConversionException("'" + text + "' is not a time like 36h or 7d, of at least 4h");
    }
}
