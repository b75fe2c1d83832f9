package io.eddystream.benchmarks.accuracy;

import static io.eddystream.benchmarks.accuracy.Flows.LIGHT;
import static io.eddystream.benchmarks.accuracy.Flows.NEUTRAL;
import static io.eddystream.benchmarks.accuracy.Flows.STABLE;
import static io.eddystream.benchmarks.accuracy.Measure.ROOT_TKE;
import static io.eddystream.benchmarks.accuracy.Measure.SIGMA_U;
import static io.eddystream.benchmarks.accuracy.Measure.SIGMA_V;
import static io.eddystream.benchmarks.accuracy.Measure.SIGMA_W;
import static io.eddystream.benchmarks.accuracy.Measure.STRESS;

import io.eddystream.benchmarks.accuracy.VariancesTrial.Analysis;
import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.Scan;
import io.eddystream.turbulence.moments.Variances;
import io.eddystream.turbulence.numerics.Ranks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Measures the method {@code variances} for lidars. The page that holds the tables describes these settings; change both together. */
public final class VariancesAccuracy {
    private static final Lidar HALO = Lidar.halo().withGates(105, 30, 5).withSnr(-13);
    private static final Lidar WINDCUBE = Lidar.windcube().withGates(80, 20, 5);
    private static final Lidar SCANNER = Lidar.halo().withGates(210, 30, 5).withSnr(-13);

    private static final Scan STARE = Scan.stare(1);
    private static final Scan FIVE_BEAMS = Scan.profiler(62, 0.67, 0.8);
    private static final Scan CONE = Scan.cone(35.3, 3, 0.5);

    private static final Air SMALL = Flows.sheared(2e-3, 10, 3.9, 9);
    private static final Air LARGE = Flows.sheared(3e-3, 200, 2, 8);

    /** Eddies that the model lacks: the large ones are flattened, without any shear. */
    private static final Air FLAT =
            Air.of(2e-3, 40, 8).from(250).withAnisotropy(1.6, 0.5).unfrozen();

    private static final int HOURS = 8;

    private static final Column WINDOWS =
            new Column("Windows", trial -> Integer.toString(trial.reported().size()));
    private static final Column WARNED = new Column(
            "Warned",
            trial -> Page.percent(trial.share(result -> !result.warnings().isEmpty())));
    private static final Column RAW_W = new Column(
            "σw as recorded",
            trial -> bias(trial.ratio(result -> Math.sqrt(result.radial().raw()), SIGMA_W)));
    private static final Column STATED_ERROR =
            beside("Stated error / scatter", results -> decimal(VariancesTrial.statedError(results)));

    /** Air with little stress has no ratio. */
    private static final Column UW = new Column("u'w'", trial -> {
        boolean hasStress = median(trial.point(), STRESS)
                < -0.1 * median(trial.point(), result -> result.stresses().tke());
        return hasStress ? bias(trial.ratio(STRESS, STRESS)) : "";
    });

    private record Column(String heading, Function<VariancesTrial, String> cell) {}

    private record Row(String name, Supplier<VariancesTrial> trial) {}

    private record Table(String title, List<Column> columns, List<Row> rows) {}

    private VariancesAccuracy() {}

    /** The arguments are those of {@link Page#rewrite}. */
    public static void main(String[] arguments) throws IOException {
        Page.rewrite(
                arguments,
                "variances",
                (wanted, workers) -> Stream.of(stares(), skewed(), profilers(), cones())
                        .map(table -> write(table, wanted, workers))
                        .collect(Collectors.joining()));
    }

    private static Table stares() {
        List<Row> rows = inEveryAir(HALO, STARE, HOURS);
        rows.add(row("neutral, weak signal", HALO.withSnr(-22).withWildFraction(0), NEUTRAL, STARE, HOURS));
        rows.add(stare("neutral, pulse stated 20 % too long", NEUTRAL, Analysis.assuming(HALO.withProbe(180, 30))));
        rows.add(stare("neutral, without a wind", NEUTRAL, Analysis.WITHOUT_WIND));
        rows.add(stare("light wind, without a wind", LIGHT, Analysis.WITHOUT_WIND));
        rows.add(stare("large eddies, 3 min of samples", LARGE, Analysis.inPiecesOf(180)));
        return new Table(
                "Stares",
                List.of(
                        WINDOWS,
                        filled("With σw", SIGMA_W),
                        RAW_W,
                        bias("σw", SIGMA_W),
                        scatter("Scatter of σw", SIGMA_W),
                        STATED_ERROR,
                        WARNED),
                rows);
    }

    private static Table skewed() {
        return new Table(
                "Stares in skewed air",
                List.of(
                        WINDOWS,
                        RAW_W,
                        bias("σw", SIGMA_W),
                        beside("Skewness", results -> decimal(median(results, Variances::skewness))),
                        beside("Kurtosis", results -> decimal(median(results, Variances::kurtosis))),
                        STATED_ERROR),
                List.of(
                        new Row("large eddies", () -> SkewedStare.trial(LARGE, 0.3, 4)),
                        new Row("neutral", () -> SkewedStare.trial(NEUTRAL, 0.3, 4))));
    }

    private static Table profilers() {
        List<Row> rows = inEveryAir(WINDCUBE, FIVE_BEAMS, HOURS);
        rows.add(row("neutral, weak signal", WINDCUBE.withSnr(-22).withWildFraction(0), NEUTRAL, FIVE_BEAMS, HOURS));
        rows.add(row("neutral, wind along the beams", WINDCUBE, NEUTRAL.from(270), FIVE_BEAMS, HOURS));
        rows.add(row("neutral, wind between the beams", WINDCUBE, NEUTRAL.from(225), FIVE_BEAMS, HOURS));
        rows.add(row("stable, wind between the beams", WINDCUBE, STABLE.from(135), FIVE_BEAMS, HOURS));
        rows.add(row("flattened, wind between the beams", WINDCUBE, FLAT.from(225), FIVE_BEAMS, HOURS));
        rows.add(row("beams at 67°, neutral", WINDCUBE, NEUTRAL, Scan.profiler(67, 0.67, 0.8), HOURS));
        rows.add(row("six beams, neutral", WINDCUBE, NEUTRAL.from(225), sixBeams(), HOURS));
        rows.add(row("six beams, stable", WINDCUBE, STABLE, sixBeams(), HOURS));
        return new Table(
                "Beam swinging",
                List.of(
                        WINDOWS,
                        filled("With σw", SIGMA_W),
                        filled("With σu", SIGMA_U),
                        RAW_W,
                        bias("σw", SIGMA_W),
                        bias("σu", SIGMA_U),
                        bias("σv", SIGMA_V),
                        bias("√tke", ROOT_TKE),
                        bias("Intensity", Variances::intensity),
                        UW,
                        scatter("Scatter of σu", SIGMA_U),
                        STATED_ERROR,
                        WARNED),
                rows);
    }

    private static Table cones() {
        return new Table(
                "Cones",
                List.of(
                        WINDOWS,
                        filled("With tke", ROOT_TKE),
                        new Column(
                                "√tke as recorded",
                                trial -> bias(trial.ratio(
                                        result ->
                                                Math.sqrt(1.5 * result.radial().raw()),
                                        ROOT_TKE))),
                        bias("√tke", ROOT_TKE),
                        UW,
                        scatter("Scatter of √tke", ROOT_TKE),
                        WARNED),
                inEveryAir(SCANNER, CONE, 3));
    }

    private static List<Row> inEveryAir(Lidar lidar, Scan scan, int hours) {
        return new ArrayList<>(List.of(
                row("neutral", lidar, NEUTRAL, scan, hours),
                row("stable", lidar, STABLE, scan, hours),
                row("small eddies", lidar, SMALL, scan, hours),
                row("large eddies", lidar, LARGE, scan, hours),
                row("light wind", lidar, LIGHT, scan, hours),
                row("intermittent", lidar, NEUTRAL.withIntermittency(1), scan, hours),
                row("flattened", lidar, FLAT, scan, hours)));
    }

    private static Row row(String name, Lidar lidar, Air air, Scan scan, int hours) {
        return new Row(name, () -> VariancesTrial.of(lidar, air, scan, hours, Analysis.USUAL));
    }

    private static Row stare(String name, Air air, Analysis analysis) {
        return new Row(name, () -> VariancesTrial.of(HALO, air, STARE, HOURS, analysis));
    }

    /** Five beams at 45° and a vertical one, in 15 s. */
    private static Scan sixBeams() {
        List<Scan.Ray> rays = new ArrayList<>(Scan.vad(5, 45, 1, 2.5).rays());
        rays.add(new Scan.Ray(13, 0, 90, 1, 0));
        return new Scan(rays, 15);
    }

    private static String write(Table table, Pattern wanted, ExecutorService workers) {
        List<CompletableFuture<String>> lines = table.rows.stream()
                .filter(row -> wanted.matcher(table.title + ": " + row.name).find())
                .map(row -> CompletableFuture.supplyAsync(row.trial, workers)
                        .thenApply(trial -> line(row.name, table, column -> column.cell.apply(trial))))
                .toList();
        if (lines.isEmpty()) {
            return "";
        }
        return "\n## " + table.title + "\n\n" + line("Air", table, Column::heading) + "|---|"
                + "--:|".repeat(table.columns.size()) + "\n"
                + lines.stream().map(CompletableFuture::join).collect(Collectors.joining());
    }

    private static String line(String first, Table table, Function<Column, String> cell) {
        return table.columns.stream().map(cell).collect(Collectors.joining(" | ", "| " + first + " | ", " |\n"));
    }

    private static Column filled(String heading, ToDoubleFunction<Variances> quantity) {
        return new Column(heading, trial -> Page.percent(trial.filled(quantity)));
    }

    private static Column bias(String heading, ToDoubleFunction<Variances> quantity) {
        return new Column(heading, trial -> bias(trial.ratio(quantity, quantity)));
    }

    private static String bias(double ratio) {
        return Double.isNaN(ratio) ? "" : Page.bias(ratio);
    }

    private static Column scatter(String heading, ToDoubleFunction<Variances> quantity) {
        return beside(heading, results -> Page.percent(VariancesTrial.scatter(results, quantity)));
    }

    /** The lidar's figure, and in brackets that at a point. */
    private static Column beside(String heading, Function<List<Variances>, String> figure) {
        return new Column(heading, trial -> figure.apply(trial.reported()) + " (" + figure.apply(trial.point()) + ")");
    }

    private static double median(List<Variances> results, ToDoubleFunction<Variances> quantity) {
        return Ranks.median(VariancesTrial.values(results, quantity));
    }

    private static String decimal(double value) {
        return String.format(Locale.ROOT, "%.2f", value);
    }
}
