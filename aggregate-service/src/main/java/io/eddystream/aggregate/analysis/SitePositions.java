package io.eddystream.aggregate.analysis;

import io.eddystream.platform.network.Network;
import io.eddystream.platform.network.SiteKeys;
import io.eddystream.turbulence.statistics.Place;
import java.util.Optional;

/** Reads the position of a site from the network file. */
final class SitePositions {
    private SitePositions() {}

    /** Empty unless the network file gives both latitude and longitude. */
    static Optional<Place> of(Network network, String site) {
        return network.site(site)
                .flatMap(known -> known.settings()
                        .find(SiteKeys.LATITUDE)
                        .flatMap(north ->
                                known.settings().find(SiteKeys.LONGITUDE).map(east -> new Place(north, east))));
    }
}
