package io.eddystream.app.requests;

import io.eddystream.platform.network.Span;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongConsumer;

/** A set of instants that takes about a bit for each, if they recur at the same seconds of each minute. */
final class TimeSet {
    /** The instants of one day that lie this many milliseconds after a whole minute. */
    private record Page(long day, long offset) {}

    private final Map<Page, BitSet> pages = new HashMap<>(2);

    void set(long time, boolean present) {
        Page page = new Page(Span.holding(time, Span.DAY).start(), Math.floorMod(time, Span.MINUTE));
        if (present || pages.containsKey(page)) {
            BitSet minutes = pages.computeIfAbsent(page, absent -> new BitSet());
            minutes.set((int) ((time - page.day()) / Span.MINUTE), present);
            if (minutes.isEmpty()) {
                pages.remove(page);
            }
        }
    }

    boolean isEmpty() {
        return pages.isEmpty();
    }

    /** Whether an instant on a whole minute is in the set, and its minute overlaps the span. */
    boolean hasMinuteIn(Span span) {
        for (long day = Span.holding(span.start(), Span.DAY).start(); day < span.end(); day += Span.DAY) {
            BitSet minutes = pages.get(new Page(day, 0));
            int next = minutes == null ? -1 : minutes.nextSetBit((int) (Math.max(0, span.start() - day) / Span.MINUTE));
            if (next >= 0 && day + next * Span.MINUTE < span.end()) {
                return true;
            }
        }
        return false;
    }

    /** In no particular order. */
    void forEach(LongConsumer action) {
        pages.forEach((page, minutes) ->
                minutes.stream().forEach(minute -> action.accept(page.day() + minute * Span.MINUTE + page.offset())));
    }
}
