package io.eddystream.aggregate.api;

import io.eddystream.aggregate.analysis.MastSimilarity;
import io.eddystream.aggregate.analysis.MixingHeightSteps;
import io.eddystream.aggregate.rows.Rows;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Stability;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** The handlers of the paths for a mast's φε and for thinned mixing heights. */
public final class BoundaryLayerEndpoints {
    private BoundaryLayerEndpoints() {}

    /** In JSON, an object with the {@code rows} and the {@code published} curve. In CSV, the rows. */
    public static Body similarity(Archive archive, Query query) {
        String label = query.choice("stability", "all", "unstable", "neutral", "stable");
        Stability stability = label.equals("all") ? null : Stability.labelled(label);
        Rows rows = MastSimilarity.rows(archive, new NameResolver(archive, query).filter(), stability);
        return new Body(
                out -> {
                    text("{\"rows\":", out);
                    rows.writeJson(out);
                    text(",\"published\":", out);
                    MastSimilarity.published().writeJson(out);
                    text("}", out);
                },
                rows::writeCsv);
    }

    public static Body mixingHeightSteps(Archive archive, Query query) {
        Filter filter = new NameResolver(archive, query).seriesFilter();
        int width = query.integer("width", 4000, 800);
        return Body.of(MixingHeightSteps.rows(archive, filter, width, System.currentTimeMillis()));
    }

    private static void text(String json, OutputStream out) {
        try {
            out.write(json.getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
