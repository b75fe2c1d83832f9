package io.eddystream.turbulence.lidar;

import java.util.List;

/** Fetches samples on demand, so that a method reads only the scans that it uses. */
@FunctionalInterface
public interface RaySource {

    /** The rays in [from, to), which are whole seconds from the origin. Their times count from {@code from}. */
    List<Rays> read(long from, long to);
}
