package io.eddystream.turbulence.trace;

/** Picks the one result whose evidence is wanted from all the windows and heights of a lidar's period. For one thread. */
public final class Focus {
    /** No result is wanted. */
    public static final Focus NONE = new Focus((start, end, height) -> false);

    private final Wanted wanted;
    private Trace kept = Trace.OFF;

    /** Times are in seconds from the period's start, and the height is in m above the lens. */
    @FunctionalInterface
    public interface Wanted {
        boolean test(double start, double end, double height);
    }

    public Focus(Wanted wanted) {
        this.wanted = wanted;
    }

    public boolean wants(double start, double end, double height) {
        return wanted.test(start, end, height);
    }

    /**
     * A new trace if this result is wanted, and otherwise {@link Trace#OFF}. Several scans can reach one height. The
     * first one's trace is kept, unless another is {@linkplain #prefer preferred}.
     */
    public Trace at(double start, double end, double height) {
        if (!wants(start, end, height)) {
            return Trace.OFF;
        }
        Trace trace = new Trace();
        kept = kept.isOn() ? kept : trace;
        return trace;
    }

    public void prefer(Trace trace) {
        if (trace.isOn()) {
            kept = trace;
        }
    }

    public Trace kept() {
        return kept;
    }
}
