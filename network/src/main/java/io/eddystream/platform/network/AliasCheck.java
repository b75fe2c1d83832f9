package io.eddystream.platform.network;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.ScalarEvent;

/**
 * Refuses YAML aliases that make a document endless or huge. It runs before the document is built, because the library
 * never returns from merging a map into itself.
 */
final class AliasCheck {
    /** Keys and values, with each alias counted as what it stands for. */
    private static final long MAX_VALUES = 5_000_000;

    private static final long UNFINISHED = -1;

    /** A list or map that has not ended, and the number of values before it. */
    private record Open(@Nullable String anchor, long before) {}

    private AliasCheck() {}

    static void run(String file, Iterable<Event> events) {
        Map<String, Long> sizeByAnchor = new HashMap<>();
        Deque<Open> open = new ArrayDeque<>();
        long values = 0;
        for (Event event : events) {
            if (event instanceof CollectionStartEvent start) {
                open.push(new Open(start.getAnchor(), values++));
                sizeByAnchor.put(start.getAnchor(), UNFINISHED);
            } else if (event instanceof CollectionEndEvent) {
                Open ended = open.pop();
                // An anchor that was given again inside this list or map keeps the inner meaning.
                sizeByAnchor.replace(ended.anchor(), UNFINISHED, values - ended.before());
            } else if (event instanceof ScalarEvent scalar) {
                values++;
                sizeByAnchor.put(scalar.getAnchor(), 1L);
            } else if (event instanceof AliasEvent alias) {
                long size = sizeByAnchor.getOrDefault(alias.getAnchor(), 1L);
                values += size;
                if (size == UNFINISHED || values > MAX_VALUES) {
                    String cause = size == UNFINISHED
                            ? "*" + alias.getAnchor()
                                    + " stands inside the entry that it repeats; check the indentation"
                            : "the aliases repeat more than the limit of 5 million values";
                    throw new ConfigurationException(
                            file + ", line " + (alias.getStartMark().getLine() + 1) + ": " + cause);
                }
            }
        }
    }
}
