package io.eddystream.ingest.files;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Recognises what eddystream itself has written in a folder, by the names that lie together there. This also covers the
 * folders of other runs and instances, which the running command knows nothing about.
 */
final class OwnFiles {
    /** @param signs names that such a folder always has */
    private record Layout(List<String> signs, Pattern names) {}

    private static final List<Layout> LAYOUTS = List.of(
            // The data folder of 'up' or 'serve'.
            new Layout(
                    List.of("lock", "format"), Pattern.compile("lock|format|kafka|state|kept-uploads|eddystream-tmp")),
            // The evidence of 'explain'.
            new Layout(List.of("curves.csv", "explain.html"), Pattern.compile("curves\\.csv|explain\\.html")),
            // The results of 'process' or 'export'.
            new Layout(
                    List.of("epsilon.csv", "running-mean-30m.csv"),
                    Pattern.compile(
                            "(epsilon|wind|flux|moments|mixing-height|files|comparisons|jets|climatology-[a-z-]+"
                                    + "|running-mean-(30m|15d)|network-(correlation|spread))\\.csv|report\\.html|netcdf"
                                    + "|quantity-(climatologies|comparisons)\\.csv"
                                    + "|provenance(\\.unfinished)?\\.json")));

    /** What commands keep in the system's temporary folder while they run. */
    private static final Pattern TEMPORARY = Pattern.compile("eddystream-\\d{12,}(\\.upload)?");

    private final List<Layout> layouts;

    /** @param names everything in one folder */
    OwnFiles(Set<String> names) {
        layouts = LAYOUTS.stream()
                .filter(layout -> names.containsAll(layout.signs()))
                .toList();
    }

    boolean contains(String name) {
        return TEMPORARY.matcher(name).matches()
                || layouts.stream()
                        .anyMatch(layout -> layout.names().matcher(name).matches());
    }
}
