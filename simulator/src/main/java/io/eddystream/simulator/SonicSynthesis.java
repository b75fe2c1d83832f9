package io.eddystream.simulator;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The turbulent part of a sonic's series. One probe samples the field along one line, where it is a Gaussian process
 * with known cross-spectra. So each frequency gets Gaussian amplitudes with those spectra, aliases included.
 */
final class SonicSynthesis {
    private static final int ALIASES = 12;
    private static final int TABLE = 160;

    /** In a changing wind, samples are picked from a line that is this many times denser. */
    static final int OVERSAMPLING = 8;

    /** ∫ (1 + x²)^(-7/6) dx over x > 0. Fluxes have this cospectrum, which falls as k^(-7/3). */
    private static final double COSPECTRUM_AREA = 1.293555;

    /** Temperature varies enough to give this correlation with w. */
    private static final double HEAT_CORRELATION = 0.35;

    private static final double MIN_TEMPERATURE_DEVIATION = 0.05;

    private final Air air;
    private final PathSpectra spectra;
    private final double knee;
    private final double nyquist;

    private final double step;

    /** The Cholesky factors at even steps of ln(1 + k / finest). */
    private final double[][] factors = new double[TABLE + 2][];

    /** Prepares lines whose spectra are those of samples this far apart, m. */
    SonicSynthesis(Sonic sonic, Air air, double spacing) {
        this.air = air;
        spectra = PathSpectra.of(sonic, air, air.windAt(0.5));
        knee = VonKarmanSpectrum.of(air).knee();
        nyquist = Math.PI / spacing;
        step = Math.log1p(nyquist / spectra.finest()) / TABLE;
        Arrays.setAll(factors, i -> factors(spectra.finest() * Math.expm1(i * step)));
    }

    /** Fluctuations along the wind, to its left and up, and of temperature. */
    static SonicRecord fluctuations(Sonic sonic, Air air, int count, SplittableRandom random) {
        Require.within("samples in one record", count, 0, 2e7);
        double[][] series = new double[4][count];
        if (air.epsilon() > 0 && count > 0 && !air.ideal()) {
            new SonicBands(sonic, air, series, random).sum();
        } else if (air.epsilon() > 0 && count > 0) {
            double spacing = air.windAt(0.5).speed() / sonic.rate() / (air.steady() ? 1 : OVERSAMPLING);
            int[] index = new int[count];
            double distance = 0;
            for (int i = 0; i < count; i++) {
                index[i] = (int) Math.round(distance / spacing);
                distance += air.windAt((i + 0.5) / count).speed() / sonic.rate();
            }
            int lines = WaveMath.transformLength((distance + 10 * air.integralScale()) / spacing);
            double nyquist = Math.PI / spacing;
            double[][] line = new SonicSynthesis(sonic, air, spacing).line(0, nyquist, nyquist, lines, random);
            for (int c = 0; c < series.length; c++) {
                double[] values = line[c];
                Arrays.setAll(series[c], i -> values[index[i]]);
            }
        }
        return new SonicRecord(sonic.rate(), series[0], series[1], series[2], series[3]);
    }

    /**
     * The three velocities and the temperature at {@code lines} points along the wind, π / {@code resolved} apart, from
     * the wavenumbers between {@code low} and {@code high}. Those lie at (n + ½) Δk.
     */
    double[][] line(double low, double high, double resolved, int lines, SplittableRandom random) {
        double spacing = 2 * resolved / lines;
        double[][] amplitudes = new double[4][2 * lines];
        double[] f = new double[factors[0].length];
        for (int line = (int) (low / spacing); line < lines / 2 && line * spacing < high; line++) {
            double outside = Math.max(0, low - line * spacing)
                    + (high < resolved ? Math.max(0, (line + 1) * spacing - high) : 0);
            double width = Math.max(0, spacing - outside);
            double position = Math.log1p(Math.min((line + 0.5) * spacing, high) / spectra.finest()) / step;
            int i = (int) position;
            for (int e = 0; e < f.length; e++) {
                f[e] = Math.sqrt(width) * (factors[i][e] + (position - i) * (factors[i + 1][e] - factors[i][e]));
            }
            for (int at = 2 * line; at < 2 * line + 2; at++) {
                double first = random.nextGaussian();
                double second = random.nextGaussian();
                amplitudes[2][at] = f[0] * first;
                amplitudes[0][at] = f[1] * first + f[2] * second;
                amplitudes[1][at] = f[3] * first + f[4] * second + f[5] * random.nextGaussian();
                amplitudes[3][at] = f[6] * first + f[7] * random.nextGaussian();
            }
        }
        DoubleFFT_1D fft = new DoubleFFT_1D(lines);
        double[][] values = new double[4][lines];
        for (int c = 0; c < 4; c++) {
            double[] z = amplitudes[c];
            fft.complexForward(z);
            Arrays.setAll(values[c], j -> WaveMath.sample(z, j));
        }
        return values;
    }

    /** The Cholesky factor of the cross-spectra of w, u, v and temperature at k, without its zeros. */
    private double[] factors(double k) {
        double[] s = aliased(k);
        double cospectrum = Math.pow(1 + k * k / (knee * knee), -7.0 / 6) / (knee * COSPECTRUM_AREA);
        Air.Fluxes fluxes = air.fluxes();
        double ww = Math.sqrt(s[2]);
        // Strong anisotropy can leave too little variance for the stress; the flux then falls short.
        double most = 0.99 * Math.sqrt(s[0]);
        double stress = air.shear().gamma() == 0 ? Math.pow(fluxes.frictionVelocity(), 2) : 0;
        double uw = Math.max(-most, (s[4] - stress * cospectrum) / ww);
        double uu = Math.sqrt(s[0] - uw * uw);
        double vw = s[5] / ww;
        double vu = (s[3] - vw * uw) / uu;
        double vv = Math.sqrt(Math.max(0, s[1] - vw * vw - vu * vu));
        double tw = fluxes.heatFlux() * cospectrum / ww;
        double deviation = Math.max(
                MIN_TEMPERATURE_DEVIATION,
                Math.abs(fluxes.heatFlux()) / (HEAT_CORRELATION * Math.sqrt(air.variance())));
        double tt = Math.sqrt(Math.max(0, deviation * deviation * s[0] / air.variance() - tw * tw));
        return new double[] {ww, uw, uu, vw, vu, vv, tw, tt};
    }

    private double[] aliased(double k) {
        double[] sum = new double[PathSpectra.ENTRIES];
        double variance = air.variance();
        for (int m = -ALIASES; m <= ALIASES; m++) {
            spectra.addTo(sum, Math.abs(k + 2 * m * nyquist), variance);
        }
        // The remaining aliases, as an integral over wavenumber in steps of a constant ratio.
        double ratio = 1.5;
        double weight = variance * Math.log(ratio) / nyquist;
        double far = (2 * ALIASES + 1) * nyquist * Math.sqrt(ratio);
        for (int i = 0; i < 24; i++, far *= ratio) {
            spectra.addTo(sum, far, weight * far);
        }
        return sum;
    }
}
