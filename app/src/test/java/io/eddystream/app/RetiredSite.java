package io.eddystream.app;

import io.eddystream.schemas.Correction;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.OutdatedPeriod;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Screening;
import io.eddystream.schemas.SpotCheck;
import io.eddystream.schemas.Topic;
import java.time.Instant;
import java.util.List;

/** A site that is not in the network file, with 120 files that disagree about a minute, and a correction. */
final class RetiredSite {
    interface Publisher {
        void publish(Topic topic, String key, byte[] value);
    }

    private RetiredSite() {}

    static void publish(Publisher publisher, Instant start, String column, String fileName) {
        List<OutdatedPeriod> outdated = List.of(new OutdatedPeriod("probe-fit", start, start.plusSeconds(600)));
        Correction correction = new Correction(
                "retired",
                "mast",
                "estimator-sonic",
                start,
                List.of("columns: " + column),
                3600L,
                900L,
                600L,
                outdated);
        publisher.publish(Topic.CORRECTIONS, Keys.of(correction), Records.encode(correction));
        for (int file = 100; file < 220; file++) {
            List<SpotCheck> checks = List.of(new SpotCheck(0, 0, 0, (float) file, 0f));
            Screening block = new Screening(
                    "retired",
                    "mast",
                    start,
                    file + fileName,
                    0,
                    60_000L,
                    600L,
                    0L,
                    List.of(),
                    List.of(),
                    List.of(),
                    null,
                    checks);
            publisher.publish(Topic.SCREENING, Keys.of(block), Records.encode(block));
        }
    }
}
