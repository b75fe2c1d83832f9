package io.eddystream.turbulence.statistics;

/** Counts, in order of time, the pairs of a comparison that are averages over separate times. */
public final class IndependentPairs {
    /**
     * The least number for which a correlation is given. Unrelated Gaussian series have r² over 0.5 by chance in half of
     * all samples of three pairs, and in 2 % of samples of ten.
     */
    public static final int LEAST_FOR_CORRELATION = 10;

    private final long span;
    private long next = Long.MIN_VALUE;
    private int count;

    /** @param span the time that one pair averages over */
    public IndependentPairs(long span) {
        this.span = span;
    }

    /** Counts a pair if it comes at least the span after the last one that was counted. */
    public void add(long time) {
        if (time >= next) {
            next = time + span;
            count++;
        }
    }

    public int count() {
        return count;
    }

    /** The correlation of these pairs as it may be reported: NaN if they are too few. */
    public double reported(double r) {
        return count < LEAST_FOR_CORRELATION ? Double.NaN : r;
    }
}
