package io.eddystream.turbulence.qc;

/**
 * What counts as a spike: a sample, or a short run, that is entered or left by a jump and lies far from the median of
 * its neighbours. Both distances are {@code limit} robust standard deviations, held between a floor and a ceiling.
 *
 * @param limit robust standard deviations
 * @param floor the least distance that can be a spike, in the series' unit, so that weak turbulence is not despiked
 * @param ceiling the distance that is always a spike, so that many outliers cannot mask each other
 * @param neighbours samples on each side; runs up to about this length are found
 */
public record SpikeRule(double limit, double floor, double ceiling, int neighbours) {

    public static final SpikeRule SONIC = new SpikeRule(7, 0.15, 15, 10);
    public static final SpikeRule LIDAR = new SpikeRule(5, 1, 8, 5);

    public SpikeRule withFloor(double otherFloor) {
        return new SpikeRule(limit, otherFloor, Math.max(ceiling, otherFloor), neighbours);
    }

    /** The distance that makes a spike where the standard deviation is {@code sigma}. */
    double distance(double sigma) {
        return Math.min(ceiling, Math.max(floor, limit * sigma));
    }
}
