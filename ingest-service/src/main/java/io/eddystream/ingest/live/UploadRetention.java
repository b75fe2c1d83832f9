package io.eddystream.ingest.live;

import io.eddystream.ingest.live.KeptUploads.Kept;
import io.eddystream.platform.network.Site;
import io.eddystream.platform.network.SiteKeys;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Deletes one site's kept uploads when they are too old or take too much disk. Their results stay. */
final class UploadRetention {
    private static final Logger LOG = LoggerFactory.getLogger(UploadRetention.class);

    private final KeptUploads uploads;
    private final String site;
    private final int days;
    private final int limitMib;
    /** At least the bytes that are kept. Replaced and withdrawn uploads count until the next listing. */
    private long bytes;

    UploadRetention(KeptUploads uploads, Site site) {
        this.uploads = uploads;
        this.site = site.id();
        this.days = site.settings().get(SiteKeys.UPLOAD_RETENTION);
        this.limitMib = site.settings().get(SiteKeys.UPLOAD_STORAGE);
    }

    /** Counts a new upload, and applies the limits if they may have been passed. */
    synchronized void added(long size) {
        bytes += size;
        if (bytes > limit() || days == 0) {
            apply();
        }
    }

    /** Lists the uploads, and deletes those beyond the limits. */
    synchronized void apply() {
        try {
            Instant earliest = Instant.now().minus(Duration.ofDays(days));
            List<Kept> expired = new ArrayList<>();
            List<Kept> surplus = new ArrayList<>();
            List<Kept> others = new ArrayList<>();
            for (Kept kept : uploads.ofSite(site)) {
                // A file that alone is over the limit must not push out all the others first.
                (kept.arrival().isBefore(earliest) ? expired : kept.bytes() > limit() ? surplus : others).add(kept);
            }
            bytes = others.stream().mapToLong(Kept::bytes).sum();
            // Freeing a twentieth saves a listing at each of the next uploads.
            long wanted = bytes > limit() ? limit() - limit() / 20 : limit();
            for (int i = 0; bytes > wanted && i < others.size() - 1; i++) {
                surplus.add(others.get(i));
                bytes -= others.get(i).bytes();
            }
            drop(expired, "'upload-retention' of " + days + " days");
            drop(surplus, "'upload-storage' of " + limitMib + " MiB");
        } catch (IOException e) {
            LOG.warn("{}: old uploads cannot be deleted: {}", site, e.toString());
        }
    }

    private void drop(List<Kept> files, String limit) throws IOException {
        List<String> sources = new ArrayList<>();
        for (Kept kept : files) {
            String source = KeptUploads.sourceOf(kept);
            if (uploads.drop(kept)) {
                sources.add(source);
            }
        }
        if (!sources.isEmpty()) {
            LOG.info(
                    "{}: deleted the kept copy of {}{}, for the site's {}; the results stay, but corrections need the"
                            + " files uploaded again",
                    site,
                    sources.get(0),
                    sources.size() == 1
                            ? ""
                            : " and of " + (sources.size() - 1) + " more, up to " + sources.get(sources.size() - 1),
                    limit);
        }
    }

    private long limit() {
        return (long) limitMib << 20;
    }
}
