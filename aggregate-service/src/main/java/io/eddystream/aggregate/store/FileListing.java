package io.eddystream.aggregate.store;

import io.eddystream.schemas.FileOutcome;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An instrument's files in order of name, each with its outcome and its conflicts. Both are read a page at a time. */
public final class FileListing implements Iterator<FileListing.File> {
    public static final String CONFLICT = "conflict";

    private static final int MOST_CONFLICTS = 3;

    private final Iterator<FileOutcome> outcomes;
    private final Iterator<Conflict> conflicts;
    private @Nullable FileOutcome outcome;
    private @Nullable Conflict conflict;

    /**
     * One file.
     *
     * @param outcome null for a file that has a conflict, and whose outcome has not come yet
     * @param conflicts the first few
     * @param furtherConflicts the number of the others
     */
    public record File(String name, @Nullable FileOutcome outcome, List<Conflict> conflicts, int furtherConflicts) {
        /** The outcome's status, unless the file has a conflict. */
        public String status() {
            return outcome == null || !conflicts.isEmpty() ? CONFLICT : outcome.getStatus();
        }
    }

    /** @param after the name that the files follow; null to start at the first */
    public FileListing(Archive archive, String site, String instrument, @Nullable String after) {
        outcomes = archive.shelf()
                .scan(site, StoreKeys.files(site, instrument, after), Archive::file)
                .iterator();
        conflicts = archive.shelf()
                .scan(site, StoreKeys.conflicts(site, instrument, after), entry -> Conflict.decode(entry.value()))
                .iterator();
        outcome = following(outcomes);
        conflict = following(conflicts);
    }

    private static <T> @Nullable T following(Iterator<T> all) {
        return all.hasNext() ? all.next() : null;
    }

    @Override
    public boolean hasNext() {
        return outcome != null || conflict != null;
    }

    @Override
    public File next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        FileOutcome own = null;
        if (outcome != null && (conflict == null || !precedes(conflict.file(), outcome.getSource()))) {
            own = outcome;
            outcome = following(outcomes);
        }
        String name =
                own != null ? own.getSource() : Objects.requireNonNull(conflict).file();
        List<Conflict> first = new ArrayList<>();
        int count = 0;
        for (; conflict != null && conflict.file().equals(name); conflict = following(conflicts)) {
            if (count++ < MOST_CONFLICTS) {
                first.add(conflict);
            }
        }
        return new File(name, own, first, count - first.size());
    }

    /** The order of the store, which differs from that of Java's strings for some characters. */
    private static boolean precedes(String one, String other) {
        return Arrays.compareUnsigned(one.getBytes(StandardCharsets.UTF_8), other.getBytes(StandardCharsets.UTF_8)) < 0;
    }
}
