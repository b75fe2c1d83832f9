package io.eddystream.simulator;

/**
 * The random properties of one plane wave of a field, in the wind's axes. {@link WaveSampler} reuses the object for
 * each wave.
 */
final class Wave {
    /** The wave vector, rad/m. */
    final double[] k = new double[3];

    /** The sweeping velocity, in standard deviations. */
    final double[] sweeping = new double[3];

    /**
     * A random velocity of variance k^-⅔. Times ε^⅓, it spreads the frequencies of the waves at k so that together they
     * lose their correlation as exp(-t² / 2τ²), with τ = ε^-⅓ k^-⅔.
     */
    final double[] decay = new double[3];

    /** The cosine and sine of the phases of the tensor's two velocities. */
    final double[][] phases = new double[2][2];

    /** The volume of wavenumber for which the wave stands, rad³/m³. */
    double volume;

    /** Where the layers of a {@link SweepProjection} lie, as a share of the distance between them. */
    double layerOffset;

    /** The step in phase from one such layer to the next. */
    double layerPhase;

    /** The wavenumber, rad/m. */
    double size() {
        return Vectors.length(k);
    }
}
