package io.eddystream.aggregate.health;

import io.eddystream.aggregate.causes.Cause;
import io.eddystream.aggregate.store.Period;
import io.eddystream.platform.network.Instrument;
import java.util.List;
import java.util.Optional;

/** Judges the files that arrived last. */
final class FileCheck {
    /** A bad file is mentioned for this long, unless it explains why nothing else has come. */
    private static final long MEMORY = 2 * Period.DAY;

    private static final String ADVICE =
            "the list of its files, the logger's program and card, and that no file is copied while it is written";

    private FileCheck() {}

    /** The finding for an instrument without samples. */
    static Finding ofNothing(InstrumentView view) {
        Instrument instrument = view.instrument();
        return view.archive()
                .firstUnusedFile(instrument.site(), instrument.id())
                .map(file -> new Finding(
                        State.BAD_FILES,
                        "files-refused",
                        "no file has given samples; " + Cause.describe(file),
                        "'files', 'model' and 'columns', and what 'eddystream inspect' says of that file"))
                .orElseGet(() -> new Finding(
                        State.NO_DATA,
                        "nothing-yet",
                        "no samples of it have arrived",
                        instrument.files().isEmpty()
                                ? "its uploads, since it has no 'files', and that ingest and QC run"
                                : "that 'files' matches its files, and that ingest and QC run"));
    }

    /**
     * One bad file among good ones is no fault.
     *
     * @param silent whether its samples have stopped
     */
    static Optional<Finding> of(InstrumentView view, boolean silent, long now) {
        List<LatestFiles.Entry> files = view.latestFiles().files();
        List<LatestFiles.Entry> bad =
                files.stream().filter(LatestFiles.Entry::isBad).toList();
        if (bad.isEmpty()) {
            return Optional.empty();
        }
        LatestFiles.Entry last = bad.get(bad.size() - 1);
        String cause = "files-" + last.status();
        if (silent && last.isRefused() && last.time() > view.arrivals().lastTime()) {
            return Optional.of(
                    new Finding(State.BAD_FILES, cause, "its new files are refused; " + last.problem(), ADVICE));
        }
        if (silent || now - last.time() > MEMORY) {
            return Optional.empty();
        }
        String count = bad.size() + " of its last " + files.size() + " files were refused or damaged; ";
        return Optional.of(
                bad.size() > 1
                        ? new Finding(State.BAD_FILES, cause, count + last.problem(), ADVICE)
                        : new Finding(
                                State.OK, cause, "a recent file was " + last.status() + "; " + last.problem(), ""));
    }
}
