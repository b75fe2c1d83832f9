package io.eddystream.turbulence.lidar;

/** The kind of scan, as recognised from the rays' angles. */
public enum ScanType {
    /** The beam rests at the zenith. */
    VERTICAL_STARE,
    /** The beam rests in any other direction. */
    SLANT_STARE,
    /** The beam cycles through a few directions, as a profiler's does. */
    BEAM_SWINGING,
    /** One turn in coarse steps of azimuth. */
    VAD,
    /** One turn in fine steps of azimuth, or what the data hold of one. */
    CONE,
    /** One sweep over part of the circle. */
    SECTOR,
    /** One sweep in a vertical plane. No method uses it. */
    RHI,
    /** Rays that fit no pattern, such as those taken while the scanner moves on. No method uses them. */
    TRANSITION;

    /** The word for a kind of scan in tables and records. */
    public String label() {
        return switch (this) {
            case VERTICAL_STARE, SLANT_STARE -> "stare";
            case BEAM_SWINGING -> "beam-swinging";
            case VAD -> "vad";
            case CONE -> "cone";
            case SECTOR -> "sector";
            case RHI -> "rhi";
            case TRANSITION -> "transition";
        };
    }
}
