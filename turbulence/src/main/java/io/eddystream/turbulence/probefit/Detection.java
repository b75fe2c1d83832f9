package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.trace.Trace;

/** How a lidar's level shows that it holds turbulence, and not only noise. */
enum Detection {
    NONE,
    /** The spectra are not white, or the gates are coherent. */
    FROM_DATA,
    /**
     * The rays lie so far apart in the air that turbulence looks nearly white. It is told from noise only because the
     * signal is too strong for so much noise, and spectra and coherence point the same way.
     */
    WITH_NOISE_PRIOR;

    /** The most that the noise prior adds, so that a wrong signal-to-noise ratio alone detects nothing. */
    private static final double MOST_FROM_PRIOR = 10;
    /** m²/s². More white variance is that of wild values, which can come with any signal-to-noise ratio. */
    private static final double WILD_VARIANCE = 9;

    /**
     * All evidence is twice a log-likelihood ratio.
     *
     * @param ofCoherence the evidence of the coherence between gates
     * @param isCoarse whether the rays lie further apart than the probe is long
     */
    static Detection of(LevelSpectra spectra, double ofCoherence, boolean isCoarse, Trace trace) {
        SpectralFit smooth = spectra.fitSmoothMotion();
        double ofSpectra = spectra.detection(smooth);
        double needed = PooledEstimate.DETECTED;
        if (ofSpectra >= needed || (ofSpectra > -needed && ofCoherence >= 2 * needed)) {
            return FROM_DATA;
        }
        if (!isCoarse || !(smooth.noise() < WILD_VARIANCE)) {
            return none(ofSpectra, ofCoherence, trace);
        }
        double ofPrior = Math.min(MOST_FROM_PRIOR, -2 * Math.log(spectra.probabilityOfNoise(smooth.noise())));
        if (!(ofSpectra + ofCoherence + ofPrior >= 2 * needed)) {
            return none(ofSpectra, ofCoherence, trace);
        }
        trace.warning(
                Warning.PRIOR,
                "The rays lie so far apart that turbulence looks like noise. The evidence for it is {} from the"
                        + " spectra and"
                        + " {} from the coherence, and reaches {} only because the signal is too strong for so"
                        + " much noise.",
                ofSpectra,
                ofCoherence,
                2 * needed);
        return WITH_NOISE_PRIOR;
    }

    private static Detection none(double ofSpectra, double ofCoherence, Trace trace) {
        trace.reason(
                Reason.NOISE,
                "The evidence for turbulence (twice the log-likelihood ratio) is {} from the spectra, where {}"
                        + " is needed, and"
                        + " {} from the coherence between gates, where {} is. That of the spectra is negative"
                        + " where a smooth"
                        + " wave explains them better.",
                ofSpectra,
                PooledEstimate.DETECTED,
                ofCoherence,
                2 * PooledEstimate.DETECTED);
        return NONE;
    }
}
