package io.eddystream.simulator;

import java.util.SplittableRandom;

/** A lidar's errors: Gaussian noise, outliers where the signal's spectral peak is lost, and scatter in the SNR. */
final class LidarNoise {
    /**
     * The share of outliers is exp(-this Δν² / σe²): for a Halo, 0.01 % at -20 dB and 38 % at -25 dB. This law is not
     * from a paper.
     */
    private static final double WILD_ONSET = 0.133;

    private final Lidar lidar;
    private final double[] snr;
    private final double[] deviation;
    private final double[] wild;

    LidarNoise(Lidar lidar) {
        this.lidar = lidar;
        Lidar.Signal signal = lidar.signal();
        int gates = lidar.gates().count();
        snr = new double[gates];
        deviation = new double[gates];
        wild = new double[gates];
        for (int g = 0; g < gates; g++) {
            double db = Math.max(
                    -60, signal.snrDb() - signal.fadeDbPerKm() * lidar.gates().centre(g) / 1000);
            double variance = lidar.optics().noiseVariance(db);
            double lost = Math.exp(-WILD_ONSET * Math.pow(lidar.optics().spectralWidth(), 2) / variance);
            snr[g] = Math.pow(10, db / 10);
            deviation[g] = Double.isNaN(signal.noise())
                    ? Math.min(Math.sqrt(variance), lidar.optics().spectralWidth())
                    : signal.noise();
            wild[g] = Double.isNaN(signal.wildFraction()) ? lost : signal.wildFraction();
        }
    }

    /** A gate's noise is the sum of the cells it covers, so that overlapping gates share it. */
    void addTo(LidarRecord record, SplittableRandom random) {
        Lidar.Optics optics = lidar.optics();
        int cells =
                (int) Math.max(1, Math.round(optics.gateLength() / lidar.gates().spacing()));
        double perCell = 1 / Math.sqrt(cells);
        double snrScatter = 0.5 / Math.sqrt((double) optics.pulses() * optics.points());
        double[] running = new double[snr.length + cells];
        for (int n = 0; n < record.rays(); n++) {
            for (int i = 1; i < running.length; i++) {
                running[i] = running[i - 1] + random.nextGaussian();
            }
            for (int g = 0; g < snr.length; g++) {
                record.velocity()[g][n] += deviation[g] * perCell * (running[g + cells] - running[g]);
                if (random.nextDouble() < wild[g]) {
                    record.velocity()[g][n] = optics.nyquist() * (2 * random.nextDouble() - 1);
                }
                record.snr()[g][n] = snr[g] + snrScatter * (1 + snr[g]) * random.nextGaussian();
            }
        }
    }
}
