package io.eddystream.platform.methods;

import io.eddystream.platform.network.Kind;
import java.util.List;

/** The options of probe-fit, for each kind of instrument. */
public final class ProbeFitMethod {
    public static final Method SONIC = new Method("probe-fit", Kind.SONIC, List.of());
    public static final Method LIDAR = new Method("probe-fit", Kind.LIDAR, List.of());

    static final List<Method> ALL = List.of(SONIC, LIDAR);

    private ProbeFitMethod() {}
}
