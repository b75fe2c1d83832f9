package io.eddystream.aggregate.report;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import io.eddystream.aggregate.analysis.Choices;
import io.eddystream.aggregate.analysis.Comparison;
import io.eddystream.aggregate.analysis.Grid;
import io.eddystream.aggregate.analysis.Level;
import io.eddystream.aggregate.analysis.RunningMeans;
import io.eddystream.aggregate.api.Endpoints;
import io.eddystream.aggregate.api.GridBody;
import io.eddystream.aggregate.api.Query;
import io.eddystream.aggregate.climatology.Climatologies;
import io.eddystream.aggregate.climatology.Kind;
import io.eddystream.aggregate.climatology.View;
import io.eddystream.aggregate.provenance.ProvenanceJson;
import io.eddystream.aggregate.rows.Rows;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Coverage;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.aggregate.store.Table;
import io.eddystream.aggregate.tables.ResultRows;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Writes the API responses that the report draws, as one JSON object. Only the list of input files grows with the
 * length of the series.
 */
final class ReportData {
    private static final int MOST_SERIES = 16;
    private static final int MOST_COMPARISONS = 6;
    private static final int MOST_CELLS = 60_000;
    private static final int MOST_COLUMNS = 800;
    private static final int MOST_POINTS = 1500;

    private final Archive archive;
    private final OutputStream out;
    private final long now = System.currentTimeMillis();

    ReportData(Archive archive, OutputStream out) {
        this.archive = archive;
        this.out = out;
    }

    void write() throws IOException {
        member("{\"network\":", Endpoints.sites(archive, new Query(Map.of())).json());
        List<Summary> series = Filter.ALL.series(archive, Table.EPSILON).stream()
                .filter(summary -> summary.coverage().heights().length > 0)
                .sorted(Choices.BY_PREFERENCE.thenComparing(
                        summary -> summary.coverage().heights().length == 1))
                .limit(MOST_SERIES)
                .toList();
        text(",\"series\":[");
        for (int index = 0; index < series.size(); index++) {
            text(index > 0 ? "," : "");
            series(series.get(index));
        }
        List<Comparison> comparisons = Choices.comparisons(archive);
        text("],\"comparisons_possible\":" + comparisons.size() + ",\"comparisons\":[");
        for (int index = 0; index < Math.min(MOST_COMPARISONS, comparisons.size()); index++) {
            Comparison comparison = comparisons.get(index);
            text(index > 0 ? "," : "");
            member("{\"statistics\":", Comparison.statistics(archive, List.of(comparison))::writeJson);
            member(",\"points\":", comparison.points(archive, false, MOST_POINTS)::writeJson);
            text("}");
        }
        member("],\"provenance\":", new ProvenanceJson(archive, Filter.ALL, null, null)::write);
        text("}");
    }

    private void series(Summary summary) throws IOException {
        int[] heights = summary.coverage().heights();
        Level level = Level.lowest(summary).orElse(new Level(summary.series(), heights[0]));
        Filter all = Filter.of(summary.series());
        Filter one =
                new Filter(all.sites(), all.instruments(), all.methods(), all.period(), level.height(), level.height());
        int width = Math.max(1, Math.min(MOST_COLUMNS, MOST_CELLS / heights.length));
        Grid grid = Grid.of(archive, summary, all, width, now);
        text("{\"path\":" + quoted(summary.series().path()) + ",\"name\":" + quoted(level.label()));
        member(",\"grid\":", GridBody.of(grid).json());
        if (summary.windows() <= MOST_POINTS) {
            member(",\"rows\":", ResultRows.of(archive, Table.EPSILON, one)::writeJson);
        } else {
            long hours = grid.period().length() / MOST_POINTS / Period.HOUR;
            long window = grid.period().length() <= MOST_POINTS * 30 * Period.MINUTE
                    ? 30 * Period.MINUTE
                    : (hours + 1) * Period.HOUR;
            text(",\"window_s\":" + window / 1000);
            member(
                    ",\"means\":",
                    new RunningMeans(window, window, Coverage.MIN_AVAILABILITY).rows(archive, one)::writeJson);
        }
        member(",\"diurnal\":", climatology(Kind.DIURNAL, all)::writeJson);
        member(",\"profile\":", climatology(Kind.PROFILE, all)::writeJson);
        member(",\"rose\":", climatology(Kind.ROSE, one)::writeJson);
        text("}");
    }

    private Rows climatology(Kind kind, Filter filter) {
        View view = View.of(kind);
        return Climatologies.rows(archive, filter, List.of(view), Coverage.MIN_AVAILABILITY);
    }

    private void member(String opening, Consumer<OutputStream> value) throws IOException {
        text(opening);
        value.accept(out);
    }

    private void text(String json) throws IOException {
        out.write(json.getBytes(StandardCharsets.UTF_8));
    }

    private static String quoted(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
}
