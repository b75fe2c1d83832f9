package io.eddystream.simulator;

import static io.eddystream.simulator.Vectors.dot;

/**
 * A plane wave of unit amplitude at each gate of one ray. Averaging over the pulse, the gate and the dwell only scales
 * the wave. Not thread-safe.
 */
final class GatePhasors {
    /** Real and imaginary parts in turn, by gate. */
    final double[] values;

    private final RangeFilter weight;

    GatePhasors(Lidar lidar) {
        weight = RangeFilter.of(lidar.optics());
        values = new double[2 * lidar.gates().count()];
    }

    /**
     * Computes the values for gates {@code from} to {@code to} - 1, unless averaging over the pulse removes the wave.
     *
     * @param frequency of the wave, rad/s
     * @param rounded the frequency of its line
     * @return whether the wave can be seen
     */
    boolean see(double[] k, double frequency, double rounded, RayGeometry look, int from, int to) {
        double along = dot(k, look.beam());
        double gain = weight.gain(along);
        if (gain == 0) {
            return false;
        }
        double phase = along * look.range(from) - look.delay(k, rounded);
        double re = gain * WaveMath.cos(phase);
        double im = gain * WaveMath.sin(phase);
        double stepCos = WaveMath.cos(along * look.spacing());
        double stepSin = WaveMath.sin(along * look.spacing());
        // The dwell's factor is sin x / x, where x grows evenly with range, so sin x follows from a recurrence.
        double phaseGainedBySweep = look.phaseGainedBySweep(k, look.beam());
        double x = phaseGainedBySweep * look.range(from) - look.phaseLostToWind(k, frequency);
        double step = phaseGainedBySweep * look.spacing();
        double sin = WaveMath.sin(x);
        double cos = WaveMath.cos(x);
        double turnCos = WaveMath.cos(step);
        double turnSin = WaveMath.sin(step);
        for (int g = from; g < to; g++) {
            double dwellGain = Math.abs(x) < 0.1 ? 1 - x * x / 6 : sin / x;
            values[2 * g] = dwellGain * re;
            values[2 * g + 1] = dwellGain * im;
            double next = re * stepCos - im * stepSin;
            im = re * stepSin + im * stepCos;
            re = next;
            next = cos * turnCos - sin * turnSin;
            sin = cos * turnSin + sin * turnCos;
            cos = next;
            x += step;
        }
        return true;
    }
}
