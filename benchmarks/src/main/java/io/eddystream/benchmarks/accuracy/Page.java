package io.eddystream.benchmarks.accuracy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiFunction;
import java.util.regex.Pattern;

/** A page of the docs whose tables a benchmark writes, from a marker on. */
final class Page {
    private Page() {}

    /**
     * Rewrites the page whose path is the first argument. With a regular expression after it, only prints the regimes
     * whose names it finds.
     *
     * @param command the argument of benchmarks/run that the marker names
     * @param tables makes the tables of the wanted regimes, on the given threads
     */
    static void rewrite(String[] arguments, String command, BiFunction<Pattern, ExecutorService, String> tables)
            throws IOException {
        String marker = "<!-- Everything below is written by benchmarks/run " + command + ". -->\n";
        Path page = Path.of(arguments[0]);
        String text = Files.readString(page);
        if (!text.contains(marker)) {
            throw new IllegalArgumentException(page + " lacks the line " + marker);
        }
        ExecutorService workers =
                Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        try {
            if (arguments.length > 1) {
                System.out.print(tables.apply(Pattern.compile(arguments[1]), workers));
            } else {
                String written = tables.apply(Pattern.compile(""), workers);
                Files.writeString(page, text.substring(0, text.indexOf(marker)) + marker + written);
                System.err.println("Rewrote " + page);
            }
        } finally {
            workers.shutdownNow();
        }
    }

    static String percent(double share) {
        return Math.round(100 * share) + " %";
    }

    /** How far a ratio is from 1, with its sign. */
    static String bias(double ratio) {
        return String.format(Locale.ROOT, "%+d %%", Math.round(100 * (ratio - 1)));
    }
}
