package io.eddystream.ingest.read;

import io.eddystream.ingest.read.Problem.Severity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The problems of one file. The first few of each severity are kept, and the rest counted. */
public final class Problems {
    private static final int KEPT_OF_A_SEVERITY = 10;

    private final List<Problem> kept = new ArrayList<>();
    private final long[] counts = new long[Severity.values().length];

    /** Records were lost at this place, and reading goes on. */
    public void damage(String place, String cause) {
        add(new Problem(Severity.DAMAGE, place, cause));
    }

    /** Nothing was lost, but the user should know. */
    public void note(String place, String cause) {
        add(new Problem(Severity.NOTE, place, cause));
    }

    @SuppressWarnings("EnumOrdinal")
    public void add(Problem problem) {
        if (!kept.contains(problem) && counts[problem.severity().ordinal()]++ < KEPT_OF_A_SEVERITY) {
            kept.add(problem);
        }
    }

    /** The problems that were kept, in the order in which they occurred. */
    public List<Problem> kept() {
        return List.copyOf(kept);
    }

    /**
     * The problems, the most severe first and otherwise in order of occurrence, with a line for those that were only
     * counted.
     */
    @SuppressWarnings("EnumOrdinal")
    List<Problem> list() {
        List<Problem> all = new ArrayList<>(kept);
        for (Severity severity : Severity.values()) {
            long more = counts[severity.ordinal()] - KEPT_OF_A_SEVERITY;
            if (more > 0) {
                String what = severity == Severity.NOTE ? " more notes" : " more faults";
                all.add(new Problem(severity, Problem.WHOLE_FILE, "and " + more + what));
            }
        }
        all.sort(Comparator.comparing(Problem::severity).reversed());
        return List.copyOf(all);
    }
}
