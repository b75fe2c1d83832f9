package io.eddystream.platform.kafka;

import io.eddystream.platform.network.Span;
import io.eddystream.schemas.Request;
import java.time.Instant;
import java.util.UUID;
import java.util.regex.Pattern;

/** Makes and interprets the records of the topic {@code requests}. */
public final class Requests {
    public static final String RESEND = "resend";
    public static final String REPROCESS = "reprocess";
    public static final String FORGET = "forget";
    public static final String RESTORE = "restore";

    private static final Pattern SUFFIX = Pattern.compile("#\\d{4}-\\d\\d-\\d\\dT[\\d:.]+Z$");

    private Requests() {}

    /**
     * A request for every file and method. The span is widened to whole minutes.
     *
     * @param instrument empty for all of the site's
     */
    public static Request of(String action, String site, String instrument, Span span, String reason) {
        long start = Span.holding(span.start(), Span.MINUTE).start();
        long end = Span.holding(span.end() - 1, Span.MINUTE).end();
        return new Request(
                UUID.randomUUID().toString(),
                Instant.now(),
                action,
                site,
                instrument,
                "",
                "",
                start <= Span.ALWAYS.start() ? null : Instant.ofEpochMilli(start),
                end >= Span.ALWAYS.end() ? null : Instant.ofEpochMilli(end),
                reason);
    }

    public static Span span(Request request) {
        Span asked = new Span(
                request.getStart() == null ? Long.MIN_VALUE : request.getStart().toEpochMilli(),
                request.getEnd() == null ? Long.MAX_VALUE : request.getEnd().toEpochMilli());
        return asked.intersection(Span.ALWAYS);
    }

    public static boolean isForInstrument(Request request, String site, String instrument) {
        return request.getSite().equals(site)
                && (request.getInstrument().isEmpty() || request.getInstrument().equals(instrument));
    }

    /**
     * Whether the request is for the blocks with this source. A file's name stands for its entries too, but not for
     * another file of that name, whose source ends in {@code #} and a time.
     */
    public static boolean isForSource(Request request, String source) {
        String file = request.getFile();
        String name = SUFFIX.matcher(file).replaceFirst("");
        String sourceName = SUFFIX.matcher(source).replaceFirst("");
        return file.isEmpty()
                || (file.substring(name.length()).equals(source.substring(sourceName.length()))
                        && (sourceName.equals(name) || sourceName.startsWith(name + '!')));
    }
}
