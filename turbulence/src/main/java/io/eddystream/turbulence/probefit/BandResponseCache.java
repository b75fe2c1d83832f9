package io.eddystream.turbulence.probefit;

import java.util.HashMap;
import java.util.Map;

/** The {@link BandResponse}s of one window, cached because most gates share one. For one thread. */
final class BandResponseCache {
    private record Key(LagWeights weights, BandResponse.BeamSampling beamSampling) {}

    private final Map<Key, BandResponse> known = new HashMap<>();

    BandResponse of(LagWeights weights, BandResponse.BeamSampling beamSampling) {
        return known.computeIfAbsent(new Key(weights, beamSampling), key -> new BandResponse(weights, beamSampling));
    }
}
