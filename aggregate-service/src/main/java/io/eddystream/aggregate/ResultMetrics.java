package io.eddystream.aggregate;

import io.eddystream.aggregate.store.Counts;
import io.eddystream.aggregate.store.Profile;
import io.eddystream.aggregate.store.SeriesId;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.Tags;
import java.util.List;

/** The counters of each series of ε. */
final class ResultMetrics {
    private static final String ESTIMATES = "eddystream.estimates";
    private static final String EXCLUSIONS = "eddystream.exclusions";

    private ResultMetrics() {}

    static void count(Profile result) {
        Tags tags = tags(result.series());
        Counts counts = Counts.of(result.reasons());
        Metrics.counter(ESTIMATES, tags).increment((double) counts.estimates());
        counts.reasons()
                .forEach((reason, rows) ->
                        Metrics.counter(EXCLUSIONS, tags.and("reason", reason)).increment(rows.doubleValue()));
    }

    /** Removes the counters of a series that has no results left. */
    static void remove(SeriesId series) {
        for (String name : List.of(ESTIMATES, EXCLUSIONS)) {
            Metrics.globalRegistry.find(name).tags(tags(series)).meters().forEach(Metrics.globalRegistry::remove);
        }
    }

    private static Tags tags(SeriesId series) {
        return Tags.of("site", series.site(), "instrument", series.instrument(), "method", series.method());
    }
}
