package io.eddystream.benchmarks;

import java.util.Locale;

/** Prints measurements. */
public final class Report {
    private Report() {}

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would need a library.
    public static void line(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
