package io.eddystream.turbulence.statistics;

import java.util.Arrays;

/** Counts in numbered buckets. They are integers, so values can be added in any order, and removed exactly. */
public final class Histogram {
    private static final int SPARE_BUCKETS = 64;

    private int first;
    private int[] counts;

    public Histogram() {
        this(0, new int[0]);
    }

    /** The histogram that gave this {@link #firstBucket} and these {@link #counts}. */
    public Histogram(int firstBucket, int[] counts) {
        this.first = firstBucket;
        this.counts = counts;
    }

    /** Counts a value {@code times} over; a negative number takes it out. */
    public void add(int bucket, int times) {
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
        return countBelow(first + counts.length);
    }

    /** The number of values in the buckets under this one. */
    public long countBelow(int bucket) {
        long count = 0;
        for (int index = Math.min(counts.length, bucket - first) - 1; index >= 0; index--) {
            count += counts[index];
        }
        return count;
    }

    /** The bucket of the value with this rank, from 0 to under {@link #count}. */
    public int bucketAt(long rank) {
        int index = 0;
        long passed = counts[0];
        while (passed <= rank) {
            passed += counts[++index];
        }
        return first + index;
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
