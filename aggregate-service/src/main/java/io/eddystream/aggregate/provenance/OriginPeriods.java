package io.eddystream.aggregate.provenance;

import com.fasterxml.jackson.core.JsonGenerator;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Origin;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.aggregate.store.Table;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Which version and settings made which results. It joins the successive results of a series that were made alike. */
public final class OriginPeriods {
    private static final Comparator<SeriesId> ORDER = Comparator.comparing(SeriesId::table)
            .thenComparing(SeriesId::site)
            .thenComparing(SeriesId::instrument)
            .thenComparing(SeriesId::method);

    /** Successive results of one origin. */
    private static final class Run {
        final Origin origin;
        final String constants;
        final long firstStart;
        long lastStart;
        long end = Long.MIN_VALUE;
        long results;

        Run(Profile first) {
            origin = first.origin();
            constants = first.constants();
            firstStart = first.window().start();
        }
    }

    private final Filter filter;
    private final Map<SeriesId, List<Run>> runs = new HashMap<>();

    /** @param filter results without one of its heights are passed over */
    public OriginPeriods(Filter filter) {
        this.filter = filter;
    }

    /** Reads the selected results. */
    public static OriginPeriods of(Archive archive, Filter filter) {
        OriginPeriods periods = new OriginPeriods(filter);
        for (Table table : Table.values()) {
            for (Summary summary : filter.series(archive, table)) {
                archive.results(summary.series(), filter.period()).forEach(periods::add);
            }
        }
        return periods;
    }

    /** Each series' results must come in order of time. */
    public void add(Profile result) {
        if (Arrays.stream(result.heights()).noneMatch(filter::takes)) {
            return;
        }
        List<Run> ofSeries = runs.computeIfAbsent(result.series(), series -> new ArrayList<>());
        Run run = ofSeries.isEmpty() ? null : ofSeries.get(ofSeries.size() - 1);
        if (run == null || !run.origin.equals(result.origin()) || !run.constants.equals(result.constants())) {
            run = new Run(result);
            ofSeries.add(run);
        }
        run.lastStart = result.window().start();
        run.end = Math.max(run.end, result.window().end());
        run.results++;
    }

    /** Writes an array with an object for each period. */
    void write(JsonGenerator json) throws IOException {
        json.writeStartArray();
        for (SeriesId series : runs.keySet().stream().sorted(ORDER).toList()) {
            for (Run run : runs.getOrDefault(series, List.of())) {
                json.writeStartObject();
                json.writeStringField("table", series.table().label());
                json.writeStringField("site", series.site());
                json.writeStringField("instrument", series.instrument());
                json.writeStringField("method", series.method());
                json.writeStringField(
                        "first_start", Instant.ofEpochMilli(run.firstStart).toString());
                json.writeStringField(
                        "last_start", Instant.ofEpochMilli(run.lastStart).toString());
                json.writeStringField("end", Instant.ofEpochMilli(run.end).toString());
                json.writeNumberField("windows", run.results);
                json.writeStringField("version", run.origin.version());
                json.writeStringField("settings", run.origin.settings().isEmpty() ? null : run.origin.settings());
                json.writeStringField("constants", run.constants);
                json.writeEndObject();
            }
        }
        json.writeEndArray();
    }
}
