package io.eddystream.turbulence.lidar;

/**
 * The variance of a heterodyne lidar's velocity estimates from its signal-to-noise ratio (Pearson et al. 2009; Bodini
 * et al. 2018, eq. 10-12). It holds for good estimates, not for the outliers that very weak signals give.
 */
public final class NoiseModel {

    private final double scale;
    private final double speckle;

    public NoiseModel(Probe probe) {
        // With α = alphaPerSnr · SNR and N_p = SNR · n · M, eq. 10 is scale · (1 / SNR + speckle)².
        double rootTwoPi = Math.sqrt(2 * Math.PI);
        double width = probe.spectralWidth();
        double alphaPerSnr = 2 * probe.nyquist() / (rootTwoPi * width);
        scale = width * width * Math.sqrt(8) / (alphaPerSnr * probe.pulses() * probe.pointsPerGate());
        speckle = alphaPerSnr / rootTwoPi;
    }

    /** The noise variance in m²/s², for a positive linear signal-to-noise ratio. */
    public double variance(double snr) {
        double root = 1 / snr + speckle;
        return scale * root * root;
    }
}
