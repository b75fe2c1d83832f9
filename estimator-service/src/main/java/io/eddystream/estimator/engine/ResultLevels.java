package io.eddystream.estimator.engine;

import io.eddystream.platform.network.Span;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.Window;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecordBase;

/** Access to what all result records have: a window, and levels with reasons and warnings. A flux or a mixing height is its own level. */
final class ResultLevels {
    private static final String EARLIER_SETTINGS = Warning.EARLIER_SETTINGS.label();

    private ResultLevels() {}

    static Window window(SpecificRecordBase result) {
        return (Window) result.get("window");
    }

    static List<SpecificRecordBase> of(SpecificRecordBase result) {
        return result.hasField("levels")
                ? ((List<?>) result.get("levels"))
                        .stream().map(SpecificRecordBase.class::cast).toList()
                : List.of(result);
    }

    /** The time of a level's samples: its window, and for {@code lidar-variance} the sample that is centred on it. */
    static Span sampled(Span window, SpecificRecordBase level) {
        if (level instanceof EpsilonLevel epsilon && epsilon.getSampleLength() != null) {
            long half = Math.round(epsilon.getSampleLength() * Span.SECOND / 2.0);
            return window.hull(new Span(window.middle() - half, window.middle() + half));
        }
        return window;
    }

    static boolean isExcluded(SpecificRecordBase level, Reason reason) {
        return ((List<?>) level.get("excluded")).contains(reason.label());
    }

    /** Whether the result has the warning {@code earlier-settings}. */
    static boolean isMarked(SpecificRecordBase result) {
        return of(result).stream().anyMatch(level -> ((List<?>) level.get("warnings")).contains(EARLIER_SETTINGS));
    }

    /** Gives every level the warning {@code earlier-settings}, or takes it away. */
    static void setMarked(SpecificRecordBase result, boolean marked) {
        for (SpecificRecordBase level : of(result)) {
            List<Object> warnings = new ArrayList<>((List<?>) level.get("warnings"));
            warnings.remove(EARLIER_SETTINGS);
            if (marked) {
                warnings.add(EARLIER_SETTINGS);
            }
            level.put("warnings", warnings);
        }
    }
}
