package io.eddystream.turbulence.probefit;

/**
 * The thresholds that a lidar's window must meet.
 *
 * @param coverage the least share of a beam's or a scan's rays that are good
 * @param calm m/s of wind under which turbulence is not frozen
 */
public record Limits(double coverage, double calm) {
    public static final Limits DEFAULT = new Limits(0.7, 0.5);
}
