package io.eddystream.ingest.lidar;

import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;

/**
 * Finds the gates of a scan from rays that each list only some of them. An export can leave out the gates without
 * signal, but the methods need the same gates in every ray and every file of a scan.
 */
final class GateGrid {
    /** Metres within which two ranges are the same gate. */
    private static final float SAME_RANGE = 0.06f;
    /** The shortest of the reaches, each twice the last, to which a grid of unknown end is extended. In metres. */
    private static final double LEAST_REACH = 600;
    /** Room for rays that reach further than those seen. */
    private static final double HEADROOM = 1.2;

    private GateGrid() {}

    /** The ranges of the scan to which a ray belongs, from the ray and others near it in the file. */
    static float[] of(TableRay ray, List<TableRay> others) {
        List<TableRay> alike = others.stream()
                .filter(other ->
                        2 * shared(ray.ranges(), other.ranges()) > Math.min(ray.ranges().length, other.ranges().length))
                .toList();
        TreeSet<Float> seen = new TreeSet<>();
        for (TableRay other : alike) {
            for (float range : other.ranges()) {
                seen.add(range);
            }
        }
        if (seen.size() > GateLayout.MAX_GATES) {
            return ray.ranges();
        }
        float[] union = new float[seen.size()];
        int count = 0;
        for (float range : seen) {
            union[count++] = range;
        }
        if (alike.stream().allMatch(other -> other.ranges().length == union.length)) {
            return union;
        }
        float last = seen.last();
        boolean endKnown =
                2 * alike.stream().filter(other -> other.farthest() == last).count() >= alike.size();
        return evenGrid(union, endKnown ? last : reachBeyond(last));
    }

    /** Where each of a ray's gates lies in a grid; empty if the grid lacks one of them. */
    static int[] places(float[] ranges, float[] grid) {
        int[] places = new int[ranges.length];
        int at = 0;
        for (int gate = 0; gate < ranges.length; gate++) {
            while (at < grid.length && grid[at] < ranges[gate] - SAME_RANGE) {
                at++;
            }
            if (at == grid.length || grid[at] > ranges[gate] + SAME_RANGE) {
                return new int[0];
            }
            places[gate] = at++;
        }
        return places;
    }

    /** The least distance between two gates; NaN for a single gate. */
    static double spacing(float[] ranges) {
        double least = Double.NaN;
        for (int gate = 1; gate < ranges.length; gate++) {
            double step = ranges[gate] - ranges[gate - 1];
            least = gate == 1 ? step : Math.min(least, step);
        }
        return Math.rint(100 * least) / 100;
    }

    /** Evenly spaced gates out to a reach, if the ranges all lie on them; otherwise the ranges themselves. */
    private static float[] evenGrid(float[] ranges, double reach) {
        double step = spacing(ranges);
        double count = Math.floor((reach - ranges[0] + SAME_RANGE) / step) + 1;
        if (!(count <= GateLayout.MAX_GATES)) {
            return ranges;
        }
        float[] grid = new float[(int) count];
        for (int gate = 0; gate < grid.length; gate++) {
            grid[gate] = (float) (ranges[0] + gate * step);
        }
        int[] places = places(ranges, grid);
        for (int gate = 0; gate < places.length; gate++) {
            grid[places[gate]] = ranges[gate];
        }
        return places.length > 0 ? grid : ranges;
    }

    private static double reachBeyond(float range) {
        double reach = LEAST_REACH;
        while (reach < HEADROOM * range) {
            reach *= 2;
        }
        return reach;
    }

    private static int shared(float[] ranges, float[] others) {
        int count = 0;
        for (float range : ranges) {
            count += Arrays.binarySearch(others, range) >= 0 ? 1 : 0;
        }
        return count;
    }
}
