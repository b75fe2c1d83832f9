package io.eddystream.aggregate.climatology;

import io.eddystream.aggregate.store.Coding;
import io.eddystream.aggregate.store.Quantity;
import io.eddystream.aggregate.store.Scale;
import io.eddystream.turbulence.statistics.LogHistogram;

/**
 * How the codes of a quantity are grouped for its histograms. Stored counts depend on this.
 *
 * @param bits a bucket holds 2 to this power of codes
 * @param shift added to a code first. Half a bucket puts round numbers, such as 0 and 5, in the middles of buckets.
 * @param zero the first bucket that is not of negative values
 */
record Buckets(Coding coding, int bits, int shift, int zero) {
    /** Buckets are a degree wide for angles, up to 1.6 % on a linear scale, and otherwise up to 3.2 %. */
    static Buckets of(Quantity quantity) {
        Coding coding = quantity.coding();
        return switch (coding) {
            case LOGARITHMIC, CUBE_ROOT -> new Buckets(coding, LogHistogram.BUCKET_BITS, 0, 0);
            case FLOATING -> centred(coding, quantity.scale() == Scale.LINEAR ? 3 : 4, Coding.ZERO);
            case ANGLE -> centred(coding, 7, 0);
        };
    }

    private static Buckets centred(Coding coding, int bits, int zeroCode) {
        return new Buckets(coding, bits, 1 << (bits - 1), zeroCode >> bits);
    }

    int holding(int code) {
        return (code + shift) >> bits;
    }

    /** The value that represents a bucket. */
    double middle(int bucket) {
        return coding.value((bucket << bits) + (1 << (bits - 1)) - shift);
    }
}
