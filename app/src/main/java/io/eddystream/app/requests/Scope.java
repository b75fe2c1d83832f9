package io.eddystream.app.requests;

import io.eddystream.platform.kafka.Requests;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Request;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options {@code --instrument}, {@code --file}, {@code --from} and {@code --to}, which narrow a request. */
final class Scope {
    @Option(names = "--instrument", paramLabel = "ID", description = "Only this instrument.")
    private @Nullable String instrument;

    @Option(
            names = "--file",
            paramLabel = "NAME",
            description = "Only this file: its path from the network file, or upload://NAME.")
    private @Nullable String file;

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "Only from this date or whole minute on (UTC, unless it has an offset). It needs --to.")
    private @Nullable String from;

    @Option(names = "--to", paramLabel = "TIME", description = "Only before this one.")
    private @Nullable String to;

    /** A new request with the present time. */
    Request request(String action, String site) {
        Request request =
                Requests.of(action, site, given("--instrument", instrument), span(), "asked for on the command line");
        request.setFile(given("--file", file));
        return request;
    }

    /** An empty name would stand for everything, and is most likely an unset variable in a script. */
    static String given(String option, @Nullable String value) {
        if (value != null && value.isBlank()) {
            throw new ConfigurationException(option + " is empty; give a name");
        }
        return Objects.requireNonNullElse(value, "");
    }

    private Span span() {
        if (from == null && to == null) {
            return Span.ALWAYS;
        }
        if (from == null || to == null) {
            throw new ConfigurationException("a period needs both --from and --to");
        }
        Span span = new Span(minute("--from", from), minute("--to", to));
        if (span.length() <= 0) {
            throw new ConfigurationException("--from must be before --to");
        }
        return span;
    }

    private static long minute(String option, String text) {
        String iso = text.strip().toUpperCase(Locale.ROOT).replaceFirst(" ", "T");
        Instant time;
        try {
            TemporalAccessor parsed = DateTimeFormatter.ISO_DATE_TIME.parseBest(
                    iso.contains("T") ? iso : iso + "T00:00", OffsetDateTime::from, LocalDateTime::from);
            time = parsed instanceof LocalDateTime local ? local.toInstant(ZoneOffset.UTC) : Instant.from(parsed);
        } catch (DateTimeException e) {
            throw new ConfigurationException(
                    option + ": '" + text + "' is not a time like 2024-06-10 or 2024-06-10T14:30Z");
        }
        if (!iso.matches("(19|2[01]).*")
                || !time.truncatedTo(ChronoUnit.MINUTES).equals(time)) {
            throw new ConfigurationException(
                    option + ": '" + text + "' must be a whole minute in the years 1900 to 2199");
        }
        return time.toEpochMilli();
    }

    /** What a request is for, such as {@code the file a.dat of tower/sonic}. */
    static String describe(Request request) {
        Span span = Requests.span(request);
        return (request.getMethod().isEmpty() ? "" : request.getMethod() + " of ")
                + (request.getFile().isEmpty() ? "" : "the file " + request.getFile() + " of ")
                + (request.getInstrument().isEmpty()
                        ? "the site " + request.getSite()
                        : request.getSite() + '/' + request.getInstrument())
                + (span.equals(Span.ALWAYS) ? "" : " from " + describe(span));
    }

    static String describe(Span span) {
        return Instant.ofEpochMilli(span.start()) + " to " + Instant.ofEpochMilli(span.end());
    }
}
