package io.eddystream.turbulence.probefit;

import com.github.benmanes.caffeine.cache.Cache;
import io.eddystream.turbulence.numerics.Caches;

/**
 * The variance that a gate's range weight averages away, for ε = 1 m²/s³ and every one of the {@link Shapes}. It is
 * summed over the waves that are lost. The difference of the variances at a point and in the gate would be far less
 * precise, since both hold the large eddies.
 */
final class RangeLoss {
    /** Each takes half a kB. */
    private static final Cache<Key, float[]> CACHE = Caches.ofSize(2000);

    /** The nodes of wavenumber that are summed. They end at 2000 rad/m, where even the first ring is all lost. */
    private static final int NODES = 71;

    private RangeLoss() {}

    private record Key(ProbeSpectra.Gate gate, BeamTensor.Direction beam) {}

    /** By shape, m²/s². The array is shared. */
    static float[] of(ProbeSpectra.Gate gate, BeamTensor.Direction beam) {
        return CACHE.get(new Key(gate, beam), RangeLoss::integrate);
    }

    private static float[] integrate(Key key) {
        BeamTensor tensor = BeamTensor.of(key.beam);
        float[] loss = new float[Shapes.COUNT];
        for (int ring = 0; ring < BeamTensor.RINGS; ring++) {
            float[] density = new float[BeamTensor.NODES * Shapes.SHEARS];
            for (int spoke = 0; spoke < BeamTensor.SPOKES; spoke++) {
                RowSums.add(tensor.density(ring, spoke), 1.0 / BeamTensor.SPOKES, density);
            }
            addRing(key.gate, BeamTensor.cosine(ring), BeamTensor.solidAngle(ring), density, loss);
            // The rings between the first and the normal plane are like the first, each with a smaller q and area.
            for (int inner = 1; ring == 0 && inner <= BeamTensor.RINGS; inner++) {
                double shrink = Math.exp(-inner * Shapes.LOG_STEP);
                addRing(key.gate, shrink * BeamTensor.cosine(0), shrink * BeamTensor.solidAngle(0), density, loss);
            }
        }
        return loss;
    }

    /** @param density by node of kL and Γ */
    private static void addRing(
            ProbeSpectra.Gate gate, double cosine, double solidAngle, float[] density, float[] loss) {
        for (int node = 0; node < NODES; node++) {
            double wavenumber = ProbeSpectra.wavenumber(node);
            // The last node stands for all shorter waves too, whose variances form a geometric series.
            double width = node < NODES - 1 ? Shapes.LOG_STEP : Shapes.LOG_STEP / -Math.expm1(-Shapes.LOG_STEP * 2 / 3);
            double weight =
                    solidAngle * width * Math.pow(wavenumber, -2.0 / 3) * (1 - gate.filter(wavenumber * cosine));
            for (int length = 0; length < Shapes.LENGTHS; length++) {
                int row = Math.min(BeamTensor.NODES - 1, node + length * Shapes.STEPS_PER_LENGTH) * Shapes.SHEARS;
                for (int shear = 0; shear < Shapes.SHEARS; shear++) {
                    loss[Shapes.of(length, shear)] += (float) weight * density[row + shear];
                }
            }
        }
    }
}
