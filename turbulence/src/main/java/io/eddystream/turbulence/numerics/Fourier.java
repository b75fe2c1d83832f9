package io.eddystream.turbulence.numerics;

import com.github.benmanes.caffeine.cache.Cache;
import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** Fourier transforms of real series of any length. Lengths with only the factors 2, 3 and 5 are the fastest. */
public final class Fourier {

    private static final Cache<Integer, DoubleFFT_1D> PLANS = Caches.ofSize(64);

    static {
        // Callers already use all cores, and the FFT library's thread pool would keep the JVM from exiting.
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private Fourier() {}

    /** The smallest even length of at least {@code n} that has only the factors 2, 3 and 5. */
    public static int fastLength(int n) {
        for (int length = Math.max(2, n + (n & 1)); ; length += 2) {
            int rest = length >> Integer.numberOfTrailingZeros(length);
            while (rest % 3 == 0) {
                rest /= 3;
            }
            while (rest % 5 == 0) {
                rest /= 5;
            }
            if (rest == 1) {
                return length;
            }
        }
    }

    /**
     * X(k) = Σ x(t) exp(-2πi k t / n) for k = 0 … n/2, as pairs of real and imaginary parts. Gaps count as zero.
     *
     * @param n the transform's length; the series is cut or padded with zeros to it
     */
    public static double[] transform(double[] series, int n) {
        double[] spectrum = new double[2 * (n / 2 + 1)];
        int length = Math.min(n, series.length);
        System.arraycopy(series, 0, spectrum, 0, length);
        for (int i = 0; i < length; i++) {
            if (Double.isNaN(spectrum[i])) {
                spectrum[i] = 0;
            }
        }
        if (n > 1) {
            plan(n).realForward(spectrum);
            // The library packs the last number where the mean's imaginary part belongs.
            spectrum[n] = spectrum[1];
            spectrum[1] = 0;
        }
        return spectrum;
    }

    /** |X(k)|² of {@link #transform} for k = 0 … n/2, unscaled. */
    public static double[] power(double[] series, int n) {
        double[] spectrum = transform(series, n);
        double[] power = new double[n / 2 + 1];
        for (int k = 0; k < power.length; k++) {
            power[k] = spectrum[2 * k] * spectrum[2 * k] + spectrum[2 * k + 1] * spectrum[2 * k + 1];
        }
        return power;
    }

    /** Σ x(t) x(t + lag) for lag = 0 … maxLag, without wrapping round. Gaps count as zero. */
    public static double[] laggedProducts(double[] series, int maxLag) {
        int n = fastLength(series.length + maxLag + 1);
        double[] power = power(series, n);
        double[] packed = new double[n];
        for (int k = 0; k < n / 2; k++) {
            packed[2 * k] = power[k];
        }
        packed[1] = power[n / 2];
        plan(n).realInverse(packed, true);
        return Arrays.copyOf(packed, maxLag + 1);
    }

    private static DoubleFFT_1D plan(int n) {
        return PLANS.get(n, length -> new DoubleFFT_1D(length));
    }
}
