package io.eddystream.turbulence.api;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.lidar.Probe;
import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.numerics.Ranks;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.sonic.Fluxes;
import java.nio.FloatBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A lidar's rays as they were logged, before quality control, with any known wind, stability and exclusions. A
 * recording is immutable.
 */
public final class LidarRecording {
    /** A linear signal-to-noise ratio is never under -1, so a lower median is in decibels. */
    private static final double LEAST_SNR = -1;

    /** m/s. No wind near the ground is faster. */
    private static final double FASTEST_WIND = 120;

    /** m between the heights at which a uniform wind is given, which is well within the usual limit of interpolation. */
    private static final double WIND_SPACING = 50;

    /** m, the highest lens that the network file allows. */
    private static final double HIGHEST_LENS = 2000;

    private final List<RayBlock> blocks;
    private final List<WindResult> winds;
    private final Fluxes.Stability stability;
    private final Exclusions exclusions;

    private LidarRecording(
            List<RayBlock> blocks, List<WindResult> winds, Fluxes.Stability stability, Exclusions exclusions) {
        this.blocks = blocks;
        this.winds = winds;
        this.stability = stability;
        this.exclusions = exclusions;
    }

    /**
     * Copies one or more groups of rays. Rays with other gates or another dwell are another group.
     *
     * @param origin the time from which the rays' times count
     */
    public static LidarRecording of(Instant origin, Rays... groups) {
        long first = Arguments.micros(origin);
        List<RayBlock> blocks = new ArrayList<>();
        for (Rays rays : groups) {
            check(rays.probe());
            checkRays(rays);
            checkUnits(rays);
            checkGates(rays);
            RayBlock.Gates gates = new RayBlock.Gates(
                    rays.probe(), FloatBuffer.wrap(rays.ranges().clone()), 10 * Math.log10(rays.snrThreshold()));
            long[] times = Arrays.stream(rays.times())
                    .mapToLong(time -> first + Math.round(time * 1e6))
                    .toArray();
            blocks.addAll(MinuteIndex.cut(
                    times,
                    (minute, micros, from, to) -> new RayBlock(
                            minute,
                            micros,
                            Arrays.copyOfRange(rays.azimuths(), from, to),
                            Arrays.copyOfRange(rays.elevations(), from, to),
                            gates,
                            byRay(rays.velocity(), from, to),
                            byRay(rays.snr(), from, to))));
        }
        return ofBlocks(blocks);
    }

    /** A recording of the blocks that the file readers give. */
    public static LidarRecording ofBlocks(List<RayBlock> blocks) {
        List<RayBlock> filled =
                blocks.stream().filter(block -> block.micros.length > 0).toList();
        Arguments.require(!filled.isEmpty(), "the recording has no rays");
        return new LidarRecording(filled, List.of(), Fluxes.Stability.UNKNOWN, Exclusions.NONE);
    }

    /**
     * A copy whose methods use one wind for all times and heights, in place of the lidar's own. It is taken to be
     * exact, and to have no shear.
     *
     * @param speed m/s
     * @param direction degrees from true north that the wind comes from
     */
    public LidarRecording withWind(double speed, double direction) {
        double farthest = blocks.stream()
                .mapToDouble(
                        block -> block.gates.ranges().get(block.gates.ranges().limit() - 1))
                .max()
                .orElseThrow();
        List<WindResult.Level> levels = DoubleStream.iterate(
                        0, height -> height < farthest + HIGHEST_LENS, height -> height + WIND_SPACING)
                .mapToObj(height -> WindResult.Level.of(height, speed, direction))
                .toList();
        return withWind(new MinuteIndex<>(blocks, block -> block.minute)
                .periods(10 * TimeRange.MINUTE, 0).stream()
                        .map(period -> new WindResult(period, levels))
                        .toList());
    }

    /**
     * A copy whose methods use these winds in place of the lidar's own, as for a lidar that only stares. A profile can
     * be a single level, as from a mast.
     */
    public LidarRecording withWind(List<WindResult> profiles) {
        Arguments.require(!profiles.isEmpty(), "the list of wind profiles is empty");
        for (WindResult profile : profiles) {
            List<WindResult.Level> levels = profile.levels();
            requireRising("a wind's heights", levels.size(), i -> levels.get(i).height());
            for (WindResult.Level level : levels) {
                if (!Double.isNaN(level.speed())) {
                    Arguments.within("a wind speed", level.speed(), 0, FASTEST_WIND, "m/s");
                }
                if (!Double.isNaN(level.direction())) {
                    Arguments.within("a wind direction", level.direction(), 0, 360, "degrees");
                }
            }
        }
        return new LidarRecording(blocks, List.copyOf(profiles), stability, exclusions);
    }

    /** A copy with the stability that a sonic at the site would give. Without it, the stability is unknown. */
    public LidarRecording withStability(Fluxes.Stability known) {
        return new LidarRecording(blocks, winds, known, exclusions);
    }

    /** A copy in which no window that overlaps this time gives a value, as for rain. */
    public LidarRecording excluding(TimeRange range, Reason reason) {
        return new LidarRecording(blocks, winds, stability, exclusions.plus(range, reason));
    }

    /** The blocks after quality control. */
    MinuteIndex<RayBlock> screen(LidarScreening screening) {
        List<RayBlock> screened = blocks.stream()
                .flatMap(block -> screening.screen(block).stream())
                .toList();
        Arguments.require(
                !screened.isEmpty(),
                "every gate is nearer than the least range of " + screening.minRange() + " m, or on a hard target");
        return new MinuteIndex<>(screened, block -> block.minute);
    }

    /** The wind profiles that the caller gave; empty if the lidar's own wind is used. */
    List<WindResult> givenWinds() {
        return winds;
    }

    /** @param profiles the wind that the methods are to use */
    LidarSource source(MinuteIndex<RayBlock> screened, List<WindResult> profiles) {
        NavigableMap<Long, List<WindResult>> byStart = profiles.stream()
                .collect(Collectors.groupingBy(wind -> wind.window().start(), TreeMap::new, Collectors.toList()));
        // A given wind can be a long mean, so it counts wherever it overlaps.
        long longest =
                winds.stream().mapToLong(wind -> wind.window().length()).max().orElse(0);
        return new LidarSource() {
            @Override
            public List<Rays> rays(TimeRange range, boolean withSamples) {
                return RayJoiner.join(screened.within(range), range, withSamples);
            }

            @Override
            public List<WindResult> winds(TimeRange range) {
                return byStart.subMap(range.start() - longest, range.end()).values().stream()
                        .flatMap(List::stream)
                        .filter(wind -> wind.window().end() > range.start())
                        .toList();
            }

            @Override
            public Fluxes.Stability stability(long time) {
                return stability;
            }

            @Override
            public Set<Reason> excluded(TimeRange range) {
                return exclusions.during(range);
            }
        };
    }

    private static void check(Probe probe) {
        Arguments.within("gateLength", probe.gateLength(), 1, 1000, "m");
        Arguments.within("pulseWidth", probe.pulseWidth(), 1e-8, 5e-6, "s");
        Arguments.within("dwell", probe.dwell(), 0.001, 600, "s");
        Arguments.within("pulses", probe.pulses(), 1, 1e7, "in a ray");
        Arguments.within("pointsPerGate", probe.pointsPerGate(), 1, 4096, "points");
        Arguments.within("nyquist", probe.nyquist(), 1, 200, "m/s");
        Arguments.within("spectralWidth", probe.spectralWidth(), 0.1, 20, "m/s");
    }

    private static void checkRays(Rays rays) {
        Arguments.sameLength("azimuths", rays.azimuths().length, "times", rays.size());
        Arguments.sameLength("elevations", rays.elevations().length, "times", rays.size());
        requireRising("times", rays.size(), i -> rays.times()[i]);
        for (int i = 0; i < rays.size(); i++) {
            Arguments.within("an azimuth", rays.azimuths()[i], 0, 360, "degrees");
            Arguments.within("an elevation", rays.elevations()[i], -90, 90, "degrees");
        }
    }

    /** Refuses times and angles that are in range, but can only be in another unit. */
    private static void checkUnits(Rays rays) {
        double step = Ranks.median(IntStream.range(1, rays.size())
                .mapToDouble(i -> rays.times()[i] - rays.times()[i - 1])
                .toArray());
        Arguments.require(
                !(step < rays.probe().dwell() / 2),
                "the rays are " + step + " apart in time, which is less than their dwell; times must be in seconds");
        DoubleSummaryStatistics azimuths =
                Arrays.stream(Series.slice(rays.azimuths(), 0, rays.size())).summaryStatistics();
        double highest = Arrays.stream(Series.slice(rays.elevations(), 0, rays.size()))
                .max()
                .orElse(0);
        boolean small = azimuths.getMax() < 2 * Math.PI + 0.01 && highest < Math.PI / 2 + 0.01;
        Arguments.require(
                !(small && (highest > Math.PI / 2 - 0.01 || azimuths.getMax() - azimuths.getMin() > 0.5)),
                "the angles reach only " + azimuths.getMax() + " in azimuth and " + highest
                        + " in elevation; they must be in degrees, not radians");
    }

    private static void checkGates(Rays rays) {
        Arguments.require(rays.gates() > 0, "the rays have no gates");
        requireRising("ranges", rays.gates(), i -> rays.ranges()[i]);
        Arguments.within("snrThreshold", rays.snrThreshold(), 0, 100, "as a linear ratio, not in dB");
        Arguments.sameLength(
                "velocity, whose first index is the gate,", rays.velocity().length, "ranges", rays.gates());
        Arguments.sameLength("snr, whose first index is the gate,", rays.snr().length, "ranges", rays.gates());
        for (int gate = 0; gate < rays.gates(); gate++) {
            Arguments.sameLength("velocity[" + gate + "]", rays.velocity()[gate].length, "times", rays.size());
            Arguments.sameLength("snr[" + gate + "]", rays.snr()[gate].length, "times", rays.size());
            double snr = Arguments.median(rays.snr()[gate]);
            Arguments.require(
                    !(snr < LEAST_SNR),
                    "the median of snr[" + gate + "] is " + snr + ", but must be a linear ratio, not in dB");
        }
    }

    private static void requireRising(String name, int count, IntToDoubleFunction values) {
        for (int i = 0; i < count; i++) {
            double value = values.applyAsDouble(i);
            if (!Double.isFinite(value) || (i > 0 && value <= values.applyAsDouble(i - 1))) {
                throw new IllegalArgumentException(name + " must rise, but that at index " + i + " is " + value);
            }
        }
    }

    private static FloatBuffer byRay(float[][] byGate, int from, int to) {
        FloatBuffer values = FloatBuffer.allocate((to - from) * byGate.length);
        for (int ray = from; ray < to; ray++) {
            for (float[] gate : byGate) {
                values.put(gate[ray]);
            }
        }
        return values.flip();
    }
}
