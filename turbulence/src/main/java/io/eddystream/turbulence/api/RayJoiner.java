package io.eddystream.turbulence.api;

import io.eddystream.turbulence.lidar.Rays;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Joins blocks of rays into series, one for each set of gates. A ray that two blocks hold counts once. */
public final class RayJoiner {
    private record Ray(RayBlock block, int index, long micros) {}

    private RayJoiner() {}

    /**
     * The rays within the range, in the order of the series' first rays. Their times count from the range's start.
     *
     * @param withSamples false to give only times and angles, which is much cheaper
     */
    public static List<Rays> join(List<RayBlock> blocks, TimeRange range, boolean withSamples) {
        Map<RayBlock.Gates, List<Ray>> series = new LinkedHashMap<>();
        for (RayBlock block : blocks) {
            List<Ray> rays = series.computeIfAbsent(block.gates, gates -> new ArrayList<>());
            for (int i = 0; i < block.micros.length; i++) {
                long micros = (block.minute - range.start()) * 1000 + block.micros[i];
                if (micros >= 0 && micros < range.length() * 1000) {
                    rays.add(new Ray(block, i, micros));
                }
            }
        }
        return series.values().stream()
                .filter(rays -> !rays.isEmpty())
                .map(rays -> rays(distinct(rays), withSamples))
                .sorted(Comparator.comparingDouble(rays -> rays.times()[0]))
                .toList();
    }

    /**
     * The rays in order of time, without duplicates. Two files can round one ray's time differently, but only by a
     * small part of the dwell.
     */
    private static List<Ray> distinct(List<Ray> rays) {
        rays.sort(Comparator.comparingLong(Ray::micros));
        List<Ray> distinct = new ArrayList<>(rays.size());
        Ray last = rays.get(0);
        distinct.add(last);
        for (Ray ray : rays) {
            double tolerance =
                    ray.block == last.block ? 0 : ray.block.gates.probe().dwell() * 1e6 / 4;
            if (ray.micros - last.micros > tolerance) {
                distinct.add(ray);
                last = ray;
            }
        }
        return distinct;
    }

    private static Rays rays(List<Ray> rays, boolean withSamples) {
        RayBlock.Gates layout = rays.get(0).block.gates;
        float[] ranges = layout.rangeArray();
        int count = rays.size();
        int gates = withSamples ? ranges.length : 0;
        Rays joined = new Rays(
                layout.probe(),
                ranges,
                rays.stream().mapToDouble(ray -> ray.micros / 1e6).toArray(),
                new float[count],
                new float[count],
                new float[gates][count],
                new float[gates][count],
                Math.pow(10, layout.snrThreshold() / 10));
        int at = 0;
        while (at < count) {
            Ray first = rays.get(at);
            int run = 1;
            while (at + run < count
                    && rays.get(at + run).block == first.block
                    && rays.get(at + run).index == first.index + run) {
                run++;
            }
            copy(first, run, joined, at);
            at += run;
        }
        return joined;
    }

    private static void copy(Ray first, int count, Rays target, int at) {
        RayBlock block = first.block;
        System.arraycopy(block.azimuths, first.index, target.azimuths(), at, count);
        System.arraycopy(block.elevations, first.index, target.elevations(), at, count);
        if (target.velocity().length == 0) {
            return;
        }
        float[] velocity = block.velocityByGate();
        float[] snr = block.snrByGate();
        for (int gate = 0; gate < target.velocity().length; gate++) {
            int from = gate * block.micros.length + first.index;
            System.arraycopy(velocity, from, target.velocity()[gate], at, count);
            System.arraycopy(snr, from, target.snr()[gate], at, count);
        }
    }
}
