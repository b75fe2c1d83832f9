package io.eddystream.estimator.engine;

import io.eddystream.platform.network.Span;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;

/** The stored state of a task's corrections: for each series, the periods that are at each step. */
final class CorrectionState {
    private final Set<Series> changedSubjects = new TreeSet<>();

    /** Periods that are to be computed again, and are not pending yet. */
    final StoredSpans queued;

    /** Periods that lack expired input. They become pending when that input is back. */
    final StoredSpans waiting;

    /** Periods whose published results the next scan is to amend. */
    final StoredSpans toAmend;

    /** The same for the scan that is under way. */
    final StoredSpans amending;

    /** Periods whose published results have the warning {@code earlier-settings}. */
    final StoredSpans marked;

    /** Waiting and marked periods that no dead letter has named yet, since their files may still come. */
    final StoredSpans unreported;

    /** Periods that are computed only because others need their expired results, which therefore count as no change. */
    final StoredSpans restoring;

    /** Periods that have not been computed since input that they read was replaced or removed. Their results cannot show that. */
    final StoredSpans corrected;

    CorrectionState(KeyValueStore<Bytes, byte[]> index) {
        Consumer<Series> changed = series -> changedSubjects.add(series.ofSubject());
        queued = new StoredSpans(index, EntryKind.QUEUED, changed);
        waiting = new StoredSpans(index, EntryKind.WAITING, changed);
        toAmend = new StoredSpans(index, EntryKind.TO_AMEND, changed);
        amending = new StoredSpans(index, EntryKind.AMENDING, changed);
        marked = new StoredSpans(index, EntryKind.MARKED, changed);
        unreported = new StoredSpans(index, EntryKind.UNREPORTED, changed);
        restoring = new StoredSpans(index, EntryKind.RESTORING, series -> {});
        corrected = new StoredSpans(index, EntryKind.CORRECTED, series -> {});
    }

    /** @param outdated whether the period read input that was made with earlier settings */
    void computed(Series series, Span period, boolean outdated) {
        Stream.of(waiting, toAmend, amending, restoring, corrected).forEach(spans -> spans.remove(series, period));
        if (!outdated) {
            marked.remove(series, period);
            unreported.remove(series, period);
        } else if (!marked.contains(series, period.start())) {
            marked.add(series, period);
            unreported.add(series, period);
        }
    }

    /** Removes every period of a subject. */
    void clear(Series subject) {
        for (StoredSpans spans :
                List.of(queued, waiting, toAmend, amending, marked, unreported, restoring, corrected)) {
            spans.seriesOf(subject).forEach(series -> spans.remove(series, Span.ALWAYS));
        }
    }

    /** The subjects whose periods have changed since the last call. */
    List<Series> takeChanged() {
        List<Series> taken = List.copyOf(changedSubjects);
        changedSubjects.clear();
        return taken;
    }

    boolean hasChanged() {
        return !changedSubjects.isEmpty();
    }
}
