package io.eddystream.turbulence.probefit;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;

/**
 * The spectra that a range gate measures as it moves through the air, for ε = 1 m²/s³ and every one of the
 * {@link Shapes}. They are tabulated over κ, the angular frequency divided by {@link GateMotion#speed}, so one table
 * serves every wind speed. The range weight is the true one: a box of the gate's length, smoothed by a Gaussian pulse.
 */
final class ProbeSpectra {
    /** rad/m at the first node. The nodes are {@link Shapes#LOG_STEP} apart, and end at 40 rad/m. */
    static final double FIRST = BeamTensor.FIRST / Shapes.SHORTEST;

    static final int NODES = PlaneSpectrum.NODES - (Shapes.LENGTHS - 1) * Shapes.STEPS_PER_LENGTH;

    // The parts of a table: the gate's own spectrum, and its cospectrum and quadrature spectrum with a further gate.
    static final int AUTO = 0;
    static final int CO = 1;
    static final int QUADRATURE = 2;

    /** Each part takes 30 kB. */
    private static final int MOST_PARTS = 1200;

    private static final double AVERAGED_AWAY = 1e-7;

    private static final LoadingCache<Key, ProbeSpectra> CACHE = Caffeine.newBuilder()
            .maximumWeight(MOST_PARTS)
            .<Key, ProbeSpectra>weigher((key, spectra) -> spectra.parts.length)
            .executor(Runnable::run)
            .build(ProbeSpectra::new);

    /** By [part][node][shape], m²/s² in each node. */
    private final float[][][] parts;

    /** By [part][shape]. */
    private final float[][] totals;

    /**
     * All lengths are in m.
     *
     * @param pulseLength Δp of the pulse's weight exp(-s² / Δp²)
     * @param separation from the gate to the further one; 0 if only the gate's own spectrum is wanted
     */
    record Gate(double length, double pulseLength, double separation) {
        /** The share of its variance that a wave keeps, at a wavenumber along the beam. */
        double filter(double q) {
            double half = q * length / 2;
            double box = half == 0 ? 1 : Math.sin(half) / half;
            return box * box * Math.exp(-q * q * pulseLength * pulseLength / 2);
        }
    }

    private record Key(Gate gate, GateMotion.Geometry geometry) {}

    static ProbeSpectra of(Gate gate, GateMotion.Geometry geometry) {
        return CACHE.get(new Key(gate, geometry));
    }

    private ProbeSpectra(Key key) {
        GateMotion.Geometry geometry = key.geometry;
        PlaneSpectrum plane =
                new PlaneSpectrum(BeamTensor.of(geometry.beam()), geometry.velocity(), geometry.sweeping());
        parts = new float[key.gate.separation > 0 ? 3 : 1][NODES][Shapes.COUNT];
        double[][] filters = filters(key.gate);
        float[] even = new float[PlaneSpectrum.NODES * Shapes.SHEARS];
        float[] odd = new float[even.length];
        for (int ratio = 0; ratio < PlaneSpectrum.RATIOS; ratio++) {
            float[] same = plane.density(true, ratio);
            float[] other = plane.density(false, ratio);
            for (int i = 0; i < even.length; i++) {
                even[i] = same[i] + other[i];
                odd[i] = same[i] - other[i];
            }
            for (int node = 0; node < NODES; node++) {
                double level = Shapes.LOG_STEP * Math.pow(wavenumber(node), -2.0 / 3);
                for (int part = 0; part < parts.length && filters[AUTO][node + ratio] > AVERAGED_AWAY; part++) {
                    add(part == QUADRATURE ? odd : even, node, level * filters[part][node + ratio], parts[part][node]);
                }
            }
        }
        totals = new float[parts.length][Shapes.COUNT];
        for (int part = 0; part < parts.length; part++) {
            for (float[] row : parts[part]) {
                RowSums.add(row, 1, totals[part]);
            }
        }
    }

    /** κ at a node, rad/m. */
    static double wavenumber(int node) {
        return FIRST * Math.exp(node * Shapes.LOG_STEP);
    }

    /** By [node][shape]. The arrays are shared. */
    float[][] part(int part) {
        return parts[part];
    }

    /** By shape, the sum of a part over all frequencies, m²/s². The array is shared. */
    float[] total(int part) {
        return totals[part];
    }

    /** By [part][node + ratio], the factor for waves of that q. */
    private static double[][] filters(Gate gate) {
        double[][] filters = new double[3][NODES + PlaneSpectrum.RATIOS];
        for (int i = 0; i < filters[AUTO].length; i++) {
            double q = wavenumber(i - PlaneSpectrum.UNIT_RATIO);
            filters[AUTO][i] = gate.filter(q);
            filters[CO][i] = filters[AUTO][i] * Math.cos(q * gate.separation);
            filters[QUADRATURE][i] = filters[AUTO][i] * Math.sin(q * gate.separation);
        }
        return filters;
    }

    private static void add(float[] byNode, int node, double weight, float[] byShape) {
        float factor = (float) weight;
        for (int length = 0; length < Shapes.LENGTHS; length++) {
            int from = (node + length * Shapes.STEPS_PER_LENGTH) * Shapes.SHEARS;
            int to = length * Shapes.SHEARS;
            for (int shear = 0; shear < Shapes.SHEARS; shear++) {
                byShape[to + shear] += factor * byNode[from + shear];
            }
        }
    }
}
