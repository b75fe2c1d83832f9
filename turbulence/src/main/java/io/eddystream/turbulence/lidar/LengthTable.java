package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.numerics.Line;
import java.util.function.IntToDoubleFunction;

/**
 * Sample lengths by height for one class of stability (Bodini et al. 2018, section 4): constant below the lowest entry,
 * linear between entries, and continued above the highest with the slope of a line through all of them.
 *
 * @param heights m above the lidar, rising; at least one
 * @param seconds one for each height
 */
public record LengthTable(double[] heights, double[] seconds) implements SampleLength {

    @Override
    public IntToDoubleFunction choose(BeamSet set, double from, double to) {
        double[] levels = set.heights();
        return level -> at(levels[level]);
    }

    double at(double height) {
        int above = SortedArrays.firstAtLeast(heights, height);
        if (above == 0) {
            return seconds[0];
        }
        int below = above - 1;
        double slope = above == heights.length
                ? Line.fit(heights, seconds).slope()
                : (seconds[above] - seconds[below]) / (heights[above] - heights[below]);
        return seconds[below] + slope * (height - heights[below]);
    }
}
