package io.eddystream.platform.network;

import java.util.List;

/** Settings of a site. */
public final class SiteKeys {
    /** Degrees north. */
    public static final Key<Double> LATITUDE = Key.number("latitude", -90, 90);
    /** Degrees east. */
    public static final Key<Double> LONGITUDE = Key.number("longitude", -180, 180);
    /** Metres from mean sea level to the ground, which the instruments' heights count from. */
    public static final Key<Double> ALTITUDE = Key.number("altitude", -500, 9000);

    /** What a field computer presents to upload this site's files. Without one, uploads are off. */
    public static final Key<Secret> UPLOAD_TOKEN = Key.of("upload-token", Secret::parse);
    /** MiB, the largest file that can be uploaded. */
    public static final Key<Integer> UPLOAD_LIMIT =
            Key.integer("upload-limit", 1, 32_768).orElse(1024);

    /** Days for which an uploaded file is kept after its arrival, so that corrections can read it again. */
    public static final Key<Integer> UPLOAD_RETENTION =
            Key.integer("upload-retention", 0, 36_500).orElse(365);

    /** MiB, the most disk that the site's kept uploads take. */
    public static final Key<Integer> UPLOAD_STORAGE =
            Key.integer("upload-storage", 0, 1_000_000_000).orElse(10_240);

    static final List<Key<?>> ALL =
            List.of(LATITUDE, LONGITUDE, ALTITUDE, UPLOAD_TOKEN, UPLOAD_LIMIT, UPLOAD_RETENTION, UPLOAD_STORAGE);

    private SiteKeys() {}
}
