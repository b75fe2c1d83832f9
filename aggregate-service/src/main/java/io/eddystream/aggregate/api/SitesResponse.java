package io.eddystream.aggregate.api;

import com.fasterxml.jackson.core.JsonGenerator;
import io.eddystream.aggregate.analysis.Choices;
import io.eddystream.aggregate.analysis.Spans;
import io.eddystream.aggregate.causes.Cause;
import io.eddystream.aggregate.causes.Causes;
import io.eddystream.aggregate.rows.Rows;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Counts;
import io.eddystream.aggregate.store.Coverage;
import io.eddystream.aggregate.store.DigestMaker;
import io.eddystream.aggregate.store.InputCounts;
import io.eddystream.aggregate.store.Reasons;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.aggregate.store.Table;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Key;
import io.eddystream.platform.network.Site;
import io.eddystream.platform.network.SiteKeys;
import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * The response to {@code sites}: the sites of the network, and a summary of each instrument's results.
 *
 * @param now see {@link Spans#lastWindow}
 */
record SitesResponse(Archive archive, List<Site> sites, long now) {
    private static final Comparator<Summary> ORDER = Comparator.<Summary, Table>comparing(
                    summary -> summary.series().table())
            .thenComparing(Choices.BY_PREFERENCE);

    Body body() {
        List<Stored> stored = sites.stream().map(this::read).toList();
        return new Body(Body.json(out -> network(stored, out)), rows(stored)::writeCsv);
    }

    /** What the store holds about a site. The maps are by instrument. */
    private record Stored(
            Site site, List<Summary> summaries, Map<String, InputCounts> inputs, Map<String, List<Cause>> causes) {}

    private Stored read(Site site) {
        List<Summary> summaries = archive.summaries(site.id());
        Map<String, InputCounts> inputs = archive.inputs(site.id());
        return new Stored(site, summaries, inputs, Causes.of(archive, site, summaries, inputs));
    }

    private Rows rows(List<Stored> stored) {
        String header = "site,instrument,table,method,windows,start,end,last_data,estimates,excluded,availability,"
                + String.join(",", Reasons.LABELS);
        return Rows.of(
                header,
                out -> stored.stream()
                        .flatMap(site -> site.summaries().stream())
                        .forEach(summary -> {
                            SeriesId series = summary.series();
                            Counts counts = summary.counts();
                            out.text(series.site())
                                    .text(series.instrument())
                                    .text(series.table().label())
                                    .text(series.method());
                            out.integer(summary.windows())
                                    .time(summary.first().start())
                                    .time(summary.last().end())
                                    .time(lastData(summary));
                            out.integer(counts.estimates())
                                    .integer(counts.excluded())
                                    .number(counts.availability());
                            Reasons.LABELS.forEach(
                                    reason -> out.integer(counts.reasons().getOrDefault(reason, 0L)));
                            out.endRow();
                        }));
    }

    private void network(List<Stored> stored, JsonGenerator out) throws IOException {
        out.writeStartObject();
        out.writeStringField("name", archive.network().name());
        out.writeBooleanField("simulated", archive.network().simulated());
        out.writeArrayFieldStart("sites");
        for (Stored site : stored) {
            site(site, out);
        }
        out.writeEndArray();
        out.writeEndObject();
    }

    private void site(Stored stored, JsonGenerator out) throws IOException {
        Site site = stored.site();
        List<Summary> summaries = stored.summaries();
        out.writeStartObject();
        out.writeStringField("id", site.id());
        for (Key<Double> key : List.of(SiteKeys.LATITUDE, SiteKeys.LONGITUDE)) {
            out.writeFieldName(key.name());
            JsonFields.exact(out, site.settings().find(key).orElse(null));
        }
        JsonFields.texts(out, "stability_from", DigestMaker.stabilitySources(Optional.of(site)));
        Set<String> ids = new LinkedHashSet<>();
        site.instruments().forEach(instrument -> ids.add(instrument.id()));
        site.instruments().stream()
                .map(Instrument::level)
                .filter(Objects::nonNull)
                .forEach(ids::add);
        summaries.forEach(summary -> ids.add(summary.series().instrument()));
        out.writeArrayFieldStart("instruments");
        for (String id : ids) {
            List<Summary> own = summaries.stream()
                    .filter(summary -> summary.series().instrument().equals(id))
                    .sorted(ORDER)
                    .toList();
            instrument(stored, id, own, out);
        }
        out.writeEndArray();
        out.writeEndObject();
    }

    private void instrument(Stored stored, String id, List<Summary> summaries, JsonGenerator out) throws IOException {
        Site site = stored.site();
        Optional<Instrument> known = site.instrument(id);
        String kind = known.map(instrument -> instrument.kind().name().toLowerCase(Locale.ROOT))
                .orElse(site.booms(id).isEmpty() ? null : "level");
        out.writeStartObject();
        out.writeStringField("id", id);
        out.writeStringField("kind", kind);
        out.writeStringField(
                "model",
                known.map(instrument -> instrument.latest().model().label()).orElse(null));
        JsonFields.time(
                out,
                "last_data",
                summaries.stream().map(this::lastData).max(Long::compare).orElse(null));
        counts(
                summaries.stream()
                        .filter(summary -> summary.series().table() == Table.EPSILON)
                        .map(Summary::counts)
                        .reduce(Counts.NONE, Counts::plus),
                out);
        out.writeArrayFieldStart("series");
        for (Summary summary : summaries) {
            series(summary, out);
        }
        out.writeEndArray();
        input(stored.inputs().getOrDefault(id, InputCounts.NONE), out);
        causes(stored.causes().getOrDefault(id, List.of()), out);
        out.writeEndObject();
    }

    private static void input(InputCounts input, JsonGenerator out) throws IOException {
        out.writeObjectFieldStart("input");
        JsonFields.counts(out, "files", input.files());
        out.writeNumberField("seconds", Math.round(input.duration() / 1000.0));
        out.writeNumberField("samples", input.samples());
        out.writeNumberField("absent", input.absent());
        JsonFields.counts(out, "dropped", input.dropped());
        JsonFields.counts(out, "flagged", input.flagged());
        JsonFields.counts(out, "rays", input.rays());
        out.writeEndObject();
    }

    private static void causes(List<Cause> causes, JsonGenerator out) throws IOException {
        out.writeArrayFieldStart("causes");
        for (Cause cause : causes) {
            out.writeStartObject();
            out.writeStringField("name", cause.name());
            out.writeFieldName("share");
            JsonFields.number(out, cause.share());
            JsonFields.texts(out, "settings", cause.settings());
            out.writeStringField("text", cause.text());
            out.writeEndObject();
        }
        out.writeEndArray();
    }

    private void series(Summary summary, JsonGenerator out) throws IOException {
        out.writeStartObject();
        out.writeStringField("table", summary.series().table().label());
        out.writeStringField("method", summary.series().method());
        out.writeNumberField("windows", summary.windows());
        JsonFields.time(out, "start", summary.first().start());
        JsonFields.time(out, "end", summary.last().end());
        JsonFields.time(out, "last_data", lastData(summary));
        counts(summary.counts(), out);
        Coverage coverage = summary.coverage();
        JsonFields.heights(out, coverage.heights());
        out.writeArrayFieldStart("height_availability");
        for (int index = 0; index < coverage.heights().length; index++) {
            JsonFields.number(out, coverage.availability(index));
        }
        out.writeEndArray();
        out.writeEndObject();
    }

    private long lastData(Summary summary) {
        return Spans.lastWindow(archive, summary, now).end();
    }

    private static void counts(Counts counts, JsonGenerator out) throws IOException {
        out.writeNumberField("estimates", counts.estimates());
        out.writeNumberField("excluded", counts.excluded());
        out.writeFieldName("availability");
        JsonFields.number(out, counts.availability());
        JsonFields.counts(out, "exclusions", counts.reasons());
    }
}
