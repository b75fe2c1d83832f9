package io.eddystream.platform.methods;

import io.eddystream.platform.network.Key;
import io.eddystream.turbulence.api.MixingHeightRule;
import java.util.List;

/** The options of {@code mixing-height}, which reads a lidar's profile from probe-fit. */
public final class MixingHeightMethod {
    /** m²/s³ under which the air is not mixed. */
    public static final Key<Double> THRESHOLD =
            Key.number("threshold", 1e-7, 1e-1).orElse(MixingHeightRule.DEFAULT.threshold());

    public static final Method LIDAR = new Method("mixing-height", ProbeFitMethod.LIDAR, List.of(THRESHOLD));

    private MixingHeightMethod() {}
}
