package io.eddystream.estimator.engine;

import io.eddystream.platform.network.Instrument;
import io.eddystream.schemas.BlockId;
import java.nio.ByteBuffer;
import java.util.Comparator;

/**
 * The name under which the state of one assignment is stored. State can outlive its assignment.
 *
 * @param subject the id of an instrument or the name of a level
 * @param task empty for what belongs to the subject itself
 */
record Series(String site, String subject, String task) implements Comparable<Series> {
    private static final Comparator<Series> ORDER =
            Comparator.comparing(Series::site).thenComparing(Series::subject).thenComparing(Series::task);

    static Series of(Instrument instrument) {
        return new Series(instrument.site(), instrument.id(), "");
    }

    static Series of(BlockId block) {
        return new Series(block.getSite(), block.getInstrument(), "");
    }

    /** Reads the first two parts of a key. */
    static Series next(ByteBuffer parts) {
        String site = StoreKey.nextText(parts);
        String[] names = StoreKey.nextText(parts).split("/", 2);
        return new Series(site, names[0], names.length > 1 ? names[1] : "");
    }

    /** The start of the keys of its entries of one kind. */
    StoreKey key(EntryKind entryKind) {
        return StoreKey.on(entryKind).text(site).text(task.isEmpty() ? subject : subject + '/' + task);
    }

    /** The series of the subject itself. */
    Series ofSubject() {
        return new Series(site, subject, "");
    }

    /** {@code site/subject} */
    String subjectKey() {
        return site + '/' + subject;
    }

    @Override
    public int compareTo(Series other) {
        return ORDER.compare(this, other);
    }
}
