package io.eddystream.turbulence.probefit;

import java.util.Arrays;

/** How the variance at each node of a continuous spectrum enters the bands of a recorded one. */
final class BandResponse {
    // By [band][node of SamplingResponse].
    private final float[][] even;
    private final float[][] odd;
    /** By band, the energy that the rotation of the beam produces from a unit variance. */
    private final double[] ofVariance;

    /**
     * How a beam is sampled.
     *
     * @param dwell in slots
     * @param turn degrees of azimuth from one slot to the next
     * @param elevation degrees
     */
    record BeamSampling(double dwell, double turn, double elevation) {
        /** The cosine of the angle between two rays {@code lag} slots apart, which scales their covariance. */
        double alignment(int lag) {
            double horizontal = Math.cos(Math.toRadians(elevation));
            return turn == 0 ? 1 : 1 - horizontal * horizontal * (1 - Math.cos(Math.toRadians(turn * lag)));
        }
    }

    BandResponse(LagWeights weights, BeamSampling beamSampling) {
        SamplingResponse sampling = SamplingResponse.of(weights.lags(), beamSampling.dwell);
        even = new float[weights.bands()][SamplingResponse.NODES];
        odd = new float[weights.bands()][SamplingResponse.NODES];
        ofVariance = new double[weights.bands()];
        double[] alignment = new double[weights.lags()];
        Arrays.setAll(alignment, beamSampling::alignment);
        float[] aligned = new float[weights.lags()];
        for (int band = 0; band < weights.bands(); band++) {
            double[] byLag = weights.of(band);
            for (int lag = 1; lag < aligned.length; lag++) {
                aligned[lag] = (float) (byLag[lag] * alignment[lag]);
                ofVariance[band] += 2 * byLag[lag] * (1 - alignment[lag]);
            }
            RowSums.add(sampling.even, 0, aligned, even[band]);
            RowSums.add(sampling.odd, 0, aligned, odd[band]);
        }
    }

    /**
     * A band's expected energy by shape.
     *
     * @param part which of the {@link ProbeSpectra} it is
     * @param spectrum by [node of SamplingResponse][shape]
     * @param total by shape, its sum over all frequencies
     * @param faster the number of nodes by which the spectrum is first shifted to higher frequencies
     */
    float[] energy(int band, int part, float[][] spectrum, float[] total, int faster) {
        float[] sum = new float[Shapes.COUNT];
        if (part == ProbeSpectra.QUADRATURE) {
            RowSums.add(spectrum, -faster, odd[band], sum);
        } else {
            RowSums.add(spectrum, -faster, even[band], sum);
            RowSums.add(total, ofVariance[band], sum);
        }
        return sum;
    }
}
