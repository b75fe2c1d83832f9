package io.eddystream.platform.methods;

import io.eddystream.platform.network.Key;
import io.eddystream.platform.network.Kind;
import io.eddystream.turbulence.api.VariancesResult;
import java.util.List;

/** The options of {@code variances}, for each kind of instrument. A lidar's come from the fit of probe-fit. */
public final class VariancesMethod {
    /** Seconds of a sonic in one result. */
    public static final Key<Integer> WINDOW = Key.window("window", 60, 3600).orElse(600);

    public static final Method SONIC = new Method(VariancesResult.METHOD, Kind.SONIC, List.of(WINDOW));
    public static final Method LIDAR = new Method(VariancesResult.METHOD, ProbeFitMethod.LIDAR, List.of());

    static final List<Method> ALL = List.of(SONIC, LIDAR);

    private VariancesMethod() {}
}
