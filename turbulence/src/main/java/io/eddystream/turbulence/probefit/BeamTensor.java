package io.eddystream.turbulence.probefit;

import com.github.benmanes.caffeine.cache.Cache;
import io.eddystream.turbulence.numerics.Caches;
import java.util.stream.IntStream;

/**
 * {@link MannTensor} for the velocity along one beam, tabulated over wave vectors. Their directions lie on rings around
 * the beam, and a spoke is one position on a ring. The rings are densest near the plane normal to the beam, because a
 * range gate averages away every short wave outside that plane.
 */
final class BeamTensor {
    static final int RINGS = 26;
    static final int SPOKES = 32;

    /** kL at the first node. The nodes are {@link Shapes#LOG_STEP} apart. */
    static final double FIRST = 1e-3;
    /** Beyond the last node, at kL = 100, the shear no longer matters and the density is constant. */
    static final int NODES = 51;

    /** Radians. The rings are evenly spaced further than this from the normal plane, and in a constant ratio within. */
    private static final double EVEN_BEYOND = 0.6;

    private static final double[] KL = IntStream.range(0, NODES)
            .mapToDouble(node -> FIRST * Math.exp(node * Shapes.LOG_STEP))
            .toArray();
    private static final double[] LIFETIMES = IntStream.range(0, NODES)
            .mapToDouble(i -> MannTensor.lifetime(KL[i]))
            .toArray();

    /** The cached tables. Each takes 1.7 MB, and a scan at one elevation needs 13. */
    private static final Cache<Direction, BeamTensor> CACHE = Caches.ofSize(28);

    /** By [ring][spoke][node and Γ]. */
    private final float[][][] density = new float[RINGS][SPOKES][NODES * Shapes.SHEARS];

    /**
     * A beam's direction in degrees.
     *
     * @param azimuth from downwind, anticlockwise
     */
    record Direction(double azimuth, double elevation) {
        Vec axis() {
            return Vec.toward(90 - azimuth, elevation);
        }

        /** The first spoke, which is normal to the beam in the beam's vertical plane and points forward. */
        Vec forward() {
            return Vec.toward(90 - azimuth, elevation - 90);
        }

        /** The horizontal spoke, a quarter turn from the first. */
        Vec left() {
            return Vec.toward(-azimuth, 0);
        }
    }

    static BeamTensor of(Direction direction) {
        return CACHE.get(direction, BeamTensor::new);
    }

    private BeamTensor(Direction direction) {
        Vec axis = direction.axis();
        for (int ring = 0; ring < RINGS; ring++) {
            double along = cosine(ring);
            double across = Math.sqrt(1 - along * along);
            for (int spoke = 0; spoke < SPOKES; spoke++) {
                double angle = 2 * Math.PI * spoke / SPOKES;
                Vec wave = axis.times(along)
                        .plus(across * Math.cos(angle), direction.forward())
                        .plus(across * Math.sin(angle), direction.left());
                fill(wave, axis, density[ring][spoke]);
            }
        }
    }

    private static void fill(Vec wave, Vec axis, float[] row) {
        for (int node = 0; node < NODES; node++) {
            for (int shear = 0; shear < Shapes.SHEARS; shear++) {
                double beta = Shapes.shear(shear) * LIFETIMES[node];
                row[node * Shapes.SHEARS + shear] = (float) MannTensor.density(wave, KL[node], beta, axis);
            }
        }
    }

    /** The cosine of the angle between a ring's waves and the beam. Ring 0 is the nearest to the normal plane. */
    static double cosine(double ring) {
        double growth = Math.expm1(Math.PI / 2 / EVEN_BEYOND) * Math.exp((ring + 0.5 - RINGS) * Shapes.LOG_STEP);
        return Math.sin(EVEN_BEYOND * Math.log1p(growth));
    }

    /** Steradians of a ring and of its mirror image. */
    static double solidAngle(int ring) {
        return 4 * Math.PI * (cosine(ring + 0.5) - cosine(ring - 0.5));
    }

    /** {@link MannTensor#density} by node and Γ. The array is shared. */
    float[] density(int ring, int spoke) {
        return density[ring][spoke];
    }
}
