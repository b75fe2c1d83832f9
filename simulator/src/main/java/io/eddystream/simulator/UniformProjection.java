package io.eddystream.simulator;

import static io.eddystream.simulator.Vectors.dot;

/** Waves in air that is the same at every gate. Averaging over the pulse, the gate and the dwell only scales a wave. */
final class UniformProjection implements WaveProjection {
    private final LocalAir air;
    private final Look[] looks;
    private final RangeWeight weight;
    private final int gates;
    private final double[] carrier = new double[3];
    private final double[][] amplitude = new double[2][3];

    UniformProjection(Lidar lidar, LocalAir air, Look[] looks) {
        this.air = air;
        this.looks = looks;
        weight = RangeWeight.of(lidar.optics());
        gates = lidar.gates().count();
    }

    @Override
    public void add(Wave wave, LineSums sums) {
        air.carrier(wave, carrier);
        air.amplitude(wave, wave.k, wave.volume, amplitude);
        double frequency = dot(wave.k, carrier);
        double rounded = sums.rounded(frequency);
        int start = sums.offset(frequency);
        double[] values = sums.values();
        for (Look look : looks) {
            double along = dot(wave.k, look.beam());
            double gain = weight.gain(along);
            if (gain != 0) {
                double phase = along * look.first() - look.delay(wave.k, rounded);
                double cos = gain * Waves.cos(phase);
                double sin = gain * Waves.sin(phase);
                double real = dot(amplitude[0], look.beam());
                double imaginary = dot(amplitude[1], look.beam());
                double re = real * cos - imaginary * sin;
                double im = real * sin + imaginary * cos;
                double stepCos = Waves.cos(along * look.spacing());
                double stepSin = Waves.sin(along * look.spacing());
                double blown = look.blown(wave.k, frequency);
                double swept = look.swept(wave.k, look.beam());
                int at = start + 2 * gates * look.index();
                for (int g = 0; g < gates; g++) {
                    double dwellGain = Waves.sinc(swept * look.range(g) - blown);
                    values[at + 2 * g] += dwellGain * re;
                    values[at + 2 * g + 1] += dwellGain * im;
                    double next = re * stepCos - im * stepSin;
                    im = re * stepSin + im * stepCos;
                    re = next;
                }
            }
        }
    }
}
