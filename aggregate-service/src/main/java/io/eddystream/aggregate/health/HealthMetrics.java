package io.eddystream.aggregate.health;

import io.eddystream.platform.network.Instrument;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Metrics;
import io.micrometer.core.instrument.Tags;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** The gauges of one task: one for each instrument, whose labels are its state and cause, and whose value is 1. */
final class HealthMetrics implements AutoCloseable {
    private static final String NAME = "eddystream.instrument.state";

    private final Map<String, Gauge> gauges = new HashMap<>();

    void set(Instrument instrument, Finding finding) {
        Tags tags = Tags.of("site", instrument.site(), "instrument", instrument.id())
                .and("kind", instrument.kind().name().toLowerCase(Locale.ROOT))
                .and("state", finding.state().label(), "cause", finding.cause());
        Gauge before = gauges.get(instrument.key());
        if (before != null && Tags.of(before.getId().getTags()).equals(tags)) {
            return;
        }
        Gauge gauge = Gauge.builder(NAME, () -> 1)
                .description("1 for the present state of the instrument")
                .tags(tags)
                .register(Metrics.globalRegistry);
        gauges.put(instrument.key(), gauge);
        if (before != null) {
            Metrics.globalRegistry.remove(before);
        }
    }

    @Override
    public void close() {
        gauges.values().forEach(Metrics.globalRegistry::remove);
        gauges.clear();
    }
}
