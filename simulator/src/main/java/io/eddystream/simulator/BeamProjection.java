package io.eddystream.simulator;

import static io.eddystream.simulator.Vectors.dot;

import java.util.List;

/**
 * Projects waves onto a few fixed beams, in air that changes with height. A wave has the same frequency at all heights,
 * which keeps the gates coherent. At each gate its wavenumber follows from that frequency and the local wind, and its
 * amplitude from the local spectral tensor. Its phase is the integral of that wavenumber along the beam.
 *
 * <p>Each gate therefore has the spectrum of its own air. Neighbouring gates have the coherence and phase of the air
 * between them, provided that it changes little over a gate. The phase between two beams is exact at the middle gate
 * only.
 */
final class BeamProjection implements WaveProjection {
    private final LocalAir typical;
    private final List<GateColumn> columns;
    private final RangeFilter weight;
    private final int gates;

    /** By ray and gate, the beam in the axes of the gate's wind. */
    private final double[][][] beams;

    private final double[] carrier = new double[3];
    private final double[] localCarrier = new double[3];
    private final double[][] k;
    private final double[][][] amplitude;
    private final double[] along;
    private final double[] phase;

    BeamProjection(Lidar lidar, LocalAir typical, List<GateColumn> columns, int rays) {
        this.typical = typical;
        this.columns = columns;
        weight = RangeFilter.of(lidar.optics());
        gates = lidar.gates().count();
        beams = new double[rays][gates][3];
        for (GateColumn column : columns) {
            for (RayGeometry look : column.looks()) {
                for (int g = 0; g < gates; g++) {
                    Vectors.turn(look.beam(), column.air()[g].veerFrom(typical), beams[look.index()][g]);
                }
            }
        }
        k = new double[gates][3];
        amplitude = new double[gates][2][3];
        along = new double[gates];
        phase = new double[gates];
    }

    @Override
    public void add(Wave wave, LineSums sums) {
        typical.carrier(wave, carrier);
        double frequency = dot(wave.k, carrier);
        for (GateColumn column : columns) {
            for (int g = 0; g < gates; g++) {
                adapt(wave, frequency, column.air()[g], g);
            }
            column.smooth(amplitude, wave.size());
            for (RayGeometry look : column.looks()) {
                addRay(look, frequency, sums);
            }
        }
    }

    /** Stretches the wave along the advection velocity at a gate, until it has the required frequency there too. */
    private void adapt(Wave wave, double frequency, LocalAir air, int gate) {
        air.carrier(wave, localCarrier);
        double speedSquared = dot(localCarrier, localCarrier);
        System.arraycopy(wave.k, 0, k[gate], 0, 3);
        Vectors.add(k[gate], (frequency - dot(wave.k, localCarrier)) / speedSquared, localCarrier);
        double jacobian = Math.abs(dot(carrier, localCarrier)) / speedSquared;
        air.amplitude(wave, k[gate], jacobian * wave.volume, amplitude[gate]);
    }

    private void addRay(RayGeometry look, double frequency, LineSums sums) {
        double[][] beam = beams[look.index()];
        for (int g = 0; g < gates; g++) {
            along[g] = dot(k[g], beam[g]);
            phase[g] = g == 0 ? 0 : phase[g - 1] + (along[g - 1] + along[g]) / 2 * look.spacing();
        }
        int middle = gates / 2;
        double start =
                along[middle] * look.range(middle) - phase[middle] - look.delay(k[middle], sums.rounded(frequency));
        int line = sums.line(frequency);
        for (int g = 0; g < gates; g++) {
            double dwellGain = WaveMath.sinc(
                    look.phaseGainedBySweep(k[g], beam[g]) * look.range(g) - look.phaseLostToWind(k[g], frequency));
            double gain = weight.gain(along[g]) * dwellGain;
            double cos = gain * WaveMath.cos(start + phase[g]);
            double sin = gain * WaveMath.sin(start + phase[g]);
            sums.addProduct(
                    line, look.index(), g, dot(amplitude[g][0], beam[g]), dot(amplitude[g][1], beam[g]), cos, sin);
        }
    }
}
