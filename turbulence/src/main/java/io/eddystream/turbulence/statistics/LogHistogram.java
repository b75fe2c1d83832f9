package io.eddystream.turbulence.statistics;

/** Counts of {@link LogScale} codes in buckets 3.2 % wide, which give any quantile within 1.7 % of the exact one. */
public final class LogHistogram {
    /** A bucket holds the codes that differ only in this number of low bits. */
    public static final int BUCKET_BITS = 5;

    private final Histogram buckets;

    public LogHistogram() {
        this.buckets = new Histogram();
    }

    /** The histogram that gave this {@link #firstBucket} and these {@link #counts}. */
    public LogHistogram(int firstBucket, int[] counts) {
        this.buckets = new Histogram(firstBucket, counts);
    }

    /** Counts a code {@code times} over; a negative number takes it out. */
    public void add(int code, int times) {
        buckets.add(code >> BUCKET_BITS, times);
    }

    public long count() {
        return buckets.count();
    }

    /** The quartiles; all NaN if nothing was counted. */
    public Quartiles quartiles() {
        return Quartiles.ofRanked(count(), rank -> LogScale.value(reportedAs(buckets.bucketAt(rank) << BUCKET_BITS)));
    }

    /** The code in the middle of the given code's bucket, which represents the whole bucket. */
    public static int reportedAs(int code) {
        return (code >> BUCKET_BITS << BUCKET_BITS) + (1 << (BUCKET_BITS - 1));
    }

    /** The lowest bucket that holds a value. */
    public int firstBucket() {
        return buckets.firstBucket();
    }

    /** From the lowest bucket that holds a value to the highest. */
    public int[] counts() {
        return buckets.counts();
    }
}
