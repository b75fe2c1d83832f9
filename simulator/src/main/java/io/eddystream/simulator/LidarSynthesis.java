package io.eddystream.simulator;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The turbulent part of a lidar's velocities. Averaging a plane wave over the pulse, the gate and the dwell only scales
 * it, so the probe needs no quadrature. In a steady wind a ray of the scan meets each wave at evenly spaced phases, and
 * one FFT gives all its repeats. In a changing wind every ray is summed by itself.
 */
final class LidarSynthesis {
    /** Up to this many beams each get their own share of the waves. */
    private static final int FEW_BEAMS = 8;

    /** The field repeats only after this many integral scales beyond all that the record sees. */
    private static final double CLEAR_SCALES = 10;

    /** The pulse leaves under 1e-6 of a wave's variance beyond this k Δp / 2. */
    private static final double PULSE_CUT = 2.65;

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
        double reach = 0;
        for (Scan.Ray ray : scan.rays()) {
            double range = lidar.gates().centre(gates - 1) * lidar.gates().stretch(ray.elevation());
            reach = Math.max(reach, range * Math.abs(Math.cos(Math.toRadians(ray.elevation()))));
        }
        double clear = 2 * reach + 4 * probeLength() + CLEAR_SCALES * air.integralScale();
        lines = Waves.transformLength((seconds + clear / axis.speed()) / scan.period());
    }

    /** The mean wind along a ray, averaged over its sweep. */
    static double radial(Wind wind, Scan.Ray ray) {
        return -wind.speed()
                * Waves.cos(Math.toRadians(ray.azimuth() - wind.direction()))
                * Waves.cos(Math.toRadians(ray.elevation()))
                * Waves.sinc(Math.toRadians(ray.sweep()) / 2);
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

    private double probeLength() {
        double pulse = lidar.optics().pulseLength();
        double gate = lidar.optics().gateLength();
        return Math.sqrt(pulse * pulse + gate * gate / 6);
    }

    private Modes drawModes(double detail, SplittableRandom random) {
        List<double[]> beams = scan.rays().stream()
                .map(ray -> List.of(ray.azimuth(), ray.elevation()))
                .distinct()
                .limit(FEW_BEAMS + 1)
                .map(angles -> direction(angles.get(0), angles.get(1)))
                .toList();
        boolean few = beams.size() <= FEW_BEAMS;
        double cycleLength = axis.speed() * scan.period();
        double spacing = 2 * Math.PI / (cycleLength * lines);
        double rayNyquist = Math.PI * scan.rays().size() / cycleLength;
        double denseUpTo = few
                ? Math.max(1.3 * rayNyquist / Math.sqrt(beams.size()), 0.03)
                : Math.min(3 / probeLength(), Math.max(1.3 * rayNyquist, 0.2));
        double perLine = Math.max(Math.min(14 + 6 * beams.size(), 40), (few ? 2000 : 15_000) * spacing / denseUpTo);
        Spectrum spectrum = Spectrum.of(air);
        CrossWindSampler sampler = new CrossWindSampler(spectrum.knee(), few ? beams : List.of(), probeLength());
        return new Modes(spectrum, sampler, spacing, lines, denseUpTo, detail * perLine, random);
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
                    double halfLine = Math.PI * j / lines;
                    velocity[g][n] =
                            sigma * (series[2 * j] * Waves.cos(halfLine) + series[2 * j + 1] * Waves.sin(halfLine));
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
        double[] beam = direction(ray.azimuth(), ray.elevation());
        double[] carried = travel(air.windAt(time / seconds / 2), time);
        double[] drift = travel(air.windAt(time / seconds), ray.dwell() / 2);
        double halfSweep = Math.toRadians(ray.sweep()) / 2;
        double first = lidar.gates().first() * lidar.gates().stretch(ray.elevation());
        double spacing = lidar.gates().spacing() * lidar.gates().stretch(ray.elevation());
        double halfPulse = lidar.optics().pulseLength() / 2;
        double halfGate = lidar.optics().gateLength() / 2;
        double[] m = modes.values();
        for (int at = 0; at < modes.size(); at += Modes.STRIDE) {
            double along = dot(m, at + Modes.K, beam);
            double pulse = along * halfPulse;
            if (Math.abs(pulse) > PULSE_CUT) {
                continue;
            }
            // Phase turned in half a dwell: by the wind, and by the sweep for each metre of range.
            double blown = dot(m, at + Modes.K, drift);
            double swept = halfSweep * (m[at + Modes.K] * beam[1] - m[at + Modes.K + 1] * beam[0]);
            double gain = Math.exp(-pulse * pulse) * Waves.sinc(along * halfGate);
            double phase = along * first - dot(m, at + Modes.K, carried);
            double cos = gain * Waves.cos(phase);
            double sin = gain * Waves.sin(phase);
            double real = dot(m, at + Modes.REAL, beam);
            double imaginary = dot(m, at + Modes.IMAGINARY, beam);
            double re = real * cos - imaginary * sin;
            double im = real * sin + imaginary * cos;
            double stepCos = Waves.cos(along * spacing);
            double stepSin = Waves.sin(along * spacing);
            double dwellGain = Waves.sinc(swept * first - blown);
            int out = byLine ? 2 * gates * (int) m[at + Modes.LINE] : 0;
            for (int g = 0; g < gates; g++) {
                if (halfSweep != 0 && g > 0) {
                    dwellGain = Waves.sinc(swept * (first + g * spacing) - blown);
                }
                sums[out + 2 * g] += dwellGain * re;
                sums[out + 2 * g + 1] += dwellGain * im;
                double next = re * stepCos - im * stepSin;
                im = re * stepSin + im * stepCos;
                re = next;
            }
        }
    }

    /** A unit vector in the wind's axes. */
    private double[] direction(double azimuth, double elevation) {
        double fromDownwind = Math.toRadians(azimuth - axis.direction() - 180);
        double level = Math.cos(Math.toRadians(elevation));
        return new double[] {
            level * Math.cos(fromDownwind), -level * Math.sin(fromDownwind), Math.sin(Math.toRadians(elevation))
        };
    }

    private double[] travel(Wind wind, double duration) {
        double[] heading = direction(wind.direction() + 180, 0);
        double distance = wind.speed() * duration;
        return new double[] {distance * heading[0], distance * heading[1], 0};
    }

    private static double dot(double[] values, int at, double[] vector) {
        return values[at] * vector[0] + values[at + 1] * vector[1] + values[at + 2] * vector[2];
    }
}
