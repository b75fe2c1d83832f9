package io.eddystream.aggregate.store;

import io.eddystream.platform.network.Site;
import io.eddystream.platform.network.SiteKeys;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the statistics take from a site's settings. It is stored with the site's results, so that they keep their solar
 * time and stability classes if the site leaves the network file.
 *
 * @param stabilitySources the ids of the sonics that give the stability class, the preferred sonic first
 */
public record SiteInfo(
        String id, @Nullable Double latitude, @Nullable Double longitude, List<String> stabilitySources) {
    private static final int VERSION = 1;

    public static SiteInfo of(Site site) {
        return new SiteInfo(
                site.id(),
                site.settings().find(SiteKeys.LATITUDE).orElse(null),
                site.settings().find(SiteKeys.LONGITUDE).orElse(null),
                DigestMaker.stabilitySources(Optional.of(site)));
    }

    /** A site whose settings have never been seen. */
    public static SiteInfo unknown(String id) {
        return new SiteInfo(id, null, null, List.of());
    }

    public byte[] encode() {
        Packer out = new Packer(VERSION, 64).text(id);
        out.optional(latitude == null ? null : Double.doubleToLongBits(latitude));
        out.optional(longitude == null ? null : Double.doubleToLongBits(longitude));
        out.number(stabilitySources.size());
        stabilitySources.forEach(out::text);
        return out.toBytes();
    }

    static SiteInfo decode(Page.Entry entry) {
        Unpacker in = new Unpacker(VERSION, entry.value());
        String id = in.text();
        Double latitude = degrees(in.optional());
        Double longitude = degrees(in.optional());
        List<String> sources = new ArrayList<>();
        for (int left = in.integer(); left > 0; left--) {
            sources.add(in.text());
        }
        return new SiteInfo(id, latitude, longitude, sources);
    }

    private static @Nullable Double degrees(@Nullable Long bits) {
        return bits == null ? null : Double.longBitsToDouble(bits);
    }
}
