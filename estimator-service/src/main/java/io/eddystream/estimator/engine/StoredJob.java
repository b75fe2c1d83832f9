package io.eddystream.estimator.engine;

import io.eddystream.estimator.Input;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.Reach;
import io.eddystream.estimator.SonicSamples;
import io.eddystream.platform.methods.LidarMethods;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.Flux;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.MomentsLevel;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.schemas.Weather;
import io.eddystream.schemas.WindLevel;
import io.eddystream.schemas.WindProfile;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.lidar.Rays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.apache.avro.specific.SpecificRecordBase;

/** A {@link Job} that reads the stores, and holds the method to its declared reach. */
final class StoredJob implements Job {
    private final Agenda.Item item;
    private final Duty duty;
    private final Reading reading;
    private final Results results;
    private final List<Timeline.Entry> blocks;

    /** @throws ExpiredException if samples within reach have expired */
    StoredJob(Agenda.Item item, Reading reading, Results results) {
        this.item = item;
        this.duty = item.duty();
        this.reading = reading;
        this.results = results;
        this.blocks = reading.blocks(duty.instrument(), item.term().samples().of(item.period()));
    }

    void run() {
        if (!blocks.isEmpty()) {
            duty.estimator().estimate(this);
        }
    }

    @Override
    public Setup setup() {
        return item.term().setup();
    }

    @Override
    public Settings options() {
        return setup().options(duty.estimator().method());
    }

    @Override
    public Span period() {
        return item.period();
    }

    @Override
    public Optional<SonicSamples> sonic(Span span) {
        return SonicMinute.join(minutes(span, SonicMinute.class, block -> SonicMinute.of((SonicBlock) block)), span);
    }

    @Override
    public List<Rays> rays(Span span) {
        return LidarMinute.join(lidarMinutes(span), span, true);
    }

    @Override
    public List<Rays> pointing(Span span) {
        return LidarMinute.join(lidarMinutes(span), span, false);
    }

    private List<LidarMinute> lidarMinutes(Span span) {
        return minutes(span, LidarMinute.class, block -> LidarMinute.of((LidarBlock) block));
    }

    private <T> List<T> minutes(Span span, Class<T> type, Function<SpecificRecord, T> unpack) {
        checkReach(Input.SAMPLES, span);
        return blocks.stream()
                .filter(block -> block.covers().overlaps(span))
                .map(block -> reading.decode(block, type, unpack))
                .toList();
    }

    @Override
    public List<WindProfile> winds(Span span) {
        checkReach(Input.WIND, span);
        return reading.results(
                Shelf.WIND, duty.site().id(), duty.windSource(), LidarMethods.WIND.name(), span, WindProfile.class);
    }

    @Override
    public Optional<String> stability(long time) {
        checkReach(Input.STABILITY, new Span(time, time + 1));
        return reading.stability(duty.site(), time);
    }

    @Override
    public List<Weather> weather(Span span) {
        checkReach(Input.WEATHER, span);
        return reading.weather(duty.site(), span);
    }

    @Override
    public Set<Reason> excluded(Span span) {
        checkReach(Input.SAMPLES, span);
        Set<Reason> reasons = EnumSet.noneOf(Reason.class);
        if (reading.rainedOut(duty.site(), span)) {
            reasons.add(Reason.PRECIPITATION);
        }
        if (duty.instrument().ruledOut(span)) {
            reasons.add(Reason.OPERATOR);
        }
        return reasons;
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

    private <R extends SpecificRecordBase> List<R> screened(Span window, List<R> records) {
        Set<Reason> reasons = excluded(window);
        records.forEach(record -> Veto.apply(record, reasons));
        return records;
    }

    private void checkReach(Input input, Span span) {
        Reach reach = item.term().reach().get(input);
        if (reach == null || !reach.of(period()).contains(span)) {
            throw new IllegalStateException(
                    duty.task() + " used " + input + " of " + span + ", beyond its reach from " + period());
        }
    }
}
