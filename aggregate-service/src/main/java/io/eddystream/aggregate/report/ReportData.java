package io.eddystream.aggregate.report;

import io.eddystream.aggregate.api.Endpoints;
import io.eddystream.aggregate.api.Query;
import io.eddystream.aggregate.provenance.ProvenanceJson;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Filter;
import java.io.OutputStream;
import java.util.Map;

/**
 * Writes the API responses that the report draws, as one JSON object. Only the list of input files grows with the
 * length of the series.
 */
final class ReportData {
    private ReportData() {}

    static void write(Archive archive, OutputStream out) {
        JsonText json = new JsonText(out);
        Query none = new Query(Map.of());
        json.object(() -> {
            json.json("network", Endpoints.sites(archive, none).json());
            json.json("quantities", Endpoints.quantities(archive, none).json());
            int series = new ReportSeries(archive, json).write();
            int masts = ReportMasts.write(archive, json);
            int comparisons = ReportComparisons.write(archive, json);
            json.object("possible", () -> {
                json.number("series", series);
                json.number("masts", masts);
                json.number("comparisons", comparisons);
            });
            json.json("provenance", new ProvenanceJson(archive, Filter.ALL, null, null)::write);
        });
    }
}
