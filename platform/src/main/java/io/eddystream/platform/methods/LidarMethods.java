package io.eddystream.platform.methods;

import io.eddystream.platform.network.Kind;
import java.util.List;

/** The published methods for Doppler lidars. */
public final class LidarMethods {
    public static final Method WIND = new Method("wind", Kind.LIDAR, List.of());

    static final List<Method> ALL = List.of(WIND);

    private LidarMethods() {}
}
