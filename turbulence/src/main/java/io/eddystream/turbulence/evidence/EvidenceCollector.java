package io.eddystream.turbulence.evidence;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Gathers the evidence of one result while its period is computed. A method adds only what bears on the wanted method,
 * window and height, and its results are the same with or without a collector. Use one from one thread.
 */
public final class EvidenceCollector {
    private static final double SAME_HEIGHT = 0.006;

    private final String method;
    private final long start;
    private final long end;
    private final double height;
    private final List<Plot> plots = new ArrayList<>();
    private final Set<Note> notes = new LinkedHashSet<>();

    /**
     * @param start the window's start, in milliseconds since 1970
     * @param height m above the ground, as the result has it; NaN for a result without one
     */
    public EvidenceCollector(String method, long start, long end, double height) {
        this.method = method;
        this.start = start;
        this.end = end;
        this.height = height;
    }

    public String method() {
        return method;
    }

    public double height() {
        return height;
    }

    public boolean wantsWindow(long otherStart, long otherEnd) {
        return start == otherStart && end == otherEnd;
    }

    /** @param aboveGround m */
    public boolean wantsHeight(double aboveGround) {
        return Math.abs(aboveGround - height) < SAME_HEIGHT;
    }

    public void add(Plot plot) {
        plots.add(plot);
    }

    /** A note that is there already is not repeated. */
    public void add(Note note) {
        notes.add(note);
    }

    public Evidence evidence() {
        return new Evidence(plots, List.copyOf(notes));
    }
}
