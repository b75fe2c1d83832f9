package io.eddystream.turbulence.qc;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The tests of a lidar's samples, made on a minute or so at a time. When the lidar mistakes a peak of noise for its
 * signal, the velocity falls anywhere in the band whatever the SNR says, so a spike test follows the SNR test.
 *
 * @param snrThreshold dB
 * @param fastest m/s of radial velocity
 * @param spikes the rule, or null for no test
 * @param profileFloor m/s, the spike rule's floor along a ray, where shear causes real jumps
 */
public record LidarChecks(
        double snrThreshold, double fastest, @Nullable SpikeRule spikes, double profileFloor) {

    public static final LidarChecks DEFAULT = new LidarChecks(-20, 100, SpikeRule.LIDAR, 3);

    /**
     * The gates that are neither too near nor on a hard target.
     *
     * @param ranges m to each gate's centre
     * @param gateLength m that a gate averages
     * @param nearest m; a gate whose centre is nearer is dropped
     * @param targets m to each hard target; every gate that holds one is dropped
     */
    public static int[] usableGates(float[] ranges, double gateLength, double nearest, List<Double> targets) {
        return IntStream.range(0, ranges.length)
                .filter(gate -> ranges[gate] >= nearest && !holdsAny(ranges[gate], gateLength, targets))
                .toArray();
    }

    private static boolean holdsAny(float range, double gateLength, List<Double> targets) {
        for (double target : targets) {
            if (Math.abs(range - target) <= gateLength / 2) {
                return true;
            }
        }
        return false;
    }

    /**
     * Turns the bad velocities into NaN. Samples lie ray after ray.
     *
     * @param snr linear; when all are NaN the file has none, and the test is left out
     * @return each sample's {@link Fault#code}
     */
    public byte[] apply(float[] azimuths, float[] elevations, float[] velocity, float[] snr) {
        return apply(azimuths, elevations, velocity, snr, new BitSet());
    }

    /** The same, but the given samples, such as those of {@link WeakSamples#sound}, pass the SNR test. */
    public byte[] apply(float[] azimuths, float[] elevations, float[] velocity, float[] snr, BitSet spared) {
        byte[] faults = new byte[velocity.length];
        boolean hasSnr = IntStream.range(0, snr.length).anyMatch(i -> !Float.isNaN(snr[i]));
        float weakest = (float) Math.pow(10, snrThreshold / 10);
        for (int i = 0; i < velocity.length; i++) {
            if (hasSnr && !(snr[i] >= weakest) && !spared.get(i)) {
                faults[i] = (Float.isNaN(snr[i]) ? Fault.MISSING : Fault.LOW_SNR).code();
                velocity[i] = Float.NaN;
            } else if (!(Math.abs(velocity[i]) <= fastest)) {
                faults[i] = (Float.isNaN(velocity[i]) ? Fault.MISSING : Fault.LIMITS).code();
                velocity[i] = Float.NaN;
            }
        }
        if (spikes != null && velocity.length > 0 && removeSpikes(spikes, azimuths, elevations, velocity) > 0) {
            for (int i = 0; i < velocity.length; i++) {
                if (Float.isNaN(velocity[i]) && faults[i] == 0) {
                    faults[i] = Fault.SPIKE.code();
                }
            }
        }
        return faults;
    }

    private int removeSpikes(SpikeRule rule, float[] azimuths, float[] elevations, float[] velocity) {
        int rays = azimuths.length;
        int gates = velocity.length / rays;
        RaySeries raySeries = RaySeries.of(azimuths, elevations);
        int removed = acrossRays(new Despiker(rule, false, rays), raySeries.beams(), gates, velocity)
                + acrossRays(new Despiker(rule, true, rays), raySeries.sweeps(), gates, velocity);
        Despiker profile = new Despiker(rule.withFloor(profileFloor), true, gates);
        int[] slots = IntStream.range(0, gates).toArray();
        for (int ray : raySeries.isolated()) {
            removed += profile.remove(velocity, ray * gates, slots);
        }
        return removed;
    }

    private static int acrossRays(Despiker despiker, List<int[]> raySeries, int gates, float[] velocity) {
        int removed = 0;
        for (int[] series : raySeries) {
            int[] slots = Arrays.stream(series).map(ray -> ray * gates).toArray();
            for (int gate = 0; gate < gates; gate++) {
                removed += despiker.remove(velocity, gate, slots);
            }
        }
        return removed;
    }
}
