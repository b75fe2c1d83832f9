package io.eddystream.turbulence.probefit;

/** One window of a lidar's rays, ready to be fitted at each of its levels. */
public interface LevelFit {
    ProbeFit at(int level, Advection advection);

    /** A rough variance of the turbulence at a level, m²/s², that needs no wind; zero if it cannot be estimated. */
    default double roughVariance(int level) {
        return 0;
    }
}
