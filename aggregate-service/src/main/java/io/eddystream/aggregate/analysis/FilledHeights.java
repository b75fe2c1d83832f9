package io.eddystream.aggregate.analysis;

import io.eddystream.aggregate.store.Archive;
import io.eddystream.aggregate.store.Coverage;
import io.eddystream.aggregate.store.Digest;
import io.eddystream.aggregate.store.Period;
import io.eddystream.aggregate.store.Quantity;
import io.eddystream.aggregate.store.Summary;
import io.eddystream.aggregate.store.Table;
import io.eddystream.turbulence.statistics.LogScale;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The heights at which a series gives a quantity. In a lidar's moments that depends on the scan: a stare's gates have no
 * tke, and a cone's no variance of w, although both have rows that are not excluded.
 */
public final class FilledHeights {
    private FilledHeights() {}

    /** The series' coverage without the heights that have estimates, but never one of this quantity. */
    public static Coverage of(Archive archive, Summary summary, Quantity quantity) {
        Coverage all = summary.coverage();
        if (quantity.table() != Table.MOMENTS || all.heights().length < 2 || !summary.fills(quantity)) {
            return all;
        }
        BitSet filled = new BitSet();
        archive.digests(summary.series(), quantity, Period.ALWAYS, digest -> {
            for (int level = 0; level < digest.heights().length; level++) {
                // A result can have come since the summary was read.
                int index = Arrays.binarySearch(all.heights(), digest.heights()[level]);
                if (index >= 0 && !filled.get(index) && hasValue(digest, level)) {
                    filled.set(index);
                }
            }
        });
        int[] kept = IntStream.range(0, all.heights().length)
                .filter(index -> filled.get(index) || all.estimates()[index] == 0)
                .toArray();
        return new Coverage(at(kept, all.heights()), at(kept, all.rows()), at(kept, all.estimates()));
    }

    private static boolean hasValue(Digest digest, int level) {
        return IntStream.range(0, digest.windows())
                .anyMatch(window -> digest.codes()[level * digest.windows() + window] >= LogScale.FIRST);
    }

    private static int[] at(int[] indices, int[] values) {
        return Arrays.stream(indices).map(index -> values[index]).toArray();
    }
}
