package io.eddystream.simulator;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The turbulent part of a lidar's velocities in ideal air, which is unsheared, frozen and Gaussian. Averaging a plane wave over the pulse, the gate and the dwell only scales
 * it, so the probe needs no quadrature. In a steady wind a ray of the scan meets each wave at evenly spaced phases, and
 * one FFT gives all its repeats. In a changing wind every ray is summed by itself.
 */
final class LidarSynthesis {
    /** The field repeats only after this many integral scales beyond the extent of the record. */
    private static final double CLEAR_SCALES = 10;

    private final Lidar lidar;
    private final Air air;
    private final Scan scan;
    private final double seconds;
    private final Wind axis;
    private final int gates;
    private final int lines;

    LidarSynthesis(Lidar lidar, Air air, Scan scan, double seconds) {
        Require.within("duration (s)", seconds, 1e-3, 1e7);
        this.lidar = lidar;
        this.air = air;
        this.scan = scan;
        this.seconds = seconds;
        axis = air.windAt(0.5);
        gates = lidar.gates().count();
        double clear =
                2 * lidar.gates().reach(scan) + 4 * lidar.optics().probeLength() + CLEAR_SCALES * air.integralScale();
        lines = WaveMath.transformLength((seconds + clear / axis.speed()) / scan.period());
    }

    /** The mean wind along a ray, averaged over its sweep. */
    static double radial(Wind wind, Scan.Ray ray) {
        return -wind.speed()
                * WaveMath.cos(Math.toRadians(ray.azimuth() - wind.direction()))
                * WaveMath.cos(Math.toRadians(ray.elevation()))
                * WaveMath.sinc(Math.toRadians(ray.sweep()) / 2);
    }

    /** Velocities by gate and ray, from {@code detail} times the usual number of waves. */
    double[][] fluctuations(double detail, SplittableRandom random) {
        int rays = scan.raysWithin(seconds);
        double[][] velocity = new double[gates][rays];
        if (air.epsilon() == 0) {
            return velocity;
        }
        Modes modes = drawModes(detail, random);
        if (air.steady() && rays > scan.rays().size()) {
            sumRepeats(modes, velocity);
        } else {
            sumEachRay(modes, velocity);
        }
        return velocity;
    }

    private Modes drawModes(double detail, SplittableRandom random) {
        double spacing = 2 * Math.PI / (axis.speed() * scan.period() * lines);
        WaveBudget budget = WaveBudget.of(lidar, scan, axis, axis.speed(), spacing);
        VonKarmanSpectrum spectrum = VonKarmanSpectrum.of(air);
        CrossWindSampler sampler = new CrossWindSampler(
                spectrum.knee(), budget.beams(), lidar.optics().probeLength());
        return new Modes(spectrum, sampler, spacing, lines, budget.denseUpTo(), detail * budget.perLine(), random);
    }

    private void sumRepeats(Modes modes, double[][] velocity) {
        DoubleFFT_1D fft = new DoubleFFT_1D(lines);
        double[] sums = new double[Math.multiplyExact(2 * lines, gates)];
        double[] series = new double[2 * lines];
        double sigma = Math.sqrt(air.variance());
        int cycle = scan.rays().size();
        for (int first = 0; first < cycle; first++) {
            Arrays.fill(sums, 0);
            accumulate(modes, first, true, sums);
            for (int g = 0; g < gates; g++) {
                for (int line = 0; line < lines; line++) {
                    series[2 * line] = sums[2 * (line * gates + g)];
                    series[2 * line + 1] = sums[2 * (line * gates + g) + 1];
                }
                fft.complexForward(series);
                for (int j = 0, n = first; n < velocity[g].length; j++, n += cycle) {
                    velocity[g][n] = sigma * WaveMath.sample(series, j);
                }
            }
        }
    }

    private void sumEachRay(Modes modes, double[][] velocity) {
        double[] sums = new double[2 * gates];
        double sigma = Math.sqrt(air.variance());
        for (int n = 0; n < velocity[0].length; n++) {
            Arrays.fill(sums, 0);
            accumulate(modes, n, false, sums);
            for (int g = 0; g < gates; g++) {
                velocity[g][n] = sigma * sums[2 * g];
            }
        }
    }

    /** Adds each wave as ray n sees it to the complex {@code sums} of each gate, or of each line and gate. */
    private void accumulate(Modes modes, int n, boolean byLine, double[] sums) {
        Scan.Ray ray = scan.ray(n);
        double time = scan.time(n);
        double[] beam = axis.unitVector(ray.azimuth(), ray.elevation());
        double[] carried = axis.travel(air.windAt(time / seconds / 2), time);
        double[] drift = axis.travel(air.windAt(time / seconds), ray.dwell() / 2);
        double halfSweep = Math.toRadians(ray.sweep()) / 2;
        double first = lidar.gates().first() * lidar.gates().stretch(ray.elevation());
        double spacing = lidar.gates().spacing() * lidar.gates().stretch(ray.elevation());
        RangeFilter weight = RangeFilter.of(lidar.optics());
        double[] m = modes.values();
        for (int at = 0; at < modes.size(); at += Modes.STRIDE) {
            double along = dot(m, at + Modes.K, beam);
            double gain = weight.gain(along);
            if (gain == 0) {
                continue;
            }
            // Phase turned in half a dwell: by the wind, and by the sweep for each metre of range.
            double phaseLostToWind = dot(m, at + Modes.K, drift);
            double phaseGainedBySweep = halfSweep * (m[at + Modes.K] * beam[1] - m[at + Modes.K + 1] * beam[0]);
            double phase = along * first - dot(m, at + Modes.K, carried);
            double cos = gain * WaveMath.cos(phase);
            double sin = gain * WaveMath.sin(phase);
            double real = dot(m, at + Modes.REAL, beam);
            double imaginary = dot(m, at + Modes.IMAGINARY, beam);
            double re = real * cos - imaginary * sin;
            double im = real * sin + imaginary * cos;
            double stepCos = WaveMath.cos(along * spacing);
            double stepSin = WaveMath.sin(along * spacing);
            double dwellGain = WaveMath.sinc(phaseGainedBySweep * first - phaseLostToWind);
            int out = byLine ? 2 * gates * (int) m[at + Modes.LINE] : 0;
            for (int g = 0; g < gates; g++) {
                if (halfSweep != 0 && g > 0) {
                    dwellGain = WaveMath.sinc(phaseGainedBySweep * (first + g * spacing) - phaseLostToWind);
                }
                sums[out + 2 * g] += dwellGain * re;
                sums[out + 2 * g + 1] += dwellGain * im;
                double next = re * stepCos - im * stepSin;
                im = re * stepSin + im * stepCos;
                re = next;
            }
        }
    }

    private static double dot(double[] values, int at, double[] vector) {
        return values[at] * vector[0] + values[at + 1] * vector[1] + values[at + 2] * vector[2];
    }
}
