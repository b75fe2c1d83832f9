package io.eddystream.turbulence.probefit;

import java.util.List;

/**
 * The correlation between beams. When the wind blows along a line of beams, each samples much of the air that the
 * upwind beam sampled.
 */
final class BeamCorrelation {
    /** Slots on each side of the closest approach at which the covariance of two beams is needed. */
    private static final int REACH = 2;

    /** The one integral scale that is used, since increments hardly depend on it. */
    private static final int SCALE = GaussianEddies.scaleIndex(50);

    private BeamCorrelation() {}

    /**
     * The factor by which the correlation raises the variance of ln ε. For Gaussian turbulence, the covariance of two
     * mean squares is the sum of the squared covariances of what is squared, here the increments.
     *
     * @param sweeping m/s, the standard deviation of the velocity that carries eddies off the line
     */
    static double inflation(List<BeamSeries> beams, Vec velocity, double sweeping) {
        if (beams.size() == 1) {
            return 1;
        }
        double own = 0;
        double shared = 0;
        for (int i = 0; i < beams.size(); i++) {
            own += squaredCovariances(beams.get(i), beams.get(i), velocity, sweeping);
            for (int j = 0; j < i; j++) {
                shared += 2 * squaredCovariances(beams.get(i), beams.get(j), velocity, sweeping);
            }
        }
        return own > 0 ? 1 + shared / own : 1;
    }

    private static double squaredCovariances(BeamSeries a, BeamSeries b, Vec velocity, double sweeping) {
        ProbeVolume first = a.volume(velocity);
        ProbeVolume second = b.volume(velocity);
        double closest = first.centre().plus(-1, second.centre()).dot(velocity) / velocity.dot(velocity);
        double offset = b.start() - a.start();
        double middle = offset + a.interval() * Math.rint((closest - offset) / a.interval());
        Vec aside = new Vec(velocity.y(), -velocity.x(), 0).times(1 / Math.sqrt(velocity.dot(velocity)));
        double[] covariance = new double[2 * REACH + 1];
        for (int i = 0; i < covariance.length; i++) {
            double[] byEddy = new double[GaussianEddies.COUNT];
            ProbeVolume later = second.after(middle + (i - REACH) * a.interval(), velocity);
            GaussianEddies.addCovariance(first, later.after(sweeping * middle, aside), 1, byEddy);
            covariance[i] = GaussianEddies.sum(byEddy, GaussianEddies.Shape.VON_KARMAN, SCALE);
        }
        double sum = 0;
        for (int i = 1; i < covariance.length - 1; i++) {
            double ofIncrements = 2 * covariance[i] - covariance[i - 1] - covariance[i + 1];
            sum += ofIncrements * ofIncrements;
        }
        return sum;
    }
}
