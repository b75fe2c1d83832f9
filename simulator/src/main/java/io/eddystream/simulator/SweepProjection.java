package io.eddystream.simulator;

import static io.eddystream.simulator.Vectors.dot;

import java.util.List;

/**
 * Waves in a cone or a sector, in air that changes with height. Such a scan sees mostly the structure in space, so a
 * wave keeps its wave vector at all heights, with the amplitude of each gate's own tensor.
 *
 * <p>The wave is cut into overlapping layers of independent phase, each carried by the air at its middle. The squares of
 * their weights add up to 1. Layers are about two wavelengths apart, so that they add only 2 % or so to the squared
 * differences between gates. Short waves thus travel with the wind of their height, and long ones with that of a depth.
 */
final class SweepProjection implements WaveProjection {
    /** The distance between layers, times the wavenumber. */
    private static final double LAYER_RADIANS = 12;

    private final LocalAir typical;
    private final List<GateColumn> columns;
    private final GatePhasors phasors;
    private final int gates;

    /** The probe makes gates coherent over its length, so shorter waves than this wavenumber's get no thinner layers. */
    private final double shortest;

    private final double[] carrier = new double[3];
    private final double[] k = new double[3];
    private final double[][][] amplitude;
    private final double[][][] weighted;

    /** Each gate's height, in layers. */
    private final double[] level;

    SweepProjection(Lidar lidar, LocalAir typical, List<GateColumn> columns) {
        this.typical = typical;
        this.columns = columns;
        phasors = new GatePhasors(lidar);
        gates = lidar.gates().count();
        shortest = 2 / lidar.optics().probeLength();
        amplitude = new double[gates][2][3];
        weighted = new double[gates][2][3];
        level = new double[gates];
    }

    @Override
    public void add(Wave wave, LineSums sums) {
        double depth = LAYER_RADIANS / Math.min(wave.size(), shortest);
        for (GateColumn column : columns) {
            for (int g = 0; g < gates; g++) {
                LocalAir air = column.air()[g];
                double veer = air.veerFrom(typical);
                Vectors.turn(wave.k, veer, k);
                air.amplitude(wave, k, wave.volume, amplitude[g]);
                Vectors.turn(amplitude[g][0], -veer, amplitude[g][0]);
                Vectors.turn(amplitude[g][1], -veer, amplitude[g][1]);
                level[g] = column.heights()[g] / depth + wave.layerOffset;
            }
            column.smooth(amplitude, wave.size());
            long lowest = (long) Math.floor(Math.min(level[0], level[gates - 1]));
            for (long layer = lowest; layer < Math.max(level[0], level[gates - 1]) + 1; layer++) {
                addLayer(wave, column, layer, sums);
            }
        }
    }

    private void addLayer(Wave wave, GateColumn column, long layer, LineSums sums) {
        int from = gates;
        int to = 0;
        int nearest = 0;
        double cos = WaveMath.cos(layer * wave.layerPhase);
        double sin = WaveMath.sin(layer * wave.layerPhase);
        for (int g = 0; g < gates; g++) {
            double distance = Math.abs(level[g] - layer);
            if (distance < 1) {
                from = Math.min(from, g);
                to = g + 1;
                nearest = g == from || distance < Math.abs(level[nearest] - layer) ? g : nearest;
                double weight = WaveMath.cos(Math.PI / 2 * distance);
                for (int i = 0; i < 3; i++) {
                    weighted[g][0][i] = weight * (cos * amplitude[g][0][i] - sin * amplitude[g][1][i]);
                    weighted[g][1][i] = weight * (sin * amplitude[g][0][i] + cos * amplitude[g][1][i]);
                }
            }
        }
        if (from < to) {
            LocalAir air = column.air()[nearest];
            air.carrier(wave, carrier);
            Vectors.turn(carrier, -air.veerFrom(typical), carrier);
            addRays(wave, dot(wave.k, carrier), column.looks(), from, to, sums);
        }
    }

    private void addRays(Wave wave, double frequency, List<RayGeometry> looks, int from, int to, LineSums sums) {
        double rounded = sums.rounded(frequency);
        int line = sums.line(frequency);
        for (RayGeometry look : looks) {
            if (phasors.see(wave.k, frequency, rounded, look, from, to)) {
                for (int g = from; g < to; g++) {
                    double real = dot(weighted[g][0], look.beam());
                    double imaginary = dot(weighted[g][1], look.beam());
                    sums.addProduct(
                            line, look.index(), g, real, imaginary, phasors.values[2 * g], phasors.values[2 * g + 1]);
                }
            }
        }
    }
}
