package io.eddystream.app.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.eddystream.ingest.read.Description;
import io.eddystream.ingest.read.FileReport;
import io.eddystream.ingest.read.Problem;
import io.eddystream.ingest.survey.Inspection;
import io.eddystream.platform.network.Model;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Locale;
import java.util.Map;

/** An inspection as one line of JSON. Every key is always there, with null for what is unknown. */
final class InspectionJson {
    private InspectionJson() {}

    static String line(Inspection inspection) throws IOException {
        FileReport report = inspection.report();
        Description description = report.description();
        StringWriter line = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(line)) {
            json.writeStartObject();
            json.writeStringField("file", report.file());
            text(json, "format", report.format());
            json.writeStringField("status", report.status().label());
            json.writeNumberField("records", report.records());
            text(json, "start", description.hasTimes() ? InspectionText.time(description.first()) : "");
            text(json, "end", description.hasTimes() ? InspectionText.time(description.last()) : "");
            number(json, "rate", description.rate());
            text(json, "model", description.model().map(Model::label).orElse(""));
            json.writeObjectFieldStart("facts");
            for (Map.Entry<String, String> fact : description.facts().entrySet()) {
                json.writeStringField(fact.getKey(), fact.getValue());
            }
            json.writeEndObject();
            columns(json, description);
            heights(json, inspection);
            problems(json, report);
            json.writeEndObject();
        }
        return line.toString();
    }

    private static void columns(JsonGenerator json, Description description) throws IOException {
        json.writeArrayFieldStart("columns");
        for (Description.Column column : description.columns()) {
            json.writeStartObject();
            text(json, "name", column.name());
            text(json, "unit", column.unit());
            text(json, "role", column.role());
            json.writeNumberField("count", column.count());
            number(json, "mean", column.mean());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void heights(JsonGenerator json, Inspection inspection) throws IOException {
        json.writeArrayFieldStart("heights");
        for (Inspection.Gate gate : inspection.gates()) {
            json.writeStartObject();
            number(json, "height_m", Math.rint(gate.height() * 100) / 100);
            number(json, "velocity", gate.velocity());
            number(json, "snr_db", gate.snr());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void problems(JsonGenerator json, FileReport report) throws IOException {
        json.writeArrayFieldStart("problems");
        for (Problem problem : report.problems()) {
            json.writeStartObject();
            json.writeStringField("severity", problem.severity().name().toLowerCase(Locale.ROOT));
            text(json, "place", problem.place());
            json.writeStringField("cause", problem.cause());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void text(JsonGenerator json, String key, String value) throws IOException {
        json.writeStringField(key, value.isEmpty() ? null : value);
    }

    private static void number(JsonGenerator json, String key, double value) throws IOException {
        if (Double.isFinite(value)) {
            json.writeNumberField(key, value);
        } else {
            json.writeNullField(key);
        }
    }
}
