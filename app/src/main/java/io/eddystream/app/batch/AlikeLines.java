package io.eddystream.app.batch;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.regex.Pattern;

/**
 * Keeps the first line of each kind for each instrument, and counts the others. Two messages are of one kind if they
 * differ only in their numbers and in what they quote. The lines are thus few, and no instrument's are left out.
 */
final class AlikeLines {
    private static final Pattern PARTICULARS = Pattern.compile("(?<!\\w)'[^']*'|-?\\d[\\d.,:TZ-]*");

    private final Map<List<String>, String> first = new LinkedHashMap<>();
    private final Map<List<String>, Long> counts = new LinkedHashMap<>();
    private final LongFunction<String> others;

    /** @param others words for the number of further lines of a kind */
    AlikeLines(LongFunction<String> others) {
        this.others = others;
    }

    /** The message without its numbers and quotations. */
    static String kindOf(String message) {
        return PARTICULARS.matcher(message).replaceAll("");
    }

    void add(String instrument, String kind, String line) {
        List<String> key = List.of(instrument, kind);
        first.putIfAbsent(key, line);
        counts.merge(key, 1L, Long::sum);
    }

    /** In the order in which their kinds first came. */
    List<String> lines() {
        return first.entrySet().stream()
                .map(line -> {
                    long more = counts.getOrDefault(line.getKey(), 1L) - 1;
                    return more == 0 ? line.getValue() : line.getValue() + " (" + others.apply(more) + ")";
                })
                .toList();
    }
}
