package io.eddystream.estimator.engine;

import io.eddystream.estimator.Fields;
import io.eddystream.estimator.Input;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.Reach;
import io.eddystream.estimator.SonicSamples;
import io.eddystream.platform.analysis.BlockArrays;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.Flux;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.MixingHeight;
import io.eddystream.schemas.MomentsLevel;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.schemas.Weather;
import io.eddystream.schemas.WindLevel;
import io.eddystream.schemas.WindProfile;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.api.RayBlock;
import io.eddystream.turbulence.api.RayJoiner;
import io.eddystream.turbulence.api.SonicMinute;
import io.eddystream.turbulence.evidence.EvidenceCollector;
import io.eddystream.turbulence.lidar.Rays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.specific.SpecificRecordBase;
import org.jspecify.annotations.Nullable;

/** A {@link Job} that reads the stores, and refuses reads beyond the method's declared reach. */
final class StoredJob implements Job {
    private final PendingPeriods.AssignedPeriod item;
    private final MethodAssignment assignment;
    private final InputReader reader;
    private final PeriodResults results;
    private final List<InputStore.Entry> blocks;
    private final @Nullable EvidenceCollector collector;

    private record LidarMinute(List<RayBlock> groups) {}

    /** @throws ExpiredException if samples within reach have expired */
    StoredJob(
            PendingPeriods.AssignedPeriod item,
            InputReader reader,
            PeriodResults results,
            @Nullable EvidenceCollector collector) {
        this.collector = collector;
        this.item = item;
        this.assignment = item.assignment();
        this.reader = reader;
        this.results = results;
        this.blocks =
                reader.blocks(assignment.instrument(), item.config().samples().of(item.period()));
    }

    void run() {
        if (!blocks.isEmpty()) {
            markIf(reader.anyOutdated(blocks));
            assignment.estimator().estimate(this);
        }
    }

    private void markIf(boolean inputIsOutdated) {
        if (inputIsOutdated) {
            results.markOutdated();
        }
    }

    @Override
    public Setup setup() {
        return item.config().setup();
    }

    @Override
    public Settings options() {
        return setup().options(assignment.estimator().method());
    }

    @Override
    public Optional<EvidenceCollector> evidence() {
        return Optional.ofNullable(collector);
    }

    @Override
    public Span period() {
        return item.period();
    }

    @Override
    public Optional<SonicSamples> sonic(Span span) {
        List<SonicMinute> minutes = minutes(span, SonicMinute.class, block -> BlockArrays.of((SonicBlock) block));
        return SonicMinute.join(minutes, Fields.range(span))
                .map(joined -> new SonicSamples(joined.series(), joined.height(), joined.bearing()));
    }

    @Override
    public List<Rays> rays(Span span) {
        return RayJoiner.join(rayBlocks(span), Fields.range(span), true);
    }

    @Override
    public List<Rays> pointing(Span span) {
        return RayJoiner.join(rayBlocks(span), Fields.range(span), false);
    }

    private List<RayBlock> rayBlocks(Span span) {
        return minutes(span, LidarMinute.class, block -> new LidarMinute(BlockArrays.of((LidarBlock) block))).stream()
                .flatMap(minute -> minute.groups().stream())
                .toList();
    }

    private <T> List<T> minutes(Span span, Class<T> type, Function<SpecificRecord, T> unpack) {
        checkReach(Input.SAMPLES, span);
        return blocks.stream()
                .filter(block -> block.covers().overlaps(span))
                .map(block -> reader.decode(block, type, unpack))
                .toList();
    }

    @Override
    public List<WindProfile> winds(Span span) {
        checkReach(Input.WIND, span);
        List<WindProfile> winds = reader.winds(assignment.site(), assignment.windSource(), span);
        markIf(winds.stream().anyMatch(ResultLevels::isMarked));
        return winds;
    }

    @Override
    public Optional<String> stability(long time) {
        checkReach(Input.STABILITY, new Span(time, time + 1));
        Optional<StabilityClass> stability = reader.stability(assignment.site(), time);
        markIf(stability.filter(StabilityClass::marked).isPresent());
        return stability.map(StabilityClass::name);
    }

    @Override
    public List<Weather> weather(Span span) {
        checkReach(Input.WEATHER, span);
        List<InputStore.Entry> headers = reader.weatherHeaders(assignment.site(), span);
        markIf(reader.anyOutdated(headers));
        return reader.weather(headers);
    }

    @Override
    public Set<Reason> excluded(Span span) {
        checkReach(Input.SAMPLES, span);
        markIf(reader.hasOutdatedRain(assignment.site(), span));
        return reader.excluded(assignment, span);
    }

    @Override
    public void reportEpsilon(Span window, List<EpsilonLevel> levels) {
        results.addEpsilon(window, screened(window, levels));
    }

    @Override
    public void reportWind(Span window, List<WindLevel> levels) {
        results.addWind(window, screened(window, levels));
    }

    @Override
    public void reportMoments(Span window, List<MomentsLevel> levels) {
        results.addMoments(window, screened(window, levels));
    }

    @Override
    public void reportFlux(Span window, Flux flux) {
        results.addFlux(window, screened(window, List.of(flux)).get(0));
    }

    @Override
    public void reportMixingHeight(Span window, MixingHeight height) {
        results.addMixingHeight(window, screened(window, List.of(height)).get(0));
    }

    private <R extends SpecificRecordBase> List<R> screened(Span window, List<R> records) {
        Set<Reason> reasons = excluded(window);
        records.forEach(record -> ExclusionFilter.apply(record, reasons));
        return records;
    }

    private void checkReach(Input input, Span span) {
        Reach reach = item.config().reach().get(input);
        if (reach == null || !reach.of(period()).contains(span)) {
            throw new IllegalStateException(
                    assignment.task() + " used " + input + " of " + span + ", beyond its reach from " + period());
        }
    }
}
