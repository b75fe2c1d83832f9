package io.eddystream.turbulence.api;

import io.eddystream.turbulence.Reason;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Times for which a recording gives no values, each with its reason. */
record Exclusions(List<Map.Entry<TimeRange, Reason>> periods) {
    static final Exclusions NONE = new Exclusions(List.of());

    Exclusions plus(TimeRange range, Reason reason) {
        return new Exclusions(Stream.concat(periods.stream(), Stream.of(Map.entry(range, reason)))
                .toList());
    }

    Set<Reason> during(TimeRange range) {
        Set<Reason> reasons = EnumSet.noneOf(Reason.class);
        periods.stream()
                .filter(period -> period.getKey().overlaps(range))
                .forEach(period -> reasons.add(period.getValue()));
        return reasons;
    }
}
