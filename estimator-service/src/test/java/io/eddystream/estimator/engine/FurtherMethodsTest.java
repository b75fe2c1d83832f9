package io.eddystream.estimator.engine;

import static io.eddystream.estimator.engine.EngineFixture.minute;
import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.estimator.Estimator;
import io.eddystream.estimator.Fields;
import io.eddystream.estimator.Input;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.Reach;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.MixingHeightMethod;
import io.eddystream.platform.methods.ProbeFitMethod;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.EpsilonProfile;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.LidarBlock;
import io.eddystream.schemas.MixingHeight;
import io.eddystream.schemas.Records;
import io.eddystream.schemas.Topic;
import io.eddystream.turbulence.Estimate;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One estimator that gives ε and a mixing height, in a task that is restarted with other settings. */
class FurtherMethodsTest implements Estimator {
    private static final String KEY = "s/l/mixing-height/" + minute(0) + "/" + minute(1);

    private RestartableTask task;

    @Override
    public Method method() {
        return ProbeFitMethod.LIDAR;
    }

    @Override
    public Map<Topic, Method> furtherMethods() {
        return Map.of(Topic.MIXING_HEIGHT, MixingHeightMethod.LIDAR);
    }

    @Override
    public long period(Setup setup) {
        return Span.MINUTE;
    }

    @Override
    public Map<Input, Reach> reach(Setup setup) {
        return Map.of(Input.SAMPLES, Reach.PERIOD);
    }

    @Override
    public void estimate(Job job) {
        job.reportEpsilon(
                job.period(), List.of(Fields.level(100, Estimate.of(0.027, 0.008, 0.064, 1, Set.of()), 1, 0)));
        if (job.setup().runs(MixingHeightMethod.LIDAR)) {
            job.reportMixingHeight(
                    job.period(), new MixingHeight(null, 500f, 470f, 530f, "found", List.of(), List.of()));
        }
    }

    @BeforeEach
    void computeOneMinute(@TempDir Path folder) {
        task = new RestartableTask(folder);
        restart("height: 0");
        LidarBlock block = StabilityInputTest.oneRay();
        block.getId().setMinute(minute(0));
        task.send(Topic.QC_LIDAR, "s/l", Records.encode(block));
        task.giveUp();
    }

    @AfterEach
    void close() {
        task.close();
    }

    private void restart(String settings) {
        task.start(Kind.LIDAR, List.of(this), "{id: l, model: halo-streamline, " + settings + "}");
        task.giveUp();
    }

    private byte[] last(Topic topic) {
        return task.history(topic).get(task.history(topic).size() - 1).value;
    }

    private MixingHeight mixingHeight() {
        return (MixingHeight) Records.decode(last(Topic.MIXING_HEIGHT));
    }

    private EpsilonLevel epsilon() {
        return ((EpsilonProfile) Records.decode(last(Topic.EPSILON_LIDAR)))
                .getLevels()
                .get(0);
    }

    @Test
    void aFurtherMethodHasItsOwnKeyAndOptions() {
        restart("height: 0, methods: {mixing-height: {threshold: 0.001}}");

        assertThat(task.history(Topic.MIXING_HEIGHT)).hasSize(2).allMatch(record -> record.key.equals(KEY));
        assertThat(Keys.of(mixingHeight().getWindow())).isEqualTo(KEY);
        assertThat(mixingHeight().getWindow().getConstants()).startsWith("threshold=0.001 window=600 ");
    }

    @Test
    void switchingItOffWithdrawsItsResultsAlone() {
        restart("height: 0, methods: {mixing-height: off}");

        assertThat(last(Topic.MIXING_HEIGHT)).isNull();
        assertThat(epsilon().getEpsilon()).isEqualTo(0.027f);
    }

    @Test
    void anExclusionClearsItAndEdrEvenAfterTheSamplesHaveExpired() {
        task.pass(Duration.ofDays(8));
        restart("height: 0, exclude: {from: '" + minute(0) + "', to: '" + minute(1) + "'}");

        assertThat(mixingHeight().getExcluded()).containsExactly("operator");
        assertThat(mixingHeight())
                .extracting(MixingHeight::getMixingHeight, MixingHeight::getMixingHeightLow, MixingHeight::getStatus)
                .containsOnlyNulls();
        assertThat(epsilon())
                .extracting(EpsilonLevel::getEdr, EpsilonLevel::getEdrClass)
                .containsOnlyNulls();
    }

    @Test
    void edrHasTheIntervalOfEpsilonAndTheInstrumentsClasses() {
        assertThat(epsilon())
                .extracting(
                        EpsilonLevel::getEdr,
                        EpsilonLevel::getEdrLow,
                        EpsilonLevel::getEdrHigh,
                        EpsilonLevel::getEdrClass)
                .containsExactly(0.3f, 0.2f, 0.4f, "moderate");

        restart("height: 0, edr-limits: [0.2, 0.35, 0.5]");

        assertThat(epsilon().getEdrClass()).isEqualTo("light");
    }
}
