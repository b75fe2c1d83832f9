package io.eddystream.platform.network;

import java.util.List;

/** Settings of a site. */
public final class SiteKeys {
    /** Degrees north. */
    public static final Key<Double> LATITUDE = Key.number("latitude", -90, 90);
    /** Degrees east. */
    public static final Key<Double> LONGITUDE = Key.number("longitude", -180, 180);

    static final List<Key<?>> ALL = List.of(LATITUDE, LONGITUDE);

    private SiteKeys() {}
}
