package io.eddystream.aggregate.health;

import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.InputCounts;
import io.eddystream.aggregate.store.Page;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.aggregate.store.StoreKeys;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.Span;
import java.util.List;
import java.util.Optional;

/**
 * What the store holds about one instrument.
 *
 * @param total the counts of all its input
 * @param series those of its results
 */
record InstrumentView(
        Archive archive,
        Instrument instrument,
        Arrivals arrivals,
        LatestFiles latestFiles,
        InputCounts total,
        List<Summary> series) {

    /** The counts of one block. */
    record Block(long minute, InputCounts counts) {}

    /** The end of the minute that it measured last. It must have {@link #arrivals}. */
    long end() {
        return arrivals.latest().minute() + Period.MINUTE;
    }

    /** The blocks of this last stretch of its data. */
    List<Block> last(long length) {
        return blocks(new Period(end() - length, end()));
    }

    /** In order of time. Only a stuck clock fills more than the one page that is read. */
    List<Block> blocks(Period minutes) {
        return page(minutes, Page.Part.START).stream()
                .map(entry -> new Block(StoreKeys.blockMinute(entry.key()), InputCounts.decode(entry.value())))
                .toList();
    }

    private List<Page.Entry> page(Period minutes, Page.Part part) {
        return archive.shelf()
                .page(instrument.site(), StoreKeys.blockCounts(instrument.site(), instrument.id(), minutes), part)
                .entries();
    }

    /** The last result of a series that starts before this time. */
    Optional<Period> lastWindow(Summary summary, long before) {
        return summary.last().start() < before
                ? Optional.of(summary.last())
                : archive.last(summary.series(), new Period(summary.first().start(), before))
                        .map(Profile::window);
    }

    /**
     * This view with arrivals that agree with the stored samples. Blocks can have been withdrawn since they came, and
     * release 0.1.0 stored only results. Those count as having arrived now.
     */
    InstrumentView reconciled(long now) {
        Arrivals known = arrivals;
        if (!known.future().isEmpty()) {
            long minute = known.future().last().minute();
            known = page(new Period(minute, minute + Period.MINUTE), Page.Part.FIRST_ENTRY)
                            .isEmpty()
                    ? known.withoutFuture()
                    : known;
        }
        if (!known.newest().isEmpty()) {
            long minute = known.newest().last().minute();
            Optional<Long> stored = lastMinuteBefore(minute + Period.MINUTE);
            if (stored.isEmpty()) {
                known = known.withoutNewest();
            } else if (stored.get() < minute) {
                known = known.endingAt(stored.get());
            }
        } else if (known.isEmpty()) {
            known = lastMinuteBefore(Span.holding(now, Period.MINUTE).end())
                    .map(minute -> Arrivals.NONE.with(new ArrivalLog.Arrival(now, minute)))
                    .orElse(Arrivals.NONE);
        }
        return new InstrumentView(archive, instrument, known, latestFiles, total, series);
    }

    private Optional<Long> lastMinuteBefore(long time) {
        return page(new Period(Period.ALWAYS.start(), time), Page.Part.LAST_ENTRY).stream()
                .map(entry -> StoreKeys.blockMinute(entry.key()))
                .findFirst()
                .or(() -> series.stream()
                        .flatMap(summary -> lastWindow(summary, time).stream())
                        .map(window -> Span.holding(Math.min(window.end(), time) - 1, Period.MINUTE)
                                .start())
                        .max(Long::compare));
    }
}
