package io.eddystream.ingest.live;

import io.eddystream.platform.network.Span;
import java.util.Collection;

/**
 * An instrument's orders to read files again. Each order has a span of time and a generation, which is the time at which
 * it was given. A ledger stores the latest generation at which its file was read, and the file is outdated if a later
 * order overlaps it. So any number of orders cost one reading.
 *
 * @param resend the generation of each minute. It is part of a block's digest, so these minutes are sent again.
 * @param reread the orders for changed settings, after which only the blocks that differ are sent
 * @param loss the generation at which Kafka last lost records
 * @param lostFrom where that loss began
 */
record Orders(long latest, SpanMap resend, SpanMap reread, long loss, Offsets lostFrom) {
    static final Orders NONE = new Orders(0, SpanMap.EMPTY, SpanMap.EMPTY, 0, Offsets.ENDLESS);

    /** A span in which no file has samples. An order for it reaches only the files that gave none. */
    static final Span NO_SAMPLES = new Span(Span.ALWAYS.start(), Span.ALWAYS.start() + 1);

    Orders resending(Collection<Span> spans) {
        return resending(spans, next());
    }

    Orders resending(Collection<Span> spans, long generation) {
        return new Orders(generation, resend.with(spans, generation), reread, loss, lostFrom);
    }

    Orders rereading(Collection<Span> spans) {
        long generation = next();
        return new Orders(generation, resend, reread.with(spans, generation), loss, lostFrom);
    }

    Orders afterLoss(Collection<Span> spans, Offsets from) {
        long generation = next();
        return new Orders(generation, resend.with(spans, generation), reread, generation, from);
    }

    /** Whether an order for any of these minutes is later than this generation. */
    boolean outdate(Span minutes, long generation) {
        return latest > generation && Math.max(resend.max(minutes), reread.max(minutes)) > generation;
    }

    /** The generation at which the settings last changed. */
    long settings() {
        return reread.max(Span.ALWAYS);
    }

    /** A ledger's offsets, or none if the last loss has taken its records. */
    Offsets standing(Offsets acknowledged, long generation) {
        return generation < loss && acknowledged.isBeyond(lostFrom) ? Offsets.NONE : acknowledged;
    }

    private long next() {
        return Math.max(latest + 1, System.currentTimeMillis());
    }
}
