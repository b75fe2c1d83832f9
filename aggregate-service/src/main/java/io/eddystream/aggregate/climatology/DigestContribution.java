package io.eddystream.aggregate.climatology;

import io.eddystream.aggregate.store.Digest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one level of a digest adds to a tally, or with a negative sign takes from it.
 *
 * @param bins see {@link View#bins}
 * @param withNoise whether its noise windows count
 */
record DigestContribution(Digest digest, int level, int[] bins, int sign, boolean withNoise) {

    /** Files each level of the digest under its height, unless none of its windows counts. */
    static void byHeight(
            Digest digest,
            int @Nullable [] bins,
            int sign,
            boolean withNoise,
            Map<Integer, List<DigestContribution>> contributions) {
        int[] heights = digest.heights();
        for (int level = 0; bins != null && level < heights.length; level++) {
            contributions
                    .computeIfAbsent(heights[level], height -> new ArrayList<>())
                    .add(new DigestContribution(digest, level, bins, sign, withNoise));
        }
    }

    void addTo(ClimatologyCounts counts) {
        counts.add(digest, level, bins, sign, withNoise);
    }
}
