package io.eddystream.simulator;

import static io.eddystream.simulator.Vectors.dot;

/** Waves in air that is the same at every gate. */
final class UniformProjection implements WaveProjection {
    private final LocalAir air;
    private final RayGeometry[] looks;
    private final GatePhasors phasors;
    private final int gates;
    private final double[] carrier = new double[3];
    private final double[][] amplitude = new double[2][3];

    UniformProjection(Lidar lidar, LocalAir air, RayGeometry[] looks) {
        this.air = air;
        this.looks = looks;
        phasors = new GatePhasors(lidar);
        gates = lidar.gates().count();
    }

    @Override
    public void add(Wave wave, LineSums sums) {
        air.carrier(wave, carrier);
        air.amplitude(wave, wave.k, wave.volume, amplitude);
        double frequency = dot(wave.k, carrier);
        double rounded = sums.rounded(frequency);
        int line = sums.line(frequency);
        for (RayGeometry look : looks) {
            if (phasors.see(wave.k, frequency, rounded, look, 0, gates)) {
                double real = dot(amplitude[0], look.beam());
                double imaginary = dot(amplitude[1], look.beam());
                for (int g = 0; g < gates; g++) {
                    sums.addProduct(
                            line, look.index(), g, real, imaginary, phasors.values[2 * g], phasors.values[2 * g + 1]);
                }
            }
        }
    }
}
