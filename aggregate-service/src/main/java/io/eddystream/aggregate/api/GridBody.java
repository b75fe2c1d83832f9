package io.eddystream.aggregate.api;

import com.fasterxml.jackson.core.JsonGenerator;
import io.eddystream.aggregate.analysis.Grid;
import java.io.IOException;

/** A grid as matrices in JSON, and as rows in CSV. */
public final class GridBody {
    private GridBody() {}

    /** A grid of ε, with its cells under {@code epsilon}. */
    public static Body of(Grid grid) {
        return of(grid, "epsilon");
    }

    /** A grid of any quantity, with its cells under {@code values}. */
    public static Body ofQuantity(Grid grid) {
        return of(grid, "values");
    }

    private static Body of(Grid grid, String cells) {
        return new Body(Body.json(out -> write(grid, cells, out)), grid.rows()::writeCsv);
    }

    private static void write(Grid grid, String cells, JsonGenerator out) throws IOException {
        int[] heights = grid.heights();
        out.writeStartObject();
        out.writeStringField("site", grid.series().site());
        out.writeStringField("instrument", grid.series().instrument());
        out.writeStringField("method", grid.series().method());
        JsonFields.time(out, "start", grid.period().start());
        JsonFields.time(out, "end", grid.period().end());
        out.writeNumberField("step_s", grid.step() / 1000);
        JsonFields.heights(out, heights);
        out.writeArrayFieldStart(cells);
        for (int row = 0; row < heights.length; row++) {
            out.writeStartArray();
            for (int column = 0; column < grid.columns(); column++) {
                JsonFields.number(out, grid.value(row, column));
            }
            out.writeEndArray();
        }
        out.writeEndArray();
        out.writeArrayFieldStart("excluded");
        for (int row = 0; row < heights.length; row++) {
            out.writeStartArray();
            for (int column = 0; column < grid.columns(); column++) {
                out.writeNumber(grid.excluded(row, column));
            }
            out.writeEndArray();
        }
        out.writeEndArray();
        JsonFields.texts(out, "reasons", grid.reasons());
        out.writeStringField("table", grid.quantity().table().label());
        out.writeStringField("quantity", grid.quantity().name());
        out.writeEndObject();
    }
}
