package io.eddystream.aggregate.store;

import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The numbers of rows with and without a value, and the reasons for the exclusions.
 *
 * @param reasons the number of rows for each reason; a row with several reasons counts under each
 */
public record Counts(long estimates, long excluded, SortedMap<String, Long> reasons) {
    public static final Counts NONE = new Counts(0, 0, Collections.emptySortedMap());

    /** @param masks see {@link Profile#reasons} */
    public static Counts of(int[] masks) {
        long[] byBit = new long[Reasons.LABELS.size()];
        int excluded = 0;
        for (int mask : masks) {
            excluded += mask == 0 ? 0 : 1;
            for (int rest = mask; rest != 0; rest &= rest - 1) {
                byBit[Integer.numberOfTrailingZeros(rest)]++;
            }
        }
        SortedMap<String, Long> reasons = new TreeMap<>();
        for (int bit = 0; bit < byBit.length; bit++) {
            if (byBit[bit] > 0) {
                reasons.put(Reasons.LABELS.get(bit), byBit[bit]);
            }
        }
        return new Counts(masks.length - excluded, excluded, reasons);
    }

    public Counts plus(Counts other) {
        return plus(other, 1);
    }

    Counts plus(Counts other, int sign) {
        SortedMap<String, Long> sums = new TreeMap<>(reasons);
        other.reasons.forEach((reason, count) -> sums.merge(reason, sign * count, Long::sum));
        sums.values().removeIf(count -> count == 0);
        return new Counts(estimates + sign * other.estimates, excluded + sign * other.excluded, sums);
    }

    /** The fraction of rows that have a value; NaN if there are no rows. */
    public double availability() {
        return (double) estimates / (estimates + excluded);
    }
}
