package io.eddystream.app.simulation;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a date, with or without a time of day. It is UTC unless it names an offset. */
final class StartTimeConverter implements ITypeConverter<Instant> {
    private static final DateTimeFormatter FORM = new DateTimeFormatterBuilder()
            .appendPattern("uuuu-MM-dd['T'HH:mm[:ss][XXX]]")
            .parseDefaulting(ChronoField.HOUR_OF_DAY, 0)
            .parseDefaulting(ChronoField.OFFSET_SECONDS, 0)
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    @Override
    public Instant convert(String text) {
        try {
            OffsetDateTime time = OffsetDateTime.parse(text.strip().replace(' ', 'T'), FORM);
            if (time.getYear() < 1990 || time.getYear() > 2099) {
                throw new TypeConversionException("'" + text + "' is not in the years 1990 to 2099");
            }
            return time.toInstant();
        } catch (DateTimeParseException e) {
            throw new TypeConversionException("'" + text + "' is not a time like 2024-06-10 or 2024-06-10T12:00:00Z");
        }
    }
}
