package io.eddystream.aggregate.api;

import com.fasterxml.jackson.core.JsonGenerator;
import io.eddystream.aggregate.analysis.Choices;
import io.eddystream.aggregate.analysis.Level;
import io.eddystream.aggregate.analysis.Spans;
import io.eddystream.aggregate.causes.Cause;
import io.eddystream.aggregate.causes.Causes;
import io.eddystream.aggregate.health.InstrumentHealth;
import io.eddystream.aggregate.rows.Rows;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Conflict;
import io.eddystream.aggregate.store.Counts;
import io.eddystream.aggregate.store.Coverage;
import io.eddystream.aggregate.store.Heights;
import io.eddystream.aggregate.store.InputCounts;
import io.eddystream.aggregate.store.Quantity;
import io.eddystream.aggregate.store.Reasons;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.SiteInfo;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.aggregate.store.Table;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Site;
import io.eddystream.schemas.Correction;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The response to {@code sites}: the sites of the network, and a summary of each instrument's results.
 *
 * @param now see {@link Spans#lastWindow}
 */
record SitesResponse(Archive archive, List<SiteInfo> sites, long now) {
    private static final Comparator<Summary> ORDER = Comparator.<Summary, Table>comparing(
                    summary -> summary.series().table())
            .thenComparing(Choices.BY_PREFERENCE);

    Body body() {
        List<Stored> stored = sites.stream().map(this::read).toList();
        return new Body(Body.json(out -> network(stored, out)), rows(stored)::writeCsv);
    }

    /**
     * What the store holds about a site. The maps are by instrument.
     *
     * @param site empty if the network file no longer has it
     * @param conflicts the first of each instrument that has any
     */
    private record Stored(
            SiteInfo info,
            Optional<Site> site,
            List<Summary> summaries,
            Map<String, InputCounts> inputs,
            Map<String, List<Cause>> causes,
            Map<String, Conflict> conflicts,
            List<Correction> corrections,
            Map<String, InstrumentHealth> health) {
        boolean isConfigured(String instrument) {
            return site.filter(known -> !known.named(instrument).isEmpty()).isPresent();
        }
    }

    private Stored read(SiteInfo info) {
        Optional<Site> site = archive.network().site(info.id());
        List<Summary> summaries = archive.summaries(info.id());
        Map<String, InputCounts> inputs = archive.inputs(info.id());
        Map<String, Conflict> conflicts = new HashMap<>();
        inputs.forEach((id, input) -> {
            if (input.conflicts() > 0) {
                archive.firstConflict(info.id(), id).ifPresent(first -> conflicts.put(id, first));
            }
        });
        return new Stored(
                info,
                site,
                summaries,
                inputs,
                site.map(known -> Causes.of(archive, known, summaries, inputs)).orElse(Map.of()),
                conflicts,
                archive.corrections(info.id()),
                InstrumentHealth.ofSite(archive, info.id()));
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
        SiteInfo site = stored.info();
        List<Summary> summaries = stored.summaries();
        out.writeStartObject();
        out.writeStringField("id", site.id());
        out.writeFieldName("latitude");
        JsonFields.exact(out, site.latitude());
        out.writeFieldName("longitude");
        JsonFields.exact(out, site.longitude());
        JsonFields.texts(out, "stability_from", site.stabilitySources());
        out.writeBooleanField("configured", stored.site().isPresent());
        List<Instrument> configured = stored.site().map(Site::instruments).orElse(List.of());
        Set<String> ids = new LinkedHashSet<>();
        configured.forEach(instrument -> ids.add(instrument.id()));
        configured.stream().map(Instrument::level).filter(Objects::nonNull).forEach(ids::add);
        summaries.forEach(summary -> ids.add(summary.series().instrument()));
        ids.addAll(new TreeSet<>(stored.inputs().keySet()));
        stored.corrections().forEach(correction -> ids.add(correction.getInstrument()));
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
        Optional<Instrument> known = stored.site().flatMap(site -> site.instrument(id));
        String kind = known.map(instrument -> instrument.kind().name().toLowerCase(Locale.ROOT))
                .orElse(stored.isConfigured(id) ? "level" : null);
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
        InputCounts input = stored.inputs().getOrDefault(id, InputCounts.NONE);
        StatusFields.input(input, out);
        StatusFields.causes(stored.causes().getOrDefault(id, List.of()), out);
        out.writeBooleanField("configured", stored.isConfigured(id));
        StatusFields.conflicts(input.conflicts(), stored.conflicts().get(id), out);
        StatusFields.corrections(
                stored.corrections().stream()
                        .filter(correction -> correction.getInstrument().equals(id))
                        .toList(),
                out);
        HealthResponse.field(stored.health().get(id), out);
        out.writeEndObject();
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
        int[] heights = summary.series().table().hasHeights() ? coverage.heights() : new int[0];
        JsonFields.heights(out, heights);
        out.writeArrayFieldStart("height_availability");
        for (int index = 0; index < heights.length; index++) {
            JsonFields.number(out, coverage.availability(index));
        }
        out.writeEndArray();
        JsonFields.texts(
                out,
                "quantities",
                Quantity.ALL.stream().filter(summary::fills).map(Quantity::name).toList());
        out.writeFieldName("representative_height");
        JsonFields.exact(
                out,
                Heights.metres(Level.representative(summary).map(Level::height).orElse(Heights.UNKNOWN)));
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
