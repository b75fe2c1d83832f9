package io.eddystream.aggregate.api;

import com.fasterxml.jackson.core.JsonGenerator;
import io.eddystream.aggregate.explain.ChosenRow;
import io.eddystream.aggregate.explain.Explanation;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.turbulence.evidence.Axis;
import io.eddystream.turbulence.evidence.Curve;
import io.eddystream.turbulence.evidence.Note;
import io.eddystream.turbulence.evidence.Plot;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/** An explanation as JSON. */
final class ExplanationJson {
    private ExplanationJson() {}

    static Consumer<OutputStream> of(Explanation explanation) {
        return Body.json(out -> {
            out.writeStartObject();
            rows(explanation.row(), out);
            out.writeArrayFieldStart("notices");
            for (String notice : explanation.notices()) {
                out.writeString(notice);
            }
            out.writeEndArray();
            out.writeArrayFieldStart("notes");
            for (Note note : explanation.evidence().notes()) {
                out.writeStartObject();
                out.writeStringField("subject", note.subject());
                out.writeStringField("text", note.text());
                out.writeEndObject();
            }
            out.writeEndArray();
            out.writeArrayFieldStart("plots");
            for (Plot plot : explanation.evidence().plots()) {
                plot(plot, out);
            }
            out.writeEndArray();
            out.writeEndObject();
        });
    }

    /** For each table, what its own path would give for this row. */
    private static void rows(ChosenRow row, JsonGenerator out) throws IOException {
        out.writeObjectFieldStart("rows");
        for (Profile result : row.results()) {
            ByteArrayOutputStream json = new ByteArrayOutputStream();
            row.rowOf(result).writeJson(json);
            out.writeFieldName(result.series().table().label());
            out.writeRawValue(json.toString(StandardCharsets.UTF_8).strip());
        }
        out.writeEndObject();
    }

    private static void plot(Plot plot, JsonGenerator out) throws IOException {
        out.writeStartObject();
        out.writeStringField("name", plot.name());
        out.writeStringField("title", plot.title());
        out.writeStringField("caption", plot.caption());
        axis("x", plot.x(), out);
        axis("y", plot.y(), out);
        Plot.SecondAxis second = plot.second();
        if (second != null) {
            axis("x2", second.axis(), out);
            out.writeNumberField("x2_factor", second.factor());
        }
        out.writeArrayFieldStart("curves");
        for (Curve curve : plot.curves()) {
            out.writeStartObject();
            out.writeStringField("name", curve.name());
            out.writeStringField("role", curve.role().label());
            numbers("x", curve.x(), out);
            numbers("y", curve.y(), out);
            if (curve.hasEnvelope()) {
                numbers("low", curve.low(), out);
                numbers("high", curve.high(), out);
            }
            out.writeEndObject();
        }
        out.writeEndArray();
        out.writeEndObject();
    }

    private static void axis(String name, Axis axis, JsonGenerator out) throws IOException {
        out.writeObjectFieldStart(name);
        out.writeStringField("quantity", axis.quantity());
        out.writeStringField("unit", axis.unit());
        out.writeBooleanField("logarithmic", axis.logarithmic());
        out.writeEndObject();
    }

    private static void numbers(String name, double[] values, JsonGenerator out) throws IOException {
        out.writeArrayFieldStart(name);
        for (double value : values) {
            if (Float.isFinite((float) value)) {
                out.writeNumber((float) value);
            } else {
                out.writeNull();
            }
        }
        out.writeEndArray();
    }
}
