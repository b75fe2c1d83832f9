package io.eddystream.turbulence.probefit;

import java.util.Arrays;

/**
 * The weight of the structure function at each lag in each band's expected energy, for one pattern of gaps. Series
 * with the same gaps share one instance, so it can serve as a key.
 */
final class LagWeights {
    private final double[][] byLag;
    private final double[] ofNoise;

    /** @param byLag by [band][lag] */
    LagWeights(double[][] byLag) {
        this.byLag = byLag;
        ofNoise = new double[byLag.length];
        for (int band = 0; band < byLag.length; band++) {
            byLag[band][0] = 0;
            ofNoise[band] = 2 * Arrays.stream(byLag[band]).sum();
        }
    }

    int bands() {
        return byLag.length;
    }

    int lags() {
        return byLag[0].length;
    }

    /** By lag, from 0. The array is shared. */
    double[] of(int band) {
        return byLag[band];
    }

    /** The energy that white noise of unit variance gives a band. */
    double ofNoise(int band) {
        return ofNoise[band];
    }
}
