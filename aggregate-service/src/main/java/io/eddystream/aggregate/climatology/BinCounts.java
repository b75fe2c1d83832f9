package io.eddystream.aggregate.climatology;

import io.eddystream.aggregate.store.Bound;
import io.eddystream.aggregate.store.Coding;
import io.eddystream.aggregate.store.Digest;
import io.eddystream.aggregate.store.MeanTerms;
import io.eddystream.aggregate.store.Packer;
import io.eddystream.aggregate.store.Reasons;
import io.eddystream.aggregate.store.Unpacker;
import io.eddystream.turbulence.numerics.Angles;
import io.eddystream.turbulence.statistics.ExactSum;
import io.eddystream.turbulence.statistics.Histogram;
import io.eddystream.turbulence.statistics.Mean;
import io.eddystream.turbulence.statistics.Quartiles;

/** The histogram, sums and counts of one bin of a climatology. All are integers, so subtracting exactly reverses adding. */
final class BinCounts {
    private final Buckets buckets;
    private final MeanTerms terms;
    private final boolean circular;

    /** Negative values are kept apart, since the many buckets next to zero are mostly empty. */
    private Histogram negative = new Histogram();

    private Histogram others = new Histogram();
    private ExactSum firstSum = new ExactSum();
    private ExactSum secondSum = new ExactSum();

    /** The number of values in the sums. It is under the count while digests of an earlier version remain. */
    private int summed;

    private int noise;
    private int aboveRange;
    private int belowFirstGate;

    BinCounts(Buckets buckets, MeanTerms terms) {
        this.buckets = buckets;
        this.terms = terms;
        this.circular = terms.mean() == Mean.CIRCULAR;
    }

    /**
     * Counts a cell that has a value.
     *
     * @param sign 1 to add it, or -1 to subtract it
     * @param version that of its digest
     */
    void addValue(int code, int sign, int version) {
        int bucket = buckets.holding(code);
        (bucket < buckets.zero() ? negative : others).add(bucket, sign);
        if (version >= Digest.WITH_MEANS) {
            summed += sign;
            firstSum.add((float) terms.first(code), sign);
            if (circular) {
                secondSum.add((float) terms.second(code), sign);
            }
        }
    }

    /** Counts a cell that has no value, if it is a bound or noise. */
    void addWithoutValue(int code, int sign, int version) {
        if (code == Bound.ABOVE_RANGE.code()) {
            aboveRange += sign;
        } else if (code == Bound.BELOW_FIRST_GATE.code()) {
            belowFirstGate += sign;
        } else if (version >= Digest.WITH_NOISE && Reasons.countsAsNoise(code)) {
            noise += sign;
        }
    }

    /** Takes the counts of ε as they were stored before there were means. */
    void restore(Histogram histogram, int noiseWindows) {
        others = histogram;
        noise = noiseWindows;
    }

    private long count() {
        return negative.count() + others.count();
    }

    /** Whether it has a value or a bound. */
    boolean isShown() {
        return aboveRange + belowFirstGate > 0 || count() > 0;
    }

    boolean isEmpty() {
        return noise == 0 && !isShown();
    }

    BinStatistics statistics(double lower, double upper) {
        long count = count();
        double mean = summed == count ? terms.mean().of(firstSum.value(), secondSum.value(), count) : Double.NaN;
        Quartiles quartiles = circular ? quartilesAround(mean, count) : quartiles(count);
        return new BinStatistics(new Bin(lower, upper, quartiles, noise), mean, aboveRange, belowFirstGate);
    }

    private Quartiles quartiles(long count) {
        long negatives = negative.count();
        return Quartiles.ofRanked(
                count,
                rank -> buckets.middle(rank < negatives ? negative.bucketAt(rank) : others.bucketAt(rank - negatives)));
    }

    /** The quartiles of bearings, ranked clockwise from the bearing opposite to their mean. */
    private Quartiles quartilesAround(double mean, long count) {
        if (Double.isNaN(mean)) {
            return new Quartiles(count, Double.NaN, Double.NaN, Double.NaN);
        }
        long before = others.countBelow(buckets.holding(Coding.ANGLE.code(mean + 180)));
        Quartiles unwrapped = Quartiles.ofRanked(count, rank -> {
            long fromNorth = rank + before;
            return buckets.middle(others.bucketAt(fromNorth % count)) + (fromNorth < count ? 0 : 360);
        });
        return new Quartiles(
                count, Angles.wrap(unwrapped.q1()), Angles.wrap(unwrapped.median()), Angles.wrap(unwrapped.q3()));
    }

    void pack(Packer out) {
        pack(negative, out);
        pack(others, out);
        pack(firstSum, out);
        pack(secondSum, out);
        out.number(summed).number(noise).number(aboveRange).number(belowFirstGate);
    }

    private static void pack(Histogram histogram, Packer out) {
        int[] counts = histogram.counts();
        out.number(counts.length == 0 ? 0 : histogram.firstBucket()).numbers(counts);
    }

    /** Writes each part that is not zero after its number from 1, and then a zero. */
    private static void pack(ExactSum sum, Packer out) {
        long[] parts = sum.parts();
        for (int part = 0; part < parts.length; part++) {
            if (parts[part] != 0) {
                out.number(part + 1L).number(parts[part]);
            }
        }
        out.number(0);
    }

    void unpack(Unpacker in) {
        negative = histogram(in);
        others = histogram(in);
        firstSum = sum(in);
        secondSum = sum(in);
        summed = in.integer();
        noise = in.integer();
        aboveRange = in.integer();
        belowFirstGate = in.integer();
    }

    static Histogram histogram(Unpacker in) {
        return new Histogram(in.integer(), in.numbers());
    }

    private static ExactSum sum(Unpacker in) {
        long[] parts = new long[ExactSum.PARTS];
        for (int part = in.integer(); part != 0; part = in.integer()) {
            parts[part - 1] = in.number();
        }
        return new ExactSum(parts);
    }
}
