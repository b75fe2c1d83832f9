package io.eddystream.simulator;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The turbulent part of a sonic's series in sheared, unfrozen or intermittent air, summed over bands of wavenumber.
 *
 * <p>Each band is a Gaussian line of frozen turbulence. The large eddies pass at a steady speed. In unfrozen air every
 * later band passes with the velocity of the wind and the bands before it, and is turned to lie along that velocity. So
 * the sweeping is done by the velocities that the sonic records, and on average the inertial range is that of Wilczek
 * and Narita (2012). The averaging along the paths is that of the mean wind's direction.
 */
final class SonicBands {
    private static final double BAND_RATIO = 4;

    /** A band has this many points to its shortest half wave, so that it can be interpolated linearly. */
    private static final int POINTS_PER_HALF_WAVE = 16;

    /** A band repeats only after this many radians of its longest wave, or of the knee, beyond the record's end. */
    private static final double CLEAR_RADIANS = 200;

    private final Air air;
    private final double interval;
    private final double[][] series;
    private final SplittableRandom random;
    private final SonicSynthesis synthesis;
    private final double nyquist;
    private final double[] meanSpeed;
    private final double[] gain;

    /** Prepares to fill {@code series}: u, v, w and temperature. */
    SonicBands(Sonic sonic, Air air, double[][] series, SplittableRandom random) {
        this.air = air;
        this.series = series;
        this.random = random;
        interval = 1 / sonic.rate();
        int count = series[0].length;
        double spacing =
                air.passingSpeed() * interval / (air.steady() && air.frozen() ? 1 : SonicSynthesis.OVERSAMPLING);
        nyquist = Math.PI / spacing;
        synthesis = new SonicSynthesis(sonic, air, spacing);
        meanSpeed = new double[count];
        Arrays.setAll(meanSpeed, i -> air.windAt((i + 0.5) / count).speed());
        gain = new double[count];
        Arrays.fill(gain, 1);
    }

    void sum() {
        VonKarmanSpectrum spectrum = VonKarmanSpectrum.of(air);
        double low = Math.min(spectrum.smallFrom(), nyquist);
        addLarge(spectrum.knee(), low);
        if (air.sigmaLogEpsilon() > 0) {
            Intermittency intermittency = new Intermittency(air, air.integralScale(), random);
            double[] origin = new double[3];
            Arrays.setAll(gain, i -> intermittency.gain(air.sigmaLogEpsilon(), origin, i * interval));
        }
        while (low < nyquist) {
            double high = BAND_RATIO * low * POINTS_PER_HALF_WAVE * 2 < nyquist ? BAND_RATIO * low : nyquist;
            addSmall(low, high);
            low = high;
        }
    }

    private void addLarge(double knee, double high) {
        double[] sweeping = air.sweepingDeviations();
        double extra = Vectors.dot(sweeping, sweeping) + decaySquared(high);
        double[] speed = new double[meanSpeed.length];
        Arrays.setAll(speed, i -> Math.sqrt(meanSpeed[i] * meanSpeed[i] + extra));
        double[][] band = band(0, high, CLEAR_RADIANS / knee, speed);
        System.arraycopy(band, 0, series, 0, band.length);
    }

    private void addSmall(double low, double high) {
        double extra = decaySquared(Math.sqrt(low * high) * 2);
        double[] carrier = new double[3];
        double[] speed = new double[meanSpeed.length];
        Arrays.setAll(speed, i -> Math.sqrt(Vectors.dot(carrier(i, carrier), carrier) + extra));
        double[][] band = band(low, high, CLEAR_RADIANS / low, speed);
        double[][] axes = new double[3][3];
        for (int i = 0; i < speed.length; i++) {
            Vectors.axesAlong(carrier(i, carrier), axes);
            for (int c = 0; c < 3; c++) {
                series[c][i] += gain[i] * (band[0][i] * axes[0][c] + band[1][i] * axes[1][c] + band[2][i] * axes[2][c]);
            }
            series[3][i] += band[3][i];
        }
    }

    /** The wind plus the sweeping by the bands so far, at sample i. */
    private double[] carrier(int i, double[] velocity) {
        double sweeping = air.evolution().sweeping();
        Vectors.set(velocity, meanSpeed[i] + sweeping * series[0][i], sweeping * series[1][i], sweeping * series[2][i]);
        return velocity;
    }

    /** Decay spreads frequencies as a random velocity would. This is that velocity's mean square, at wavenumber k. */
    private double decaySquared(double k) {
        return 3 * Math.pow(air.decaySpeed(k), 2);
    }

    /** One band at each sample, as it passes at these speeds. {@code clear} is the length of line to spare, m. */
    private double[][] band(double low, double high, double clear, double[] speed) {
        double resolved = Math.min(POINTS_PER_HALF_WAVE * high, nyquist);
        double perMetre = resolved / Math.PI;
        double[] position = new double[speed.length];
        for (int i = 1; i < position.length; i++) {
            position[i] = position[i - 1] + (speed[i - 1] + speed[i]) / 2 * interval * perMetre;
        }
        int lines = WaveMath.transformLength(position[position.length - 1] + clear * perMetre + 2);
        double[][] line = synthesis.line(low, high, resolved, lines, random);
        double[][] band = new double[line.length][speed.length];
        for (int i = 0; i < position.length; i++) {
            // The last band is rough from point to point, so interpolating it would lose variance.
            double at = high == nyquist ? Math.rint(position[i]) : position[i];
            int j = (int) at;
            for (int c = 0; c < line.length; c++) {
                band[c][i] = line[c][j] + (at - j) * (line[c][j + 1] - line[c][j]);
            }
        }
        return band;
    }
}
