package io.eddystream.aggregate.climatology;

import io.eddystream.aggregate.store.Digest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One level of a digest, to be added to {@link ClimatologyCounts} or, with a negative sign, subtracted from them.
 *
 * @param bins see {@link View#bins}
 * @param version that of the digest, which tells what it counts in
 */
record DigestContribution(Digest digest, int level, int[] bins, int sign, int version) {

    /**
     * Adds each level of the digest to the list for its height. It adds nothing if none of the digest's windows counts.
     */
    static void byHeight(
            Digest digest,
            int @Nullable [] bins,
            int sign,
            int version,
            Map<Integer, List<DigestContribution>> contributions) {
        int[] heights = digest.heights();
        for (int level = 0; bins != null && level < heights.length; level++) {
            contributions
                    .computeIfAbsent(heights[level], height -> new ArrayList<>())
                    .add(new DigestContribution(digest, level, bins, sign, version));
        }
    }

    void addTo(ClimatologyCounts counts) {
        counts.add(digest, level, bins, sign, version);
    }
}
