package io.eddystream.turbulence.statistics;

/**
 * Finds a low-level jet in a wind profile. Bodini et al. (2018, section 5.1) identify jets by eye, so this rule is not
 * from the paper. A jet whose nose is at the lowest gate, or whose top is beyond the highest, cannot be seen.
 *
 * @param maxHeight metres, of the nose
 * @param minDrop m/s, by which the wind must fall above the nose before it is faster again
 * @param minDropShare the least fall, as a share of the nose's speed
 */
public record JetRule(double maxHeight, double minDrop, double minDropShare) {
    public static final JetRule DEFAULT = new JetRule(1000, 2, 0.2);

    /**
     * The index of the lowest level that is faster than all below it and has such a drop above it; -1 if there is none.
     *
     * @param heights rising
     * @param speeds NaN where unknown
     */
    public int nose(double[] heights, double[] speeds) {
        int fastest = -1;
        boolean aloft = false;
        for (int level = 0; level < heights.length; level++) {
            if (Double.isNaN(speeds[level])) {
                continue;
            }
            if (fastest < 0 || speeds[level] > speeds[fastest]) {
                if (heights[level] > maxHeight) {
                    return -1;
                }
                aloft = fastest >= 0;
                fastest = level;
            } else if (aloft && speeds[fastest] - speeds[level] >= Math.max(minDrop, minDropShare * speeds[fastest])) {
                return fastest;
            }
        }
        return -1;
    }
}
