package io.eddystream.benchmarks.accuracy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;

/** Runs every regime, and rewrites a page from its marker on. Seeds are fixed, so the same code gives the same page. */
public final class Accuracy {
    private static final String MARKER = "<!-- Everything below is written by benchmarks/run accuracy. -->\n";
    private static final String HEADER = """
            | Regime | Method | Windows | With a value | Bias | Median error | Error of means | Coverage | Warned |
            |---|---|--:|--:|--:|--:|--:|--:|--:|
            """;

    private static final double MOST_BIAS = 0.1;
    private static final double LEAST_COVERAGE = 0.85;
    private static final double MOST_COVERAGE = 0.95;
    private static final double MOST_FILLED_BY_NOISE = 0.1;

    private Accuracy() {}

    /** Takes the path of the page. */
    public static void main(String[] arguments) throws IOException {
        Path page = Path.of(arguments[0]);
        String text = Files.readString(page);
        if (!text.contains(MARKER)) {
            throw new IllegalArgumentException(page + " lacks the line " + MARKER);
        }
        ExecutorService workers =
                Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        try {
            Files.writeString(page, text.substring(0, text.indexOf(MARKER)) + MARKER + report(workers));
        } finally {
            workers.shutdownNow();
        }
        System.err.println("Rewrote " + page);
    }

    private static String report(ExecutorService workers) {
        List<Regimes.Group> groups = Regimes.all();
        Map<Regime, CompletableFuture<List<Score>>> results = groups.stream()
                .flatMap(group -> group.regimes().stream())
                .collect(Collectors.toMap(
                        regime -> regime, regime -> CompletableFuture.supplyAsync(regime.trial(), workers)));
        StringBuilder tables = new StringBuilder();
        StringBuilder missed = new StringBuilder();
        for (Regimes.Group group : groups) {
            tables.append("\n## ")
                    .append(group.title())
                    .append(" (simulated)\n\n")
                    .append(HEADER);
            for (Regime regime : group.regimes()) {
                List<Score> scores = Objects.requireNonNull(results.get(regime)).join();
                System.err.println(group.title() + ": " + regime.name());
                for (int i = 0; i < scores.size(); i++) {
                    tables.append(row(i == 0 ? regime.name() : "", scores.get(i)));
                }
                List<String> misses = misses(regime, scores.get(0));
                if (!misses.isEmpty()) {
                    missed.append("- %s: %s: %s.\n".formatted(group.title(), regime.name(), String.join("; ", misses)));
                }
            }
        }
        return "\n## Goals that probe-fit misses\n\n" + (missed.isEmpty() ? "None.\n" : missed) + tables;
    }

    private static String row(String regime, Score score) {
        boolean scored = !score.isPureNoise() && score.filled() > 0;
        List<String> cells = List.of(
                regime,
                score.method(),
                Integer.toString(score.windows()),
                percent(score.filled()),
                scored ? String.format(Locale.ROOT, "%+d %%", Math.round(100 * score.bias())) : "",
                scored ? percent(score.medianError()) : "",
                scored ? percent(score.medianErrorOfMeans()) : "",
                scored ? percent(score.coverage()) : "",
                scored ? percent(score.warned()) : "");
        return "| " + String.join(" | ", cells) + " |\n";
    }

    private static List<String> misses(Regime regime, Score score) {
        List<String> misses = new ArrayList<>();
        if (score.isPureNoise()) {
            if (score.filled() > MOST_FILLED_BY_NOISE) {
                misses.add(miss("windows with a value", score.filled(), "at most " + percent(MOST_FILLED_BY_NOISE)));
            }
            return misses;
        }
        if (score.medianError() > regime.errorGoal()) {
            misses.add(miss("median error", score.medianError(), "at most " + percent(regime.errorGoal())));
        }
        if (!(Math.abs(score.bias()) <= MOST_BIAS)) {
            misses.add(miss("bias", score.bias(), "within " + percent(MOST_BIAS)));
        }
        if (!(score.coverage() >= LEAST_COVERAGE && score.coverage() <= MOST_COVERAGE)) {
            misses.add(miss("coverage", score.coverage(), percent(LEAST_COVERAGE) + " to " + percent(MOST_COVERAGE)));
        }
        return misses;
    }

    private static String miss(String what, double value, String goal) {
        return String.format(Locale.ROOT, "%s %.1f %% (goal: %s)", what, 100 * value, goal);
    }

    private static String percent(double share) {
        return Math.round(100 * share) + " %";
    }
}
