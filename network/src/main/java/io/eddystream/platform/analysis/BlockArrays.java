package io.eddystream.platform.analysis;

import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.Packed;
import io.eddystream.schemas.RayGroup;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.turbulence.api.RayBlock;
import io.eddystream.turbulence.api.SonicMinute;
import io.eddystream.turbulence.lidar.Probe;
import io.eddystream.turbulence.sonic.SonicSeries;
import java.util.List;
import java.util.Objects;

/** Unpacks the blocks of the sample topics into the library's types. */
public final class BlockArrays {
    private BlockArrays() {}

    /** With its own copy of the samples. */
    public static SonicMinute of(SonicBlock block) {
        return new SonicMinute(
                block.getId().getMinute().toEpochMilli(),
                Packed.ints(block.getTimes()),
                new SonicSeries(
                        block.getRate(),
                        Packed.floats(block.getU()),
                        Packed.floats(block.getV()),
                        Packed.floats(block.getW()),
                        Packed.floats(block.getTemperature())),
                Packed.floats(block.getDiagnostic()),
                Objects.requireNonNullElse(block.getHeight(), Double.NaN),
                Objects.requireNonNullElse(block.getBearing(), Double.NaN));
    }

    /** One for each group of rays. */
    public static List<RayBlock> of(LidarBlock block) {
        return block.getGroups().stream().map(group -> of(block.getId(), group)).toList();
    }

    /** The samples are not copied. */
    public static RayBlock of(BlockId id, RayGroup group) {
        Probe probe = new Probe(
                group.getGateLength(),
                group.getPulseWidth(),
                group.getDwell(),
                group.getPulses(),
                group.getPointsPerGate(),
                group.getNyquist(),
                group.getSpectralWidth());
        return new RayBlock(
                id.getMinute().toEpochMilli(),
                Packed.ints(group.getTimes()),
                Packed.floats(group.getAzimuths()),
                Packed.floats(group.getElevations()),
                new RayBlock.Gates(probe, Packed.view(group.getRanges()).asFloatBuffer(), group.getSnrThreshold()),
                Packed.view(group.getVelocity()).asFloatBuffer(),
                Packed.view(group.getSnr()).asFloatBuffer());
    }
}
