package io.eddystream.platform.methods;

import io.eddystream.platform.network.Kind;
import java.util.List;

/** The published methods for sonic anemometers. */
public final class SonicMethods {
    public static final Method FLUX = new Method("flux", Kind.SONIC, List.of());
    public static final Method STRUCTURE = new Method("sonic-structure", Kind.SONIC, List.of());

    static final List<Method> ALL = List.of(FLUX, STRUCTURE);

    private SonicMethods() {}
}
