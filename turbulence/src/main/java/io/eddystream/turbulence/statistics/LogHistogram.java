package io.eddystream.turbulence.statistics;

import java.util.Arrays;

/**
 * Counts of {@link LogScale} codes in buckets 3.2 % wide, which give any quantile within 1.7 % of the exact one. The
 * counts are integers, so they can be merged in any order, and a value can be removed exactly.
 */
public final class LogHistogram {
    private static final int BUCKET_BITS = 5;
    private static final int SPARE_BUCKETS = 64;

    private int first;
    private int[] counts;

    public LogHistogram() {
        this(0, new int[0]);
    }

    /** The histogram that gave this {@link #firstBucket} and these {@link #counts}. */
    public LogHistogram(int firstBucket, int[] counts) {
        this.first = firstBucket;
        this.counts = counts;
    }

    /** Counts a code {@code times} over; a negative number takes it out. */
    public void add(int code, int times) {
        int bucket = code >> BUCKET_BITS;
        if (bucket < first || bucket >= first + counts.length) {
            reach(bucket);
        }
        counts[bucket - first] += times;
    }

    private void reach(int bucket) {
        if (counts.length == 0) {
            first = bucket;
        }
        int from = Math.min(first, bucket - SPARE_BUCKETS);
        int[] wider = new int[Math.max(first + counts.length, bucket + SPARE_BUCKETS) - from];
        System.arraycopy(counts, 0, wider, first - from, counts.length);
        first = from;
        counts = wider;
    }

    public long count() {
        long count = 0;
        for (int inBucket : counts) {
            count += inBucket;
        }
        return count;
    }

    /** The quartiles; all NaN if nothing was counted. */
    public Quartiles quartiles() {
        long count = count();
        return count == 0
                ? Quartiles.NONE
                : new Quartiles(
                        count, atRank(0.25 * (count - 1)), atRank(0.5 * (count - 1)), atRank(0.75 * (count - 1)));
    }

    /** Interpolates between the two nearest ranks, as NumPy and R do by default. */
    private double atRank(double rank) {
        long below = (long) rank;
        int index = 0;
        long passed = counts[0];
        while (passed <= below) {
            passed += counts[++index];
        }
        double lower = middle(index);
        while (passed <= Math.ceil(rank)) {
            passed += counts[++index];
        }
        return lower + (rank - below) * (middle(index) - lower);
    }

    private double middle(int index) {
        return LogScale.value(reportedAs((first + index) << BUCKET_BITS));
    }

    /** The code in the middle of the given code's bucket, which represents the whole bucket. */
    public static int reportedAs(int code) {
        return (code >> BUCKET_BITS << BUCKET_BITS) + (1 << (BUCKET_BITS - 1));
    }

    /** The lowest bucket that holds a value. */
    public int firstBucket() {
        return first + emptyAtStart();
    }

    /** From the lowest bucket that holds a value to the highest. */
    public int[] counts() {
        int from = emptyAtStart();
        int to = counts.length;
        while (to > from && counts[to - 1] == 0) {
            to--;
        }
        return Arrays.copyOfRange(counts, from, to);
    }

    private int emptyAtStart() {
        int empty = 0;
        while (empty < counts.length && counts[empty] == 0) {
            empty++;
        }
        return empty;
    }
}
