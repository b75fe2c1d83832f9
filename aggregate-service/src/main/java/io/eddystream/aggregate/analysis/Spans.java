package io.eddystream.aggregate.analysis;

import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.aggregate.store.Summary;

/** The time that a series covers. */
public final class Spans {
    private Spans() {}

    /**
     * The last window of a series. Windows more than a day in the future come from a wrong clock, and are ignored
     * unless the series has no others.
     */
    public static Period lastWindow(Archive archive, Summary summary, long now) {
        Period believable = new Period(summary.first().start(), now + Period.DAY);
        return believable.contains(summary.last().start())
                ? summary.last()
                : archive.last(summary.series(), believable)
                        .map(Profile::window)
                        .orElse(summary.last());
    }

    /** The requested period, in which an open start or end is replaced by that of the series. It can be empty. */
    static Period shown(Archive archive, Summary summary, Period asked, long now) {
        long start = asked.start() == Period.ALWAYS.start() ? summary.first().start() : asked.start();
        long end = asked.end();
        if (end == Period.ALWAYS.end()) {
            Period last = lastWindow(archive, summary, now);
            last = last.end() > start ? last : summary.last();
            end = Math.max(last.end(), last.start() + 1);
        }
        return new Period(start, Math.max(start, end));
    }
}
