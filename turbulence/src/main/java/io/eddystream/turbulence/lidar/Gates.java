package io.eddystream.turbulence.lidar;

import java.util.Arrays;

/** The elevations and heights of range gates. */
final class Gates {

    private Gates() {}

    /** The median elevation to the nearest tenth of a degree, so that a scanner's jitter moves no height. */
    static double elevation(Rays rays) {
        float[] sorted = rays.elevations().clone();
        Arrays.sort(sorted);
        return Math.round(sorted[sorted.length / 2] * 10.0) / 10.0;
    }

    static double[] heights(Rays rays, double elevation) {
        double sine = Math.sin(Math.toRadians(elevation));
        double[] heights = new double[rays.gates()];
        Arrays.setAll(heights, gate -> rays.ranges()[gate] * sine);
        return heights;
    }

    /** For each level, the gate at the nearest height; -1 where that is over half a gate's length or spacing away. */
    static int[] nearest(Beam beam, double[] levels) {
        double[] heights = beam.heights();
        int[] gates = new int[levels.length];
        if (Arrays.equals(heights, levels)) {
            Arrays.setAll(gates, level -> level);
            return gates;
        }
        double spacing = heights.length > 1 ? heights[1] - heights[0] : 0;
        double reach = Math.max(spacing, beam.rays().probe().gateLength()) / 2;
        for (int level = 0; level < levels.length; level++) {
            int gate = SortedArrays.firstAtLeast(heights, levels[level]);
            if (gate == heights.length
                    || (gate > 0 && levels[level] - heights[gate - 1] < heights[gate] - levels[level])) {
                gate--;
            }
            gates[level] = gate >= 0 && Math.abs(heights[gate] - levels[level]) <= reach ? gate : -1;
        }
        return gates;
    }
}
