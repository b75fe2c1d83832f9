package io.eddystream.estimator.engine;

import io.eddystream.platform.network.Span;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.RayGroup;
import io.eddystream.turbulence.lidar.Probe;
import io.eddystream.turbulence.lidar.Rays;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A lidar's block as arrays, and the joining of blocks into {@link Rays}. */
record LidarMinute(List<Group> groups) {

    /** What rays must share to be one series. */
    private record Layout(Probe probe, double snrThreshold, ByteBuffer ranges) {}

    private record Ray(Group group, int index, long micros) {}

    /** One group of a block. Its samples are turned from ray order to gate order when they are first needed. */
    static final class Group {
        private final RayGroup source;
        private final Layout layout;
        private final long minute;
        private final int[] micros;
        private final float[] azimuths;
        private final float[] elevations;
        private float @Nullable [] velocity;
        private float @Nullable [] snr;

        private Group(RayGroup source, long minute) {
            this.source = source;
            this.minute = minute;
            this.micros = Packed.ints(source.getTimes());
            this.azimuths = Packed.floats(source.getAzimuths());
            this.elevations = Packed.floats(source.getElevations());
            Probe probe = new Probe(
                    source.getGateLength(),
                    source.getPulseWidth(),
                    source.getDwell(),
                    source.getPulses(),
                    source.getPointsPerGate(),
                    source.getNyquist(),
                    source.getSpectralWidth());
            this.layout = new Layout(probe, source.getSnrThreshold(), source.getRanges());
        }

        private synchronized float[] velocity() {
            if (velocity == null) {
                velocity = byGate(source.getVelocity());
            }
            return velocity;
        }

        private synchronized float[] snr() {
            if (snr == null) {
                snr = byGate(source.getSnr());
            }
            return snr;
        }

        private float[] byGate(ByteBuffer packed) {
            FloatBuffer byRay = Packed.view(packed).asFloatBuffer();
            int rays = micros.length;
            float[] byGate = new float[byRay.remaining()];
            float[] gates = new float[byGate.length / rays];
            for (int ray = 0; ray < rays; ray++) {
                byRay.get(gates);
                for (int gate = 0, at = ray; gate < gates.length; gate++, at += rays) {
                    byGate[at] = gates[gate];
                }
            }
            return byGate;
        }
    }

    static LidarMinute of(LidarBlock block) {
        long minute = block.getId().getMinute().toEpochMilli();
        return new LidarMinute(
                block.getGroups().stream().map(g -> new Group(g, minute)).toList());
    }

    /** @param withSamples false to leave velocity and SNR without any gate */
    static List<Rays> join(List<LidarMinute> blocks, Span span, boolean withSamples) {
        Map<Layout, List<Ray>> series = new LinkedHashMap<>();
        for (LidarMinute block : blocks) {
            for (Group group : block.groups) {
                List<Ray> rays = series.computeIfAbsent(group.layout, layout -> new ArrayList<>());
                for (int i = 0; i < group.micros.length; i++) {
                    long micros = (group.minute - span.start()) * 1000 + group.micros[i];
                    if (micros >= 0 && micros < span.length() * 1000) {
                        rays.add(new Ray(group, i, micros));
                    }
                }
            }
        }
        return series.values().stream()
                .filter(rays -> !rays.isEmpty())
                .map(rays -> rays(distinct(rays), withSamples))
                .sorted(Comparator.comparingDouble(rays -> rays.times()[0]))
                .toList();
    }

    /** In order of time, each ray once. Two files can round one ray's time differently, but not by much of a dwell. */
    private static List<Ray> distinct(List<Ray> rays) {
        rays.sort(Comparator.comparingLong(Ray::micros));
        List<Ray> distinct = new ArrayList<>(rays.size());
        Ray last = rays.get(0);
        distinct.add(last);
        for (Ray ray : rays) {
            double tolerance = ray.group == last.group ? 0 : ray.group.layout.probe.dwell() * 1e6 / 4;
            if (ray.micros - last.micros > tolerance) {
                distinct.add(ray);
                last = ray;
            }
        }
        return distinct;
    }

    private static Rays rays(List<Ray> rays, boolean withSamples) {
        Layout layout = rays.get(0).group.layout;
        float[] ranges = Packed.floats(layout.ranges);
        int count = rays.size();
        int gates = withSamples ? ranges.length : 0;
        Rays joined = new Rays(
                layout.probe,
                ranges,
                rays.stream().mapToDouble(ray -> ray.micros / 1e6).toArray(),
                new float[count],
                new float[count],
                new float[gates][count],
                new float[gates][count],
                Math.pow(10, layout.snrThreshold / 10));
        int at = 0;
        while (at < count) {
            Ray first = rays.get(at);
            int run = 1;
            while (at + run < count
                    && rays.get(at + run).group == first.group
                    && rays.get(at + run).index == first.index + run) {
                run++;
            }
            copy(first, run, joined, at);
            at += run;
        }
        return joined;
    }

    private static void copy(Ray first, int count, Rays target, int at) {
        Group group = first.group;
        System.arraycopy(group.azimuths, first.index, target.azimuths(), at, count);
        System.arraycopy(group.elevations, first.index, target.elevations(), at, count);
        if (target.velocity().length == 0) {
            return;
        }
        float[] velocity = group.velocity();
        float[] snr = group.snr();
        for (int gate = 0; gate < target.velocity().length; gate++) {

            int from = gate * group.micros.length + first.index;
            System.arraycopy(velocity, from, target.velocity()[gate], at, count);
            System.arraycopy(snr, from, target.snr()[gate], at, count);
        }
    }
}
