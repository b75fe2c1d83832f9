package io.eddystream.estimator.engine;

import io.eddystream.platform.network.CommonKeys;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.EpsilonProfile;
import io.eddystream.schemas.Flux;
import io.eddystream.schemas.MixingHeight;
import io.eddystream.schemas.MomentsLevel;
import io.eddystream.schemas.MomentsProfile;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Topic;
import io.eddystream.schemas.WindLevel;
import io.eddystream.schemas.WindProfile;
import io.eddystream.turbulence.api.Edr;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.avro.specific.SpecificRecordBase;

/** Collects the results of one period, and encodes them as records. */
final class PeriodResults {
    private final PendingPeriods.AssignedPeriod item;
    private final Map<Span, List<EpsilonLevel>> epsilon = new LinkedHashMap<>();
    private final Map<Span, List<WindLevel>> wind = new LinkedHashMap<>();
    private final Map<Span, List<MomentsLevel>> moments = new LinkedHashMap<>();
    private final Map<ResultId, SpecificRecordBase> withoutLevels = new LinkedHashMap<>();
    private boolean outdated;

    /** The identity of a result within an assignment. */
    record ResultId(Topic topic, Span window) {}

    PeriodResults(PendingPeriods.AssignedPeriod item) {
        this.item = item;
    }

    /** Notes that some input was made with earlier settings, which all the results then warn of. */
    void markOutdated() {
        outdated = true;
    }

    boolean isOutdated() {
        return outdated;
    }

    void addEpsilon(Span window, List<EpsilonLevel> levels) {
        add(epsilon, window, levels);
    }

    void addWind(Span window, List<WindLevel> levels) {
        add(wind, window, levels);
    }

    void addMoments(Span window, List<MomentsLevel> levels) {
        add(moments, window, levels);
    }

    void addFlux(Span window, Flux flux) {
        add(new ResultId(Topic.FLUX, window), flux);
    }

    void addMixingHeight(Span window, MixingHeight height) {
        add(new ResultId(Topic.MIXING_HEIGHT, window), height);
    }

    private void add(ResultId id, SpecificRecordBase record) {
        if (belongsToSetup(id.window())) {
            withoutLevels.put(id, record);
        }
    }

    private <L> void add(Map<Span, List<L>> profiles, Span window, List<L> levels) {
        if (belongsToSetup(window) && !levels.isEmpty()) {
            profiles.computeIfAbsent(window, w -> new ArrayList<>(levels.size()))
                    .addAll(levels);
        }
    }

    /**
     * Whether a window belongs to this setup. A period in which the setup changes is computed under each setup, and
     * each setup keeps the windows that start while it is in force.
     */
    private boolean belongsToSetup(Span window) {
        if (!item.period().contains(window.start()) || window.length() <= 0) {
            throw new IllegalStateException("the window " + window + " does not start in its period " + item.period());
        }
        return item.config().inForce().contains(window.start());
    }

    Map<ResultId, byte[]> encode() {
        Map<ResultId, byte[]> records = new LinkedHashMap<>();
        Topic topic = item.assignment().instrument().kind() == Kind.SONIC ? Topic.EPSILON_SONIC : Topic.EPSILON_LIDAR;
        Edr.Limits edrLimits = item.config().setup().settings().get(CommonKeys.EDR_LIMITS);
        epsilon.forEach((window, levels) -> {
            levels.sort(Comparator.comparing(EpsilonLevel::getHeight, Comparator.nullsFirst(Double::compare)));
            levels.forEach(level -> EdrFields.fill(level, edrLimits));
            put(records, topic, window, new EpsilonProfile(item.describe(topic, window), levels));
        });
        wind.forEach((window, levels) -> {
            levels.sort(Comparator.comparingDouble(WindLevel::getHeight));
            put(records, Topic.WIND, window, new WindProfile(item.describe(Topic.WIND, window), levels));
        });
        moments.forEach((window, levels) -> {
            levels.sort(Comparator.comparingDouble(MomentsLevel::getHeight));
            put(records, Topic.MOMENTS, window, new MomentsProfile(item.describe(Topic.MOMENTS, window), levels));
        });
        withoutLevels.forEach((id, record) -> {
            record.put("window", item.describe(id.topic(), id.window()));
            put(records, id.topic(), id.window(), record);
        });
        return records;
    }

    private void put(Map<ResultId, byte[]> records, Topic topic, Span window, SpecificRecordBase record) {
        if (outdated) {
            ResultLevels.setMarked(record, true);
        }
        records.put(new ResultId(topic, window), Records.encode(record));
    }
}
