package io.eddystream.estimator.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.estimator.Estimator;
import io.eddystream.estimator.EstimatorOptions;
import io.eddystream.estimator.EstimatorService;
import io.eddystream.estimator.Fields;
import io.eddystream.estimator.Input;
import io.eddystream.estimator.Job;
import io.eddystream.estimator.Reach;
import io.eddystream.platform.kafka.Pipe;
import io.eddystream.platform.methods.LidarMethods;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.network.Kind;
import io.eddystream.platform.network.NetworkFile;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.BlockId;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.Flux;
import io.eddystream.schemas.Keys;
import io.eddystream.schemas.Period;
import io.eddystream.schemas.Weather;
import io.eddystream.schemas.Window;
import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.streams.TopologyTestDriver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A lidar's method follows the wind of the sonic or the station that it names, also when that comes late. */
class MastWindsTest implements Estimator {
    private static final Instant START = Instant.parse("2015-03-01T00:00:00Z");

    @TempDir
    Path folder;

    private TopologyTestDriver driver(String source) {
        String network = "sites: [{id: s, instruments: [{id: mast, model: csat3, height: 60, level: top},"
                + " {id: met, model: met-station, height: 10}, {id: l, model: halo-streamline, wind-from: " + source
                + "}]}]";
        Properties settings = new Properties();
        settings.put("state.dir", folder.toString());
        Pipe pipe = EstimatorService.pipe(
                Kind.LIDAR, List.of(this), NetworkFile.parse(network, folder), EstimatorOptions.DEFAULT);
        TopologyTestDriver driver = new TopologyTestDriver(pipe.topology(""), settings, Instant.now());
        assertThat(after(driver, "qc.lidar", "s/l", StabilityInputTest.oneRay()).getWindSpeed())
                .isNull();
        return driver;
    }

    @ParameterizedTest
    @ValueSource(strings = {"mast", "top"})
    void aSonicsWindIsUsedUntilItsWindowIsExcludedOrWithdrawn(String source) {
        Flux flux = new Flux();
        flux.setWindow(new Window("s", "mast", "flux", START.minusSeconds(1500), START.plusSeconds(300), ""));
        flux.setHeight(60.0);
        flux.setWindSpeed(7f);
        flux.setWindDirection(250f);
        flux.setExcluded(List.of());
        flux.setWarnings(List.of());
        Flux inWake = Flux.newBuilder(flux).setExcluded(List.of("tower-wake")).build();
        String key = Keys.of(flux.getWindow());
        try (TopologyTestDriver driver = driver(source)) {
            assertThat(after(driver, "flux", key, flux))
                    .extracting(EpsilonLevel::getHeight, EpsilonLevel::getWindSpeed, EpsilonLevel::getWindDirection)
                    .containsExactly(60.0, 7f, 250f);
            assertThat(after(driver, "flux", key, inWake).getWindSpeed()).isNull();
            assertThat(after(driver, "flux", key, flux).getWindSpeed()).isEqualTo(7);
            assertThat(after(driver, "flux", key, null).getWindSpeed()).isNull();
        }
    }

    @Test
    void aStationsWindIsUsed() {
        Weather weather = new Weather();
        weather.setId(new BlockId("s", "met", START.plusSeconds(600), "met.csv", 0));
        weather.setPeriod(new Period(START, START.plusSeconds(600)));
        weather.setHeight(10.0);
        weather.setWindSpeed(4.0);
        try (TopologyTestDriver driver = driver("met")) {
            assertThat(after(driver, "qc.lidar", "s/met", weather))
                    .extracting(EpsilonLevel::getHeight, EpsilonLevel::getWindSpeed, EpsilonLevel::getWindDirection)
                    .containsExactly(10.0, 4f, null);
        }
    }

    private static EpsilonLevel after(TopologyTestDriver driver, String topic, String key, SpecificRecord record) {
        return StabilityInputTest.resultAfter(driver, topic, key, record);
    }

    @Override
    public Method method() {
        return LidarMethods.VARIANCE;
    }

    @Override
    public long period(Setup setup) {
        return Span.MINUTE;
    }

    @Override
    public Map<Input, Reach> reach(Setup setup) {
        return Map.of(Input.SAMPLES, Reach.PERIOD, Input.WIND, Reach.PERIOD);
    }

    /** Reports the wind that it reads. */
    @Override
    public void estimate(Job job) {
        EpsilonLevel level = Fields.level(0, Estimate.without(0, Reason.NOISE), Double.NaN, Double.NaN);
        job.winds(job.period()).stream().map(wind -> wind.getLevels().get(0)).forEach(wind -> {
            level.setHeight(wind.getHeight());
            level.setWindSpeed(wind.getWindSpeed());
            level.setWindDirection(wind.getWindDirection());
        });
        job.reportEpsilon(job.period(), List.of(level));
    }
}
