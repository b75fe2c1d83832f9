package io.eddystream.estimator.engine;

import io.eddystream.estimator.Fields;
import io.eddystream.turbulence.Reason;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecordBase;

/** Clears the results of windows that overlap rain or an operator's exclusion. The engine applies it after every method. */
final class ExclusionFilter {
    /**
     * The nullable fields that are kept. All other nullable fields are cleared, including any that a later schema adds.
     */
    private static final Set<String> KEPT = Set.of("height", "scan", "snr");

    private ExclusionFilter() {}

    static void apply(SpecificRecordBase record, Set<Reason> reasons) {
        if (reasons.isEmpty()) {
            return;
        }
        for (Schema.Field field : record.getSchema().getFields()) {
            if (field.schema().isNullable() && !KEPT.contains(field.name())) {
                record.put(field.pos(), null);
            }
        }
        Set<Object> excluded = new LinkedHashSet<>(Fields.reasons(reasons));
        excluded.addAll((List<?>) record.get("excluded"));
        record.put("excluded", new ArrayList<>(excluded));
        if (record.hasField("warnings")) {
            record.put("warnings", List.of());
        }
    }
}
