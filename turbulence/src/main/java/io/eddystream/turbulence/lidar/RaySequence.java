package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.numerics.Angles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rays of all groups in one order of time, with their geometry. A ray is identified by its index in that order. */
final class RaySequence {

    private final List<Rays> groups;
    private final ScanRules rules;
    private final @Nullable SampleFetcher fetcher;
    private final double sameDirectionCosine;
    private final int[] group;
    private final int[] index;
    private final double[] east;
    private final double[] north;
    private final double[] up;

    /** @param fetcher null if the groups hold their samples */
    RaySequence(List<Rays> groups, ScanRules rules, @Nullable SampleFetcher fetcher) {
        this.fetcher = fetcher;
        this.groups = List.copyOf(groups);
        this.rules = rules;
        sameDirectionCosine = Math.cos(Math.toRadians(rules.tolerance()));
        int size = groups.stream().mapToInt(Rays::size).sum();
        group = new int[size];
        index = new int[size];
        east = new double[size];
        north = new double[size];
        up = new double[size];
        int[] next = new int[groups.size()];
        for (int ray = 0; ray < size; ray++) {
            group[ray] = earliest(next);
            index[ray] = next[group[ray]]++;
            double azimuth = Math.toRadians(azimuth(ray));
            double elevation = Math.toRadians(elevation(ray));
            double horizontal = Math.cos(elevation);
            east[ray] = Math.sin(azimuth) * horizontal;
            north[ray] = Math.cos(azimuth) * horizontal;
            up[ray] = Math.sin(elevation);
        }
    }

    private int earliest(int[] next) {
        int earliest = -1;
        for (int g = 0; g < next.length; g++) {
            if (next[g] < groups.get(g).size()
                    && (earliest < 0
                            || groups.get(g).times()[next[g]]
                                    < groups.get(earliest).times()[next[earliest]])) {
                earliest = g;
            }
        }
        return earliest;
    }

    ScanRules rules() {
        return rules;
    }

    int size() {
        return group.length;
    }

    double time(int ray) {
        return groups.get(group[ray]).times()[index[ray]];
    }

    double dwell(int ray) {
        return groups.get(group[ray]).probe().dwell();
    }

    double azimuth(int ray) {
        return groups.get(group[ray]).azimuths()[index[ray]];
    }

    double elevation(int ray) {
        return groups.get(group[ray]).elevations()[index[ray]];
    }

    /** Degrees clockwise from the previous ray to this one. */
    double step(int ray) {
        return Angles.turn(azimuth(ray - 1), azimuth(ray));
    }

    boolean isVertical(int ray) {
        return elevation(ray) >= 90 - rules.verticalTolerance();
    }

    /** Whether the ray comes after the previous one without a pause that ends a scan. */
    boolean follows(int ray) {
        return time(ray) - time(ray - 1) <= rules.maxPause();
    }

    boolean sameDirection(int a, int b) {
        return (isVertical(a) && isVertical(b))
                || east[a] * east[b] + north[a] * north[b] + up[a] * up[b] >= sameDirectionCosine;
    }

    /** Whether two rays share direction, gates and probe. */
    boolean sameBeam(int a, int b) {
        return group[a] == group[b] && sameDirection(a, b);
    }

    /** Whether two rays are slanted and share elevation, gates and probe. */
    boolean sameCone(int a, int b) {
        return group[a] == group[b]
                && !isVertical(a)
                && !isVertical(b)
                && Math.abs(elevation(a) - elevation(b)) <= rules.tolerance();
    }

    /** Degrees from the horizon at an azimuth, up to 180 beyond the zenith; NaN if the ray is out of that plane. */
    double angleInPlane(int ray, double azimuth) {
        double sin = Math.sin(Math.toRadians(azimuth));
        double cos = Math.cos(Math.toRadians(azimuth));
        if (Math.abs(east[ray] * cos - north[ray] * sin) > Math.toRadians(rules.tolerance())) {
            return Double.NaN;
        }
        return 90 - Math.toDegrees(Math.atan2(east[ray] * sin + north[ray] * cos, up[ray]));
    }

    /** Reads the samples between these two rays in advance, so that one read serves several selections. */
    void prefetch(int first, int last) {
        if (fetcher != null) {
            fetcher.hold(time(first), time(last));
        }
    }

    /** The samples of these rays, which must rise: one entry for each group that has any. */
    List<Rays> select(int[] rays) {
        List<Rays> selected = new ArrayList<>();
        int[] indices = new int[rays.length];
        for (int g = 0; g < groups.size(); g++) {
            int count = 0;
            for (int ray : rays) {
                if (group[ray] == g) {
                    indices[count++] = index[ray];
                }
            }
            if (count > 0) {
                int[] chosen = Arrays.copyOf(indices, count);
                selected.add(fetcher == null ? groups.get(g).select(chosen) : fetcher.fetch(groups.get(g), chosen));
            }
        }
        return selected;
    }
}
