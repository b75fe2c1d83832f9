package io.eddystream.turbulence.lidar;

/** How much of a window a lidar's schedule covers with one beam or one kind of scan. */
public final class Sampling {
    /** Seconds. Turbulence changes little in a shorter pause, so that pause counts as sampled. */
    private static final double LONGEST_PAUSE = 60;
    /** A smaller share of the window is warned of as {@link io.eddystream.turbulence.Warning#PARTIAL_WINDOW}. */
    public static final double PARTIAL = 0.5;

    private Sampling() {}

    /** Seconds from the start of the first ray to the end of the last. */
    public static double span(Rays rays) {
        return rays.times()[rays.size() - 1] - rays.times()[0] + rays.interval();
    }

    /** The share of a window of this many seconds that the rays cover, from 0 to 1. */
    public static double share(Rays rays, double seconds) {
        double[] times = rays.times();
        double covered = Math.min(LONGEST_PAUSE, rays.interval());
        for (int i = 1; i < times.length; i++) {
            covered += Math.min(LONGEST_PAUSE, times[i] - times[i - 1]);
        }
        return Math.min(1, covered / seconds);
    }
}
