package io.eddystream.turbulence.api;

import io.eddystream.turbulence.lidar.Probe;
import io.eddystream.turbulence.qc.Folds;
import io.eddystream.turbulence.qc.LidarChecks;
import io.eddystream.turbulence.qc.WeakSamples;
import java.nio.FloatBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Quality control of a lidar's block. Near gates and those on hard targets are removed, and bad samples become NaN.
 *
 * @param checks the tests of each sample; where their SNR threshold is NaN, the rays' own threshold is used,
 *     and the weaker samples that are {@linkplain WeakSamples sound} are kept
 * @param minRange m; a gate whose centre is nearer is removed
 * @param hardTargets m along the beam; a gate that holds one of these ranges is removed
 * @param foldStep in Nyquist velocities; a persistent jump of this size along a ray is taken as velocity folding
 *     (aliasing)
 */
public record LidarScreening(LidarChecks checks, double minRange, List<Double> hardTargets, double foldStep) {
    public static final LidarScreening DEFAULT =
            new LidarScreening(withThreshold(LidarChecks.DEFAULT, Double.NaN), 0, List.of(), 1.5);

    /**
     * The gates that are kept. Samples lie ray after ray.
     *
     * @param snrThreshold dB, as it was applied
     * @param faults each sample's {@link io.eddystream.turbulence.qc.Fault#code}
     */
    public record Screened(float[] ranges, float[] velocity, float[] snr, double snrThreshold, byte[] faults) {}

    public LidarScreening {
        Arguments.within("minRange", minRange, 0, 10_000, "m");
        Arguments.within("foldStep", foldStep, 1, 10, "Nyquist velocities");
    }

    /** Screens a block, without changing it. The result is empty if no gate is kept. */
    public Optional<Screened> apply(RayBlock block) {
        Probe probe = block.gates.probe();
        float[] ranges = block.gates.rangeArray();
        int[] gates = LidarChecks.usableGates(ranges, probe.gateLength(), minRange, hardTargets);
        if (gates.length == 0) {
            return Optional.empty();
        }
        float[] velocity = select(block.velocity, ranges.length, gates);
        float[] snr = select(block.snr, ranges.length, gates);
        boolean isStrict = !Double.isNaN(checks.snrThreshold());
        double threshold = isStrict ? checks.snrThreshold() : block.gates.snrThreshold();
        BitSet sound = isStrict
                ? new BitSet()
                : WeakSamples.sound(block.azimuths, block.elevations, velocity, snr, threshold, gatesApart(block));
        byte[] faults = withThreshold(checks, threshold).apply(block.azimuths, block.elevations, velocity, snr, sound);
        if (probe.nyquist() > 0) {
            Folds.remove(velocity, gates.length, foldStep * probe.nyquist(), faults);
        }
        return Optional.of(
                new Screened(select(FloatBuffer.wrap(ranges), ranges.length, gates), velocity, snr, threshold, faults));
    }

    /** The block after {@link #apply}. */
    Optional<RayBlock> screen(RayBlock block) {
        return apply(block)
                .map(kept -> new RayBlock(
                        block.minute,
                        block.micros,
                        block.azimuths,
                        block.elevations,
                        new RayBlock.Gates(block.gates.probe(), FloatBuffer.wrap(kept.ranges), kept.snrThreshold),
                        FloatBuffer.wrap(kept.velocity),
                        FloatBuffer.wrap(kept.snr)));
    }

    /** A copy that drops every sample under this many decibels. */
    LidarScreening withSnrThreshold(double decibels) {
        return new LidarScreening(withThreshold(checks, decibels), minRange, hardTargets, foldStep);
    }

    /** The number of gates from one to the nearest that does not overlap it. */
    private static int gatesApart(RayBlock block) {
        FloatBuffer ranges = block.gates.ranges();
        double spacing = ranges.limit() > 1 ? ranges.get(1) - ranges.get(0) : Double.POSITIVE_INFINITY;
        return (int) Math.max(1, Math.round(block.gates.probe().gateLength() / spacing));
    }

    private static LidarChecks withThreshold(LidarChecks checks, double decibels) {
        return new LidarChecks(decibels, checks.fastest(), checks.spikes(), checks.profileFloor());
    }

    /** Copies the given gates of every ray. Adjacent gates are copied together. */
    private static float[] select(FloatBuffer values, int gatesPerRay, int[] gates) {
        int rays = values.remaining() / gatesPerRay;
        float[] selected = new float[rays * gates.length];
        for (int first = 0, end = 1; first < gates.length; first = end++) {
            while (end < gates.length && gates[end] == gates[end - 1] + 1) {
                end++;
            }
            for (int ray = 0; ray < rays; ray++) {
                values.get(ray * gatesPerRay + gates[first], selected, ray * gates.length + first, end - first);
            }
        }
        return selected;
    }
}
