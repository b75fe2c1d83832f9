package io.eddystream.estimator.lidar;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.estimator.Estimator;
import io.eddystream.estimator.Input;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.SonicSamples;
import io.eddystream.platform.network.Instrument;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.Flux;
import io.eddystream.schemas.MomentsLevel;
import io.eddystream.schemas.Weather;
import io.eddystream.schemas.WindLevel;
import io.eddystream.schemas.WindProfile;
import io.eddystream.schemas.Window;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.lidar.Rays;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Runs estimators on rays held in memory, and holds them to their declared reach as the engine does. */
final class MemoryJob implements Job {

    static final long ORIGIN = Instant.parse("2024-06-10T00:00:00Z").toEpochMilli();

    final Map<Span, List<EpsilonLevel>> epsilon = new LinkedHashMap<>();
    final Map<Span, List<WindLevel>> wind = new LinkedHashMap<>();
    final Map<Span, List<MomentsLevel>> moments = new LinkedHashMap<>();
    Optional<String> stability = Optional.empty();
    Span rain = new Span(0, 1);
    long raysRead;

    private final Instrument instrument;
    private final Rays rays;
    private final Set<String> keys = new HashSet<>();
    private Estimator estimator = new WindEstimator();
    private Span period = rain;

    /** @param settings further keys of a Halo in the network file, in YAML's flow style */
    MemoryJob(String settings, Rays rays) {
        this.instrument = halo(settings);
        this.rays = rays;
    }

    static Instrument halo(String settings) {
        String text = "sites: [{id: plain, instruments: [{id: halo, model: halo-streamline, files: a.hpl, " + settings
                + "}]}]";
        return NetworkFile.parse(text, Path.of(".")).instruments().get(0);
    }

    /** Runs the periods of the first half hour. */
    MemoryJob run(Estimator... estimators) {
        for (Estimator next : estimators) {
            estimator = next;
            long length = next.period(setup());
            for (long start = ORIGIN; start < ORIGIN + 30 * Span.MINUTE; start += length) {
                period = new Span(start, start + length);
                next.estimate(this);
            }
        }
        return this;
    }

    private void checkReach(Input input, Span span) {
        assertThat(estimator.reach(setup()))
                .hasEntrySatisfying(
                        input,
                        reach -> assertThat(reach.of(period).contains(span)).isTrue());
    }

    @Override
    public Setup setup() {
        return instrument.latest();
    }

    @Override
    public Settings options() {
        return setup().options(estimator.method());
    }

    @Override
    public Span period() {
        return period;
    }

    @Override
    public Optional<SonicSamples> sonic(Span span) {
        return Optional.empty();
    }

    @Override
    public List<Rays> rays(Span span) {
        List<Rays> groups = cut(span, true);
        groups.forEach(group -> raysRead += group.size());
        return groups;
    }

    @Override
    public List<Rays> pointing(Span span) {
        return cut(span, false);
    }

    private List<Rays> cut(Span span, boolean withSamples) {
        checkReach(Input.SAMPLES, span);
        double from = (span.start() - ORIGIN) / 1e3;
        Rays cut = rays.select(IntStream.range(rays.indexAt(from), rays.indexAt(from + span.length() / 1e3))
                .toArray());
        double[] times = Arrays.stream(cut.times()).map(time -> time - from).toArray();
        float[][] none = new float[0][];
        return cut.size() == 0
                ? List.of()
                : List.of(new Rays(
                        cut.probe(),
                        cut.ranges(),
                        times,
                        cut.azimuths(),
                        cut.elevations(),
                        withSamples ? cut.velocity() : none,
                        withSamples ? cut.snr() : none,
                        cut.snrThreshold()));
    }

    @Override
    public List<WindProfile> winds(Span span) {
        checkReach(Input.WIND, span);
        List<WindProfile> profiles = new ArrayList<>();
        wind.forEach((window, levels) -> {
            if (span.contains(window.start())) {
                Instant start = Instant.ofEpochMilli(window.start());
                Instant end = Instant.ofEpochMilli(window.end());
                profiles.add(new WindProfile(new Window("plain", "halo", "wind", start, end, ""), levels));
            }
        });
        return profiles;
    }

    @Override
    public Optional<String> stability(long time) {
        checkReach(Input.STABILITY, new Span(time, time + 1));
        return stability;
    }

    @Override
    public List<Weather> weather(Span span) {
        return List.of();
    }

    @Override
    public Set<Reason> excluded(Span span) {
        checkReach(Input.SAMPLES, span);
        return span.overlaps(rain) ? Set.of(Reason.PRECIPITATION) : Set.of();
    }

    private <L> void keep(Map<Span, List<L>> results, Span window, List<L> levels) {
        checkReach(Input.SAMPLES, window);
        assertThat(period.contains(window.start())).isTrue();
        if (!levels.isEmpty()) {
            String key = estimator.method().name() + " " + levels.get(0).getClass() + " " + window;
            assertThat(keys.add(key)).as("the only result of " + key).isTrue();
            results.put(window, levels);
        }
    }

    @Override
    public void reportEpsilon(Span window, List<EpsilonLevel> levels) {
        keep(epsilon, window, levels);
    }

    @Override
    public void reportWind(Span window, List<WindLevel> levels) {
        keep(wind, window, levels);
    }

    @Override
    public void reportMoments(Span window, List<MomentsLevel> levels) {
        keep(moments, window, levels);
    }

    @Override
    public void reportFlux(Span window, Flux flux) {
        throw new AssertionError("a lidar has no fluxes");
    }
}
