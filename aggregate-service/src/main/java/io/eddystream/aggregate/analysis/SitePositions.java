package io.eddystream.aggregate.analysis;

import io.eddystream.aggregate.store.Archive;
import io.eddystream.turbulence.statistics.Place;
import java.util.Optional;

/** Reads the position of a site. */
final class SitePositions {
    private SitePositions() {}

    /** Empty unless the site has both a latitude and a longitude. */
    static Optional<Place> of(Archive archive, String site) {
        return archive.site(site)
                .map(known -> known.latitude() == null || known.longitude() == null
                        ? null
                        : new Place(known.latitude(), known.longitude()));
    }
}
