package io.eddystream.platform.methods;

import io.eddystream.platform.network.Key;
import java.util.List;

/** The options of quality control. */
public final class QcOptions {
    /** Seconds before and after rain that a gauge excludes at its site. */
    public static final Key<Integer> RAIN_MARGIN =
            Key.integer("rain-margin", 0, 86_400).orElse(3600);

    static final List<Key<?>> ALL = List.of(RAIN_MARGIN);

    private QcOptions() {}
}
