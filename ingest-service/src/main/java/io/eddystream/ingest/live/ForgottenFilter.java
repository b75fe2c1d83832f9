package io.eddystream.ingest.live;

import io.eddystream.platform.network.Span;
import java.util.HashMap;
import java.util.Map;

/** Holds back what is forgotten of a file, during one reading of it. */
final class ForgottenFilter {
    private final Forgotten forgotten;
    private final boolean unchanged;
    private final Map<String, Span> wholeEntries = new HashMap<>();

    /** @param unchanged whether the file is read whole, and has not grown since it was forgotten */
    ForgottenFilter(Forgotten forgotten, boolean unchanged) {
        this.forgotten = forgotten;
        this.unchanged = unchanged;
    }

    /** Moves the forgotten minutes with the file's first sample, if another clock has moved that by whole minutes. */
    void follow(long firstBefore, long firstNow) {
        if ((firstNow - firstBefore) % Span.MINUTE == 0) {
            forgotten.shift(firstNow - firstBefore);
        }
    }

    boolean holdsBack(Ledger.BlockKey block) {
        if (unchanged && forgotten.isWhole(block.entry())) {
            wholeEntries.merge(block.entry(), Span.holding(block.minute(), Span.MINUTE), Span::hull);
            return true;
        }
        if (forgotten.has(block.entry(), block.minute())) {
            return true;
        }
        forgotten.setWhole(block.entry(), false);
        return false;
    }

    /** Whether an entry has no outcome. */
    boolean holdsBackOutcome(String entry) {
        return forgotten.isWhole(entry);
    }

    /** Notes the minutes that wholly forgotten entries have now, whatever the settings have done to their times. */
    void finish() {
        wholeEntries.forEach(forgotten::set);
    }
}
