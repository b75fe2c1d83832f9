package io.eddystream.aggregate.api;

import com.fasterxml.jackson.core.JsonGenerator;
import io.eddystream.aggregate.health.Finding;
import io.eddystream.aggregate.health.InstrumentHealth;
import io.eddystream.aggregate.health.State;
import io.eddystream.aggregate.rows.RowWriter;
import io.eddystream.aggregate.rows.Rows;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Site;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The instruments' health: the response to {@code health}, and the field of that name in {@code sites}. */
public final class HealthResponse {
    private static final String HEADER = "site,instrument,kind,state,fault,since,cause,text,check,also";

    private HealthResponse() {}

    /** A row for each instrument of the network file that has a state. */
    public static Body of(Archive archive, Query query) {
        List<String> named = query.list("site");
        if (!named.isEmpty()) {
            // Refuses an unknown name. The list of all sites would need every instance.
            new NameResolver(archive, query).sites();
        }
        List<String> all = Arrays.stream(State.values()).map(State::label).toList();
        List<String> states = query.choices("state", all, all);
        List<Site> sites = archive.network().sites().stream()
                .filter(site -> named.isEmpty() || named.contains(site.id()))
                .toList();
        return Body.of(Rows.of(
                HEADER,
                out -> sites.forEach(site -> {
                    Map<String, InstrumentHealth> stored = InstrumentHealth.ofSite(archive, site.id());
                    for (Instrument instrument : site.instruments()) {
                        InstrumentHealth health = stored.get(instrument.id());
                        if (health != null
                                && states.contains(health.first().state().label())) {
                            row(instrument, health, out);
                        }
                    }
                })));
    }

    private static void row(Instrument instrument, InstrumentHealth health, RowWriter out) {
        Finding first = health.first();
        out.text(instrument.site())
                .text(instrument.id())
                .text(instrument.kind().name().toLowerCase(Locale.ROOT))
                .text(first.state().label())
                .integer(first.state().isFault() ? 1 : 0)
                .time(wholeSeconds(health.since()))
                .text(first.cause())
                .text(first.text())
                .text(first.check())
                .words(health.others().stream().map(Finding::cause).collect(Collectors.joining("|")))
                .endRow();
    }

    static void field(@Nullable InstrumentHealth health, JsonGenerator out) throws IOException {
        if (health == null) {
            out.writeNullField("health");
            return;
        }
        out.writeObjectFieldStart("health");
        finding(health.first(), out);
        JsonFields.time(out, "since", wholeSeconds(health.since()));
        out.writeArrayFieldStart("also");
        for (Finding other : health.others()) {
            out.writeStartObject();
            finding(other, out);
            out.writeEndObject();
        }
        out.writeEndArray();
        out.writeEndObject();
    }

    private static void finding(Finding finding, JsonGenerator out) throws IOException {
        out.writeStringField("state", finding.state().label());
        out.writeBooleanField("fault", finding.state().isFault());
        out.writeStringField("cause", finding.cause());
        out.writeStringField("text", finding.text());
        out.writeStringField("check", finding.check().isEmpty() ? null : finding.check());
    }

    private static long wholeSeconds(long time) {
        return time - time % 1000;
    }
}
