package io.eddystream.aggregate.api;

import com.fasterxml.jackson.core.JsonGenerator;
import io.eddystream.aggregate.causes.Cause;
import io.eddystream.aggregate.store.Conflict;
import io.eddystream.aggregate.store.InputCounts;
import io.eddystream.aggregate.store.Period;
import io.eddystream.schemas.Correction;
import io.eddystream.schemas.OutdatedPeriod;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fields of an instrument in {@code sites} that are about its input and not its results. */
final class StatusFields {
    private StatusFields() {}

    static void input(InputCounts input, JsonGenerator out) throws IOException {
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

    static void causes(List<Cause> causes, JsonGenerator out) throws IOException {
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

    static void conflicts(long pairs, @Nullable Conflict first, JsonGenerator out) throws IOException {
        out.writeObjectFieldStart("conflicts");
        out.writeNumberField("pairs", pairs);
        out.writeFieldName("first");
        if (first == null) {
            out.writeNull();
        } else {
            out.writeStartObject();
            JsonFields.texts(out, "files", List.of(first.file(), first.other()));
            out.writeNumberField("minutes", first.minutes());
            JsonFields.time(out, "start", first.first().toEpochMilli());
            JsonFields.time(out, "end", first.last().toEpochMilli() + Period.MINUTE);
            out.writeEndObject();
        }
        out.writeEndObject();
    }

    static void corrections(List<Correction> corrections, JsonGenerator out) throws IOException {
        out.writeArrayFieldStart("corrections");
        for (Correction correction : corrections) {
            out.writeStartObject();
            out.writeStringField("service", correction.getService());
            JsonFields.time(out, "time", correction.getTime().toEpochMilli());
            JsonFields.texts(out, "changes", correction.getChanges());
            out.writeNumberField("seconds", correction.getSeconds());
            out.writeNumberField("seconds_left", correction.getSecondsLeft());
            out.writeNumberField("seconds_outdated", correction.getSecondsOutdated());
            out.writeArrayFieldStart("outdated");
            for (OutdatedPeriod period : correction.getOutdated()) {
                out.writeStartObject();
                out.writeStringField("method", period.getMethod());
                JsonFields.time(out, "start", period.getStart().toEpochMilli());
                JsonFields.time(out, "end", period.getEnd().toEpochMilli());
                out.writeEndObject();
            }
            out.writeEndArray();
            out.writeEndObject();
        }
        out.writeEndArray();
    }
}
