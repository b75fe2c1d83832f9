package io.eddystream.qc;

import io.eddystream.platform.conflicts.SpotChecks;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.MetBlock;
import io.eddystream.schemas.NamedCount;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.RayGroup;
import io.eddystream.schemas.SampleFlag;
import io.eddystream.schemas.Screening;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.schemas.SpotCheck;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Counts what the tests did to one block, so that no other service has to decode the samples to know it. */
final class ScreeningCounter {
    /** The name under which near gates and hard targets count. They are removed from the block, and have no flag. */
    private static final String RANGE = "range";

    private static final int FLAG_VALUES = 256;

    /** In seconds. */
    private static final float LONGEST_READING = 86_400;

    private final BlockId id;
    private final List<SpotCheck> checks;
    private final SortedMap<String, Long> dropped = new TreeMap<>();
    private final SortedMap<String, Long> flagged = new TreeMap<>();
    private final SortedMap<String, Long> rays = new TreeMap<>();
    private long samples;
    private double start = Double.POSITIVE_INFINITY;
    private double end = Double.NEGATIVE_INFINITY;

    private ScreeningCounter(BlockId id, List<SpotCheck> checks) {
        this.id = id;
        this.checks = checks;
    }

    /** Takes a sonic's spot checks. Call it before the tests, which change the block. */
    static ScreeningCounter before(SonicBlock raw) {
        return new ScreeningCounter(raw.getId(), SpotChecks.of(raw));
    }

    /** The counts of a sonic's block, once it is screened; empty if it has no samples. */
    Optional<Screening> after(SonicBlock screened) {
        samples = Packed.count(screened.getTimes());
        cover(screened.getTimes(), 1 / screened.getRate());
        countFlags(screened.getFlags(), screened.getW());
        return result(Math.round((end - start) * screened.getRate()));
    }

    /** Counts a lidar's rays and samples. Call it before the tests, which change the block. */
    static ScreeningCounter before(LidarBlock raw) {
        ScreeningCounter counter = new ScreeningCounter(raw.getId(), SpotChecks.of(raw));
        for (RayGroup group : raw.getGroups()) {
            counter.samples += Packed.count(group.getVelocity());
            counter.cover(group.getTimes(), group.getDwell());
            Pointing.count(Packed.floats(group.getAzimuths()), Packed.floats(group.getElevations()), counter.rays);
        }
        return counter;
    }

    /** The counts of the block that {@link #before} was given, once it is screened; empty if it had no samples. */
    Optional<Screening> after(LidarBlock screened) {
        long removed = samples;
        for (RayGroup group : screened.getGroups()) {
            removed -= Packed.count(group.getVelocity());
            countFlags(group.getFlags(), group.getVelocity());
        }
        if (removed > 0) {
            dropped.put(RANGE, removed);
        }
        return result(samples);
    }

    /**
     * The counts of a weather station's block; empty if it has no readings.
     *
     * @param rainThreshold the millimetres above which a reading is rain
     */
    static Optional<Screening> of(MetBlock block, float rainThreshold) {
        ScreeningCounter counter = new ScreeningCounter(block.getId(), List.of());
        float[] intervals = Packed.floats(block.getIntervals());
        float[] rain = Packed.floats(block.getRain());
        List<float[]> quantities = Stream.of(
                        block.getRain(),
                        block.getPressure(),
                        block.getTemperature(),
                        block.getWindSpeed(),
                        Objects.requireNonNullElse(block.getWindDirection(), Packed.empty()))
                .map(Packed::floats)
                .filter(values -> values.length > 0)
                .toList();
        counter.samples = intervals.length;
        counter.start = 0;
        counter.end = 0;
        for (int reading = 0; reading < intervals.length; reading++) {
            int i = reading;
            counter.end += intervals[i] > 0 ? Math.min(intervals[i], LONGEST_READING) : 0;
            if (quantities.stream().allMatch(values -> Float.isNaN(values[i]))) {
                counter.dropped.merge("missing", 1L, Long::sum);
            }
            if (rain.length > 0) {
                String gauge = Float.isNaN(rain[i]) ? "rain-missing" : rain[i] > rainThreshold ? "rain" : "dry";
                counter.flagged.merge(gauge, 1L, Long::sum);
            }
        }
        return counter.result(counter.samples);
    }

    private void cover(ByteBuffer packedTimes, double secondsEach) {
        IntBuffer micros = Packed.view(packedTimes).asIntBuffer();
        if (micros.hasRemaining()) {
            start = Math.min(start, micros.get(0) / 1e6);
            end = Math.max(end, micros.get(micros.limit() - 1) / 1e6 + secondsEach);
        }
    }

    /** A flagged sample was dropped if its value is NaN. */
    private void countFlags(ByteBuffer flags, ByteBuffer packedValues) {
        FloatBuffer values = Packed.view(packedValues).asFloatBuffer();
        int[] lost = new int[FLAG_VALUES];
        int[] kept = new int[FLAG_VALUES];
        for (int i = 0; i < flags.remaining(); i++) {
            int flag = Byte.toUnsignedInt(flags.get(flags.position() + i));
            if (flag != 0) {
                (Float.isNaN(values.get(i)) ? lost : kept)[flag]++;
            }
        }
        addByTest(lost, dropped);
        addByTest(kept, flagged);
    }

    private static void addByTest(int[] samplesByFlags, Map<String, Long> byTest) {
        for (int flags = 1; flags < FLAG_VALUES; flags++) {
            if (samplesByFlags[flags] > 0) {
                for (String test : SampleFlag.labels(flags)) {
                    byTest.merge(test, (long) samplesByFlags[flags], Long::sum);
                }
            }
        }
    }

    private Optional<Screening> result(long expected) {
        if (samples == 0) {
            return Optional.empty();
        }
        return Optional.of(new Screening(
                id.getSite(),
                id.getInstrument(),
                id.getMinute(),
                id.getSource(),
                id.getPart(),
                Math.round(1000 * (end - start)),
                samples,
                Math.max(0, expected - samples),
                listed(dropped),
                listed(flagged),
                listed(rays),
                id.getReadWith(),
                checks));
    }

    private static List<NamedCount> listed(SortedMap<String, Long> counts) {
        return counts.entrySet().stream()
                .map(count -> new NamedCount(count.getKey(), count.getValue()))
                .toList();
    }
}
