package io.eddystream.schemas;

import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.time.Instant;

/** Checks what a schema cannot say about a block: that its arrays agree in length and its times lie in its minute. */
public final class Blocks {
    public static final int MICROS_PER_MINUTE = 60_000_000;
    /** The most bytes of samples that ingest puts in a block. Flags are added later, and Kafka stops at 1 MiB. */
    public static final int MAX_SAMPLE_BYTES = 768 * 1024;

    private static final Instant EARLIEST = Instant.parse("1900-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("2200-01-01T00:00:00Z");

    private Blocks() {}

    /** @throws IllegalArgumentException with the first fault found */
    public static void check(SonicBlock block) {
        int samples = times(block.getId(), block.getTimes());
        require(samples == 0 || (block.getRate() >= 0.01 && block.getRate() <= 1000), "a rate outside 0.01-1000 Hz");
        length("u", block.getU(), samples);
        length("v", block.getV(), samples);
        length("w", block.getW(), samples);
        length("temperature", block.getTemperature(), samples);
        optional("diagnostic", block.getDiagnostic(), samples);
    }

    /** @throws IllegalArgumentException with the first fault found */
    public static void check(LidarBlock block) {
        check(block.getId());
        for (RayGroup group : block.getGroups()) {
            int rays = times(block.getId(), group.getTimes());
            long samples = (long) rays * Packed.count(group.getRanges());
            length("azimuths", group.getAzimuths(), rays);
            length("elevations", group.getElevations(), rays);
            length("velocity", group.getVelocity(), samples);
            length("snr", group.getSnr(), samples);
            require(group.getDwell() > 0 && group.getGateLength() > 0, "a dwell or gate length that is not positive");
        }
    }

    /** @throws IllegalArgumentException with the first fault found */
    public static void check(MetBlock block) {
        int samples = times(block.getId(), block.getTimes());
        length("intervals", block.getIntervals(), samples);
        optional("rain", block.getRain(), samples);
        optional("pressure", block.getPressure(), samples);
        optional("temperature", block.getTemperature(), samples);
        optional("windSpeed", block.getWindSpeed(), samples);
        if (block.getWindDirection() != null) {
            optional("windDirection", block.getWindDirection(), samples);
        }
    }

    /** @throws IllegalArgumentException with the first fault found */
    public static void check(BlockId id) {
        require(id.getMinute().isAfter(EARLIEST) && id.getMinute().isBefore(LATEST), "a time outside 1900-2200");
        require(id.getMinute().toEpochMilli() % 60_000 == 0, "a start that is not a whole minute");
        require(id.getSource().length() <= 4096, "a source of over 4096 characters");
    }

    private static int times(BlockId id, ByteBuffer packed) {
        check(id);
        int count = Packed.count(packed);
        IntBuffer times = Packed.view(packed).asIntBuffer();
        int previous = 0;
        for (int i = 0; i < count; i++) {
            int time = times.get(i);
            require(time >= previous && time < MICROS_PER_MINUTE, "times that fall, or leave its minute");
            previous = time;
        }
        return count;
    }

    private static void optional(String name, ByteBuffer values, int expected) {
        if (values.hasRemaining()) {
            length(name, values, expected);
        }
    }

    private static void length(String name, ByteBuffer values, long expected) {
        int count = Packed.count(values);
        if (count != expected) {
            throw new IllegalArgumentException("the block has " + count + " values of " + name + ", not " + expected);
        }
    }

    private static void require(boolean condition, String fault) {
        if (!condition) {
            throw new IllegalArgumentException("the block has " + fault);
        }
    }
}
