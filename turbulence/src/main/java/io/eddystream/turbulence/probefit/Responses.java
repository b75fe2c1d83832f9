package io.eddystream.turbulence.probefit;

import java.util.HashMap;
import java.util.Map;

/** The {@link Response}s of one window, most of whose gates share one. For one thread. */
final class Responses {
    private record Key(LagWeights weights, Response.Pace pace) {}

    private final Map<Key, Response> known = new HashMap<>();

    Response of(LagWeights weights, Response.Pace pace) {
        return known.computeIfAbsent(new Key(weights, pace), key -> new Response(weights, pace));
    }
}
