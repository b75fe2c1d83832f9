package io.eddystream.turbulence.probefit;

/** One window of a lidar's rays, ready to be fitted at each of its levels. */
public interface LevelFit {
    ProbeFit at(int level, Advection advection);
}
