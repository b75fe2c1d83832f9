package io.eddystream.aggregate.provenance;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.PrettyPrinter;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Heights;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.SiteInfo;
import io.eddystream.schemas.Version;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Collection;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The provenance of a selection of results, as one JSON object. It does not say when or in which folder it was written,
 * so the same results give the same bytes.
 *
 * @param results null to leave out which version and settings made each period
 * @param outputs the files that it accompanies; null if there are none
 */
public record ProvenanceJson(
        Archive archive,
        Filter filter,
        @Nullable OriginPeriods results,
        @Nullable Collection<Output> outputs) {
    public static final String FILE = "provenance.json";

    /** A file that was written, by its path from the output folder. */
    public record Output(String name, long size, String sha256) {}

    /** Leaves the stream open. After a failure the object is not closed. */
    public void write(OutputStream out) {
        try {
            JsonGenerator json = new JsonFactory().createGenerator(out).setPrettyPrinter(layout());
            json.writeStartObject();
            json.writeStringField("program", "eddystream");
            json.writeStringField("version", Version.current());
            json.writeStringField("network", archive.network().name());
            json.writeBooleanField("simulated", archive.network().simulated());
            selection(json);
            // Before the long lists, since the next run into this folder reads only this far.
            if (outputs != null) {
                outputs(outputs, json);
            }
            if (results != null) {
                json.writeFieldName("results");
                results.write(json);
            }
            sites(json);
            json.writeEndObject();
            json.writeRaw('\n');
            json.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void selection(JsonGenerator json) throws IOException {
        Period period = filter.period();
        json.writeObjectFieldStart("selection");
        SiteJson.texts("site", new TreeSet<>(filter.sites()), json);
        SiteJson.texts("instrument", new TreeSet<>(filter.instruments()), json);
        SiteJson.texts("method", new TreeSet<>(filter.methods()), json);
        json.writeStringField("from", timeUnless(Period.ALWAYS.start(), period.start()));
        json.writeStringField("to", timeUnless(Period.ALWAYS.end(), period.end()));
        json.writeObjectField("min_height", Heights.metres(filter.lowest()));
        json.writeObjectField(
                "max_height", filter.highest() == Filter.ALL.highest() ? null : Heights.metres(filter.highest()));
        json.writeEndObject();
    }

    private static @Nullable String timeUnless(long unlimited, long millis) {
        return millis == unlimited ? null : Instant.ofEpochMilli(millis).toString();
    }

    private static void outputs(Collection<Output> outputs, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("outputs");
        for (Output file : outputs) {
            json.writeStartObject();
            json.writeStringField("name", file.name());
            json.writeNumberField("size", file.size());
            json.writeStringField("sha256", file.sha256());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private void sites(JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("sites");
        for (SiteInfo site : archive.sites(filter.sites())) {
            Sources sources = Sources.of(archive, site.id(), filter);
            if (!sources.names().isEmpty()) {
                SiteJson.write(sources, true, json);
            }
        }
        json.writeEndArray();
    }

    /** A line for each member, with the same line break on every system. */
    static PrettyPrinter layout() {
        return new DefaultPrettyPrinter(Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                        .withArrayEmptySeparator("")
                        .withObjectEmptySeparator(""))
                .withObjectIndenter(new DefaultIndenter("  ", "\n"))
                .withArrayIndenter(DefaultPrettyPrinter.NopIndenter.instance);
    }
}
