package io.eddystream.simulator;

import java.util.List;
import java.util.SplittableRandom;

/**
 * Draws the two cross-wind components of a wave vector. Range weighting removes all short waves except those nearly
 * normal to the beam, so the draws alternate among the slabs of wavenumber space that the beams resolve. Within a slab
 * they follow Cauchy distributions, whose tails are heavier than the spectrum's, so that no wavenumber is left out.
 */
final class CrossWindSampler {
    /** A beam's direction: its part along the wind, and the size and angle of its part across. */
    private record Slab(double along, double across, double cos, double sin) {}

    private final double knee;
    private final double probeSquared;
    private final Slab[] slabs;
    private int turn;

    /**
     * Prepares for these beams.
     *
     * @param beams unit vectors in the wind's axes; with none, no direction is favoured
     * @param probeLength about 1 / the half-width of the range filter, m
     */
    CrossWindSampler(double knee, List<double[]> beams, double probeLength) {
        this.knee = knee;
        this.probeSquared = probeLength * probeLength;
        this.slabs = beams.isEmpty()
                ? new Slab[] {new Slab(0, 0, 0, 1)}
                : beams.stream().map(CrossWindSampler::slab).toArray(Slab[]::new);
    }

    private static Slab slab(double[] beam) {
        double angle = Math.atan2(beam[2], beam[1]);
        return new Slab(beam[0], Math.hypot(beam[1], beam[2]), Math.cos(angle), Math.sin(angle));
    }

    /** Recomputes the beams' directions for a wind along {@code axes[0]}, with ky and kz along the other two axes. */
    void turnTo(double[][] axes, List<double[]> beams) {
        for (int i = 0; i < beams.size(); i++) {
            double[] beam = beams.get(i);
            double y = Vectors.dot(beam, axes[1]);
            double z = Vectors.dot(beam, axes[2]);
            double across = Math.sqrt(y * y + z * z);
            double along = Vectors.dot(beam, axes[0]);
            slabs[i] = across == 0 ? new Slab(along, 0, 1, 0) : new Slab(along, across, y / across, z / across);
        }
    }

    /** Puts ky and kz in {@code drawn} and returns the probability density of that draw. */
    double draw(double kx, SplittableRandom random, double[] drawn) {
        double spread = knee * knee + kx * kx;
        Slab chosen = slabs[turn];
        turn = (turn + 1) % slabs.length;
        double width = widthSquared(chosen, spread);
        double through = centre(chosen, kx, width) + Math.sqrt(width) * cauchy(random);
        double within = Math.sqrt(spread + through * through) * cauchy(random);
        drawn[0] = through * chosen.cos - within * chosen.sin;
        drawn[1] = through * chosen.sin + within * chosen.cos;
        return density(kx, drawn, through, within);
    }

    /** The probability density with which {@link #draw} gives this ky and kz. */
    double density(double kx, double[] drawn) {
        return density(kx, drawn, drawn[0], drawn[1]);
    }

    /** The last two arguments are the draw in any pair of axes across the wind. */
    private double density(double kx, double[] drawn, double through, double within) {
        double spread = knee * knee + kx * kx;
        double density = 0;
        for (Slab slab : slabs) {
            double q = drawn[0] * slab.cos + drawn[1] * slab.sin;
            double w = widthSquared(slab, spread);
            double offset = q - centre(slab, kx, w);
            density += Math.sqrt(w * (spread + q * q)) / (w + offset * offset);
        }
        return density / (slabs.length * Math.PI * Math.PI * (spread + through * through + within * within));
    }

    /** The spectrum's own width and the range filter's, combined as two Gaussians would be. */
    private double widthSquared(Slab slab, double spread) {
        return spread / (1 + spread * probeSquared * slab.across * slab.across);
    }

    private double centre(Slab slab, double kx, double widthSquared) {
        return -kx * slab.along * slab.across * probeSquared * widthSquared;
    }

    private static double cauchy(SplittableRandom random) {
        return Math.tan(Math.PI * (random.nextDouble() - 0.5));
    }
}
