package io.eddystream.aggregate.provenance;

import com.fasterxml.jackson.core.JsonGenerator;
import io.eddystream.aggregate.store.FileListing;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Key;
import io.eddystream.platform.network.ResolvedSettings;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Site;
import io.eddystream.platform.network.SiteKeys;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.FileOutcome;
import java.io.IOException;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes the settings and files of a site's instruments as a JSON object. */
final class SiteJson {
    /** The keys of a site that bear on results. The others are about uploads, and one is a secret. */
    private static final List<Key<Double>> SITE_KEYS = List.of(SiteKeys.LATITUDE, SiteKeys.LONGITUDE);

    private SiteJson() {}

    static void write(Sources sources, boolean withFiles, JsonGenerator json) throws IOException {
        Optional<Site> site = sources.archive().network().site(sources.site());
        json.writeStartObject();
        json.writeStringField("id", sources.site());
        if (site.isPresent()) {
            for (Key<Double> key : SITE_KEYS) {
                Optional<Double> degrees = site.get().settings().find(key);
                if (degrees.isPresent()) {
                    json.writeNumberField(key.name(), degrees.get());
                }
            }
            texts(
                    "stability_from",
                    site.get().stabilitySources().stream().map(Instrument::id).toList(),
                    json);
        }
        String gaps = withFiles ? sources.gaps() : "";
        if (!gaps.isEmpty()) {
            json.writeStringField("note", gaps);
        }
        json.writeArrayFieldStart("instruments");
        for (String id : sources.instruments()) {
            Optional<Instrument> instrument = site.flatMap(known -> known.instrument(id));
            json.writeStartObject();
            json.writeStringField("id", id);
            json.writeBooleanField("configured", instrument.isPresent());
            if (instrument.isPresent()) {
                settings(instrument.get(), json);
            }
            if (withFiles) {
                files(sources.files(id).iterator(), json);
            }
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void settings(Instrument instrument, JsonGenerator json) throws IOException {
        json.writeStringField("level", instrument.level());
        json.writeStringField("wind_from", instrument.windFrom());
        json.writeArrayFieldStart("exclude");
        for (Span span : instrument.excluded()) {
            json.writeStartObject();
            json.writeStringField("from", time(span.start()));
            json.writeStringField("to", time(span.end()));
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeArrayFieldStart("setups");
        for (Setup setup : instrument.setups()) {
            ResolvedSettings settings = ResolvedSettings.of(setup);
            json.writeStartObject();
            json.writeStringField("from", time(setup.from()));
            json.writeStringField("model", setup.model().label());
            values("given", settings.given(), json);
            values("defaults", settings.defaults(), json);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void files(Iterator<FileListing.File> files, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("files");
        while (files.hasNext()) {
            FileListing.File file = files.next();
            FileOutcome outcome = file.outcome();
            json.writeStartObject();
            json.writeStringField("name", file.name());
            json.writeObjectField("size", outcome == null ? null : outcome.getSize());
            json.writeStringField("sha256", outcome == null ? null : outcome.getSha256());
            json.writeStringField("status", file.status());
            json.writeStringField("start", outcome == null ? null : Objects.toString(outcome.getStart(), null));
            json.writeStringField("end", outcome == null ? null : Objects.toString(outcome.getEnd(), null));
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    /** Null for the open end of a period. */
    private static @Nullable String time(long millis) {
        return millis <= Span.ALWAYS.start() || millis >= Span.ALWAYS.end()
                ? null
                : Instant.ofEpochMilli(millis).toString();
    }

    private static void values(String name, Map<String, ? extends @Nullable String> values, JsonGenerator json)
            throws IOException {
        json.writeObjectFieldStart(name);
        for (String key : values.keySet()) {
            json.writeStringField(key, values.get(key));
        }
        json.writeEndObject();
    }

    static void texts(String name, Iterable<String> texts, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart(name);
        for (String text : texts) {
            json.writeString(text);
        }
        json.writeEndArray();
    }
}
