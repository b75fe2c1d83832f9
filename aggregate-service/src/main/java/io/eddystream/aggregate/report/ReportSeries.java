package io.eddystream.aggregate.report;

import io.eddystream.aggregate.analysis.Choices;
import io.eddystream.aggregate.analysis.Grid;
import io.eddystream.aggregate.analysis.Level;
import io.eddystream.aggregate.analysis.MixingHeightSteps;
import io.eddystream.aggregate.analysis.RunningMeans;
import io.eddystream.aggregate.analysis.Spans;
import io.eddystream.aggregate.api.GridBody;
import io.eddystream.aggregate.climatology.Climatologies;
import io.eddystream.aggregate.climatology.Kind;
import io.eddystream.aggregate.climatology.View;
import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Coverage;
import io.eddystream.aggregate.store.Filter;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Quantity;
import io.eddystream.aggregate.store.QuantityName;
import io.eddystream.aggregate.store.SeriesId;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.aggregate.store.Table;
import io.eddystream.aggregate.tables.ResultRows;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes the report's data for the plots of single series: of ε, of two variances, and of the mixing height. */
final class ReportSeries {
    private static final int MOST_OF_EPSILON = 16;
    private static final int MOST_OF_OTHERS = 6;
    private static final int MOST_CELLS = 60_000;
    private static final int MOST_COLUMNS = 800;
    private static final int MOST_POINTS = 1500;
    private static final int MOST_MIXING_STEPS = 400;

    private static final Quantity MIXING_HEIGHT = Quantity.of(Table.MIXING_HEIGHT, "mixing_height");
    private static final Quantity W_VARIANCE = Quantity.of(Table.MOMENTS, "w_variance");
    private static final Quantity INTENSITY = Quantity.of(Table.MOMENTS, "turbulence_intensity");

    /** One quantity of a series. */
    private record Part(Summary summary, Quantity quantity) {}

    private final Archive archive;
    private final JsonText json;
    private final long now = System.currentTimeMillis();

    ReportSeries(Archive archive, JsonText json) {
        this.archive = archive;
        this.json = json;
    }

    /** Writes the member {@code series}, and returns how many it would hold without limits. */
    int write() {
        List<Part> parts = new ArrayList<>();
        int possible = 0;
        for (Quantity quantity : List.of(Quantity.EPSILON, W_VARIANCE, INTENSITY, MIXING_HEIGHT)) {
            List<Summary> all = candidates(quantity);
            possible += all.size();
            all.stream()
                    .limit(quantity.equals(Quantity.EPSILON) ? MOST_OF_EPSILON : MOST_OF_OTHERS)
                    .forEach(summary -> parts.add(new Part(summary, quantity)));
        }
        json.objects("series", parts, part -> write(part, parts));
        return possible;
    }

    /** The series of a quantity, recommended methods first and then profiles. One of ε needs no values, to show why. */
    private List<Summary> candidates(Quantity quantity) {
        return Filter.ALL.series(archive, quantity.table()).stream()
                .filter(summary -> summary.coverage().heights().length > 0)
                .filter(summary ->
                        quantity.equals(Quantity.EPSILON) || quantity.equals(MIXING_HEIGHT) || summary.fills(quantity))
                .sorted(Choices.BY_PREFERENCE.thenComparing(summary -> !isProfile(summary)))
                .toList();
    }

    private static boolean isProfile(Summary summary) {
        return summary.coverage().heights().length > 1;
    }

    private void write(Part part, List<Part> parts) {
        Summary summary = part.summary();
        Quantity quantity = part.quantity();
        Level level = Level.representative(summary).orElseThrow();
        Filter all = Filter.of(summary.series());
        Filter one =
                new Filter(all.sites(), all.instruments(), all.methods(), all.period(), level.height(), level.height());
        json.text("name", level.label());
        json.text("quantity", quantity.label());
        if (quantity.equals(MIXING_HEIGHT)) {
            json.json("rows", MixingHeightSteps.rows(archive, all, MOST_MIXING_STEPS, now)::writeJson);
        } else {
            timeSeries(part, one);
        }
        if (isProfile(summary)) {
            climatology("profile", Kind.PROFILE, quantity, all);
        }
        if (quantity.equals(INTENSITY)) {
            return;
        }
        climatology("diurnal", Kind.DIURNAL, quantity, all);
        if (isProfile(summary)) {
            int width = Math.max(
                    1, Math.min(MOST_COLUMNS, MOST_CELLS / summary.coverage().heights().length));
            json.json(
                    "grid",
                    GridBody.ofQuantity(Grid.of(archive, summary, quantity, all, width, now))
                            .json());
        }
        if (quantity.equals(Quantity.EPSILON)) {
            climatology("rose", Kind.ROSE, quantity, one);
            mixingHeightOf(summary.series(), parts).ifPresent(mixing -> json.text("mixing_height", mixing.path()));
        }
    }

    /** The report's series of mixing heights from the same lidar. */
    private static Optional<SeriesId> mixingHeightOf(SeriesId lidar, List<Part> parts) {
        return parts.stream()
                .map(part -> part.summary().series())
                .filter(other -> other.table() == Table.MIXING_HEIGHT
                        && other.site().equals(lidar.site())
                        && other.instrument().equals(lidar.instrument()))
                .findFirst();
    }

    /** The rows at one height or, if they are too many, their means over equal steps. */
    private void timeSeries(Part part, Filter one) {
        Summary summary = part.summary();
        if (summary.windows() <= MOST_POINTS) {
            json.json("rows", ResultRows.of(archive, summary.series().table(), one)::writeJson);
            return;
        }
        long length =
                Spans.lastWindow(archive, summary, now).end() - summary.first().start();
        long window = length <= MOST_POINTS * 30 * Period.MINUTE
                ? 30 * Period.MINUTE
                : (length / MOST_POINTS / Period.HOUR + 1) * Period.HOUR;
        RunningMeans means = new RunningMeans(window, window, Coverage.MIN_AVAILABILITY);
        json.number("window_s", window / 1000);
        json.json("means", means.rows(archive, one, QuantityName.of(part.quantity()))::writeJson);
    }

    private void climatology(String name, Kind kind, Quantity quantity, Filter filter) {
        List<View> views = List.of(View.of(kind));
        json.json(
                name,
                Climatologies.rows(archive, filter, QuantityName.of(quantity), views, Coverage.MIN_AVAILABILITY)
                        ::writeJson);
    }
}
