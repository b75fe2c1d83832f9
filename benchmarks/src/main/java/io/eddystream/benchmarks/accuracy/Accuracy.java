package io.eddystream.benchmarks.accuracy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Runs every regime, and rewrites a page from its marker on. Seeds are fixed, so the same code gives the same page. */
public final class Accuracy {
    private static final String HEADER = """
            | Regime | Method | Windows | With a value | Bias | Median error | Error of means | Coverage | High / low \
            | Warned | Missed, unwarned |
            |---|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|
            """;
    /** Fewer upper limits than this get no row. */
    private static final int FEWEST_LIMITS = 30;

    private Accuracy() {}

    /** The arguments are those of {@link Page#rewrite}. */
    public static void main(String[] arguments) throws IOException {
        Page.rewrite(arguments, "accuracy", Accuracy::report);
    }

    private static String report(Pattern wanted, ExecutorService workers) {
        List<Regimes.Group> groups = Regimes.all().stream()
                .map(group -> new Regimes.Group(
                        group.title(),
                        group.regimes().stream()
                                .filter(regime -> wanted.matcher(group.title() + ": " + regime.name())
                                        .find())
                                .toList()))
                .filter(group -> !group.regimes().isEmpty())
                .toList();
        Map<Regime, CompletableFuture<List<Score>>> results = groups.stream()
                .flatMap(group -> group.regimes().stream())
                .collect(Collectors.toMap(
                        regime -> regime, regime -> CompletableFuture.supplyAsync(regime.trial(), workers)));
        StringBuilder tables = new StringBuilder();
        for (Regimes.Group group : groups) {
            tables.append("\n## ").append(group.title()).append("\n\n").append(HEADER);
            for (Regime regime : group.regimes()) {
                List<Score> scores = Objects.requireNonNull(results.get(regime)).join();
                System.err.println(group.title() + ": " + regime.name());
                for (int i = 0; i < scores.size(); i++) {
                    tables.append(rows(i == 0 ? regime.name() : "", scores.get(i)));
                }
            }
        }
        return tables.toString();
    }

    private static String rows(String regime, Score score) {
        List<String> cells = new ArrayList<>(
                List.of(regime, score.method(), Integer.toString(score.windows()), Page.percent(score.filled())));
        if (score.canBeScored()) {
            cells.addAll(List.of(
                    Page.bias(1 + score.bias()),
                    Page.percent(score.medianError()),
                    Page.percent(score.medianErrorOfMeans()),
                    Page.percent(score.coverage()),
                    String.format(Locale.ROOT, score.width() < 10 ? "%.2f" : "%.0f", score.width()),
                    Page.percent(score.warned()),
                    Page.percent(score.missedUnwarned())));
        }
        if (score.limits() < FEWEST_LIMITS) {
            return row(cells);
        }
        String count = Integer.toString(score.limits());
        return row(cells)
                + row(List.of("", "its upper limits", count, "", "", "", "", Page.percent(score.limitCoverage())));
    }

    private static String row(List<String> cells) {
        long columns = HEADER.chars().filter(c -> c == ':').count() + 2;
        return "| " + String.join(" | ", cells) + " |" + "  |".repeat((int) columns - cells.size()) + "\n";
    }
}
