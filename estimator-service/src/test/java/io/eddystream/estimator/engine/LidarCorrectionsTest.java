package io.eddystream.estimator.engine;

import static io.eddystream.estimator.engine.EngineFixture.minute;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.estimator.Estimator;
import io.eddystream.estimator.Fields;
import io.eddystream.estimator.Input;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.Reach;
import io.eddystream.platform.kafka.Requests;
import io.eddystream.platform.methods.LidarMethods;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.ProbeFitMethod;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.EpsilonProfile;
import io.eddystream.schemas.Flux;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Request;
import io.eddystream.schemas.Topic;
import io.eddystream.schemas.WindLevel;
import io.eddystream.schemas.Window;
import io.eddystream.turbulence.Estimate;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Corrections where results read other results. Every method here has a window for each minute, and reads two minutes around it. */
class LidarCorrectionsTest {
    private static final int MINUTES = 120;
    private static final String LIDAR = "{id: l, model: halo-streamline";
    private static final String MASTS =
            "{id: m, model: csat3, height: 60, level: top}, {id: n, model: csat3, height: 60";
    private static final Reach AROUND = Reach.around(2 * Span.MINUTE);

    private RestartableTask task;
    private final Set<Span> computed = ConcurrentHashMap.newKeySet();

    /** What the wind's method gives. A later release may give another. */
    private volatile float windSpeed = 5;

    private record Stub(Method method, String task, long period, Set<Input> inputs, Consumer<Job> work)
            implements Estimator {
        @Override
        public long period(Setup setup) {
            return period;
        }

        @Override
        public Map<Input, Reach> reach(Setup setup) {
            return inputs.stream().collect(Collectors.toMap(input -> input, input -> AROUND));
        }

        @Override
        public void estimate(Job job) {
            if (!job.pointing(job.period()).isEmpty()) {
                work.accept(job);
            }
        }
    }

    private final List<Estimator> estimators = List.of(
            new Stub(
                    LidarMethods.WIND,
                    "wind",
                    Span.MINUTE,
                    Set.of(Input.SAMPLES),
                    job -> job.reportWind(
                            job.period(),
                            List.of(new WindLevel(100.0, windSpeed, null, null, null, 1, List.of(), List.of())))),
            new Stub(
                    LidarMethods.VARIANCE,
                    "lidar-variance",
                    Span.MINUTE,
                    Set.of(Input.SAMPLES, Input.WIND, Input.STABILITY),
                    job -> {
                        computed.add(job.period());
                        job.stability(job.period().start());
                        report(
                                job,
                                job.period(),
                                job.winds(AROUND.of(job.period())).size());
                    }));

    /** Reports the number in place of ε. */
    private static void report(Job job, Span window, double number) {
        job.reportEpsilon(window, List.of(Fields.level(100, Estimate.of(number + 1, 1, 1000, 1, Set.of()), 1, 0)));
    }

    @BeforeEach
    void open(@TempDir Path folder) {
        task = new RestartableTask(folder);
    }

    @AfterEach
    void close() {
        task.close();
    }

    private void start(List<Estimator> used, String instruments) {
        task.start(Kind.LIDAR, used, instruments);
        task.giveUp();
    }

    private void sendRays(Span span, boolean repeated) {
        for (int n = 0; n < MINUTES; n++) {
            if (span.contains(minute(n).toEpochMilli())) {
                LidarBlock block = StabilityInputTest.oneRay();
                block.getId().setMinute(minute(n));
                block.getId().setRepeated(repeated);
                task.send(Topic.QC_LIDAR, "s/l", Records.encode(block));
            }
        }
        task.commit();
        task.commit();
    }

    private void sendFlux(String sonic, String stability, String... warnings) {
        Flux flux = new Flux();
        flux.setWindow(new Window("s", sonic, "flux", minute(30), minute(60), ""));
        flux.setHeight(60.0);
        flux.setWindSpeed(7f);
        flux.setStability(stability);
        flux.setExcluded(List.of());
        flux.setWarnings(List.of(warnings));
        task.send(Topic.FLUX, Keys.of(flux.getWindow()), Records.encode(flux));
        task.giveUp();
    }

    private Map<Instant, EpsilonLevel> results() {
        Map<Instant, EpsilonLevel> standing = new TreeMap<>();
        task.history(Topic.EPSILON_LIDAR)
                .forEach(record -> standing.compute(
                        Instant.parse(record.key.split("/")[3]),
                        (start, earlier) -> record.value == null
                                ? null
                                : ((EpsilonProfile) Records.decode(record.value))
                                        .getLevels()
                                        .get(0)));
        return standing;
    }

    private List<Instant> marked() {
        return results().entrySet().stream()
                .filter(result -> result.getValue().getWarnings().contains("earlier-settings"))
                .map(Map.Entry::getKey)
                .toList();
    }

    @Test
    void anExclusionDoesNotSpreadThroughAnArchiveWhoseWindsComeBackDifferent() {
        start(estimators, LIDAR + "}");
        sendRays(Span.ALWAYS, false);
        task.pass(Duration.ofDays(8));
        computed.clear();
        windSpeed = 6;

        start(estimators, LIDAR + ", exclude: {from: '" + minute(60) + "', to: '" + minute(61) + "'}}");
        for (List<Request> asked = task.read("requests", Request.class);
                !asked.isEmpty();
                asked = task.read("requests", Request.class)) {
            asked.forEach(request -> sendRays(Requests.span(request), true));
            task.giveUp();
        }
        // The exclusion reaches the winds of two minutes on each side, and those reach two more.
        assertThat(computed).hasSize(9);
        assertThat(results()).hasSize(MINUTES);
        assertThat(results().get(minute(60)).getExcluded()).containsExactly("operator");
        assertThat(marked()).isEmpty();
    }

    @Test
    void aKeyThatPassesToAnotherTaskOfItsMethodStands() {
        BiFunction<Long, Boolean, Estimator> taskOf = (length, whenCalm) ->
                new Stub(ProbeFitMethod.LIDAR, "task " + length, length, Set.of(Input.SAMPLES), job -> {
                    for (long start = job.period().start();
                            start < job.period().end()
                                    && job.options().given(ProbeFitMethod.CALM).isPresent() == whenCalm;
                            start += Span.MINUTE) {
                        report(job, Span.holding(start, Span.MINUTE), 1);
                    }
                });
        List<Estimator> tasks = List.of(taskOf.apply(Span.MINUTE, true), taskOf.apply(30 * Span.MINUTE, false));
        start(tasks, LIDAR + "}");
        sendRays(Span.ALWAYS, false);
        start(tasks, LIDAR + ", methods: {probe-fit: {calm: 1}}}");
        assertThat(results()).hasSize(MINUTES);
    }

    @Test
    void aBoomThatJoinsTheLevelGivesItsWindToo() {
        String lidar = LIDAR + ", wind-from: top}, {id: low, model: csat3, height: 2}, ";
        start(estimators, lidar + MASTS + "}");
        sendRays(Span.ALWAYS, false);
        sendFlux("m", null);
        sendFlux("n", null);
        assertThat(results().get(minute(45)).getEpsilon()).isEqualTo(2);
        start(estimators, lidar + MASTS + ", level: top}");
        assertThat(results().get(minute(45)).getEpsilon()).isEqualTo(3);
    }

    @Test
    void aMastWhoseWindsAreNotStoredIsAskedForThem() {
        start(estimators, LIDAR + "}, " + MASTS + "}");
        sendRays(Span.ALWAYS, false);
        start(estimators, LIDAR + ", wind-from: m}, " + MASTS + "}");
        assertThat(task.read("requests", Request.class))
                .singleElement()
                .extracting(Request::getAction, Request::getInstrument, Request::getMethod)
                .containsExactly("reprocess", "m", "flux");
    }

    @Test
    void aMarkedFluxMarksTheResultsThatTakeItsStability() {
        start(estimators, LIDAR + "}, " + MASTS + "}");
        sendRays(Span.ALWAYS, false);
        sendFlux("m", "stable", "earlier-settings");
        assertThat(marked()).hasSize(30).startsWith(minute(30));
        sendFlux("m", "stable");
        assertThat(marked()).isEmpty();
    }

    @Test
    void aCorrectedStabilityMarksResultsThatCannotBeComputedAgain() {
        start(estimators, LIDAR + "}, " + MASTS + "}");
        sendRays(Span.ALWAYS, false);
        sendFlux("m", "stable");
        task.pass(Duration.ofDays(8));
        sendFlux("m", "unstable");
        assertThat(marked()).hasSize(34).startsWith(minute(28));
    }
}
