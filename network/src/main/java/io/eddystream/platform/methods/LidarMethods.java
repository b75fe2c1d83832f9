package io.eddystream.platform.methods;

import io.eddystream.platform.network.Kind;
import java.util.List;

/** The published methods for Doppler lidars. */
public final class LidarMethods {
    public static final Method WIND = new Method("wind", Kind.LIDAR, WindOptions.ALL);
    public static final Method VARIANCE =
            new Method("lidar-variance", Kind.LIDAR, VarianceOptions.ALL, VarianceOptions::check);
    public static final Method AUTOCOVARIANCE = new Method("autocovariance", Kind.LIDAR, AutocovarianceOptions.ALL);
    public static final Method CONE = new Method("cone-structure", Kind.LIDAR, SweepOptions.CONE);
    public static final Method SECTOR = new Method("sector-structure", Kind.LIDAR, SweepOptions.SECTOR);

    static final List<Method> ALL = List.of(WIND, VARIANCE, AUTOCOVARIANCE, CONE, SECTOR);

    private LidarMethods() {}
}
