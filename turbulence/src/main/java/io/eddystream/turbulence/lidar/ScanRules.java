package io.eddystream.turbulence.lidar;

/**
 * The tolerances of scan recognition. Angles are in degrees and times in seconds.
 *
 * @param tolerance directions or elevations this close are the same
 * @param verticalTolerance a beam this close to the zenith is vertical, whatever its azimuth
 * @param maxPause a longer time without a ray ends a scan
 * @param minStare a beam that rests this long is staring
 * @param maxConeStep a turn in larger steps of azimuth is a VAD
 * @param maxSectorStep a sweep has no larger step of azimuth
 * @param minSector a sweep covers at least this much azimuth
 */
public record ScanRules(
        double tolerance,
        double verticalTolerance,
        double maxPause,
        double minStare,
        double maxConeStep,
        double maxSectorStep,
        double minSector) {

    public static final ScanRules DEFAULT = new ScanRules(0.5, 1, 60, 20, 6.5, 20.5, 10);
}
