package io.eddystream.estimator.sonic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.schemas.Exclusion;
import io.eddystream.schemas.MomentsLevel;
import io.eddystream.schemas.Period;
import io.eddystream.schemas.SonicBlock;
import io.eddystream.simulator.Air;
import io.eddystream.simulator.Sonic;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;

class VariancesEstimatorTest {
    private static final Air AIR = Air.of(1e-2, 20, 7).from(250).withShear(3);

    @Test
    void aLevelAveragesItsBoomsThatAreClearOfTheTowerAndRainClearsAll() {
        List<SpecificRecord> input = new ArrayList<>();
        for (String boom : List.of("a", "b", "c")) {
            input.addAll(Tower.blocks(boom, Sonic.csat3(10).measure(AIR, 1200, input.size())));
        }
        input.add(new Exclusion(
                Tower.id("met", 15), List.of(new Period(Tower.START.plusSeconds(900), Tower.START.plusSeconds(960)))));
        Tower tower = Tower.run(
                List.of(new VariancesEstimator()),
                List.of(
                        sonic("a", "level: top"),
                        sonic("b", "level: top"),
                        sonic("c", "level: top, azimuth: 90, wake: [200, 300]"),
                        "id: met, model: met-station, files: met"),
                input);
        MomentsLevel a = tower.moments("a").get(0);
        MomentsLevel b = tower.moments("b").get(0);
        assertThat(a.getVerticalVariance()).isCloseTo((float) Math.pow(AIR.sigmaW(), 2), withinPercentage(20));
        assertThat(a.getTurbulenceIntensity()).isCloseTo((float) AIR.sigmaU() / 7, withinPercentage(20));
        assertThat(tower.moments("c").get(0).getExcluded()).containsExactly("tower-wake");
        MomentsLevel top = tower.moments("top").get(0);
        assertThat(top.getHeight()).isEqualTo(50);
        assertThat(top.getSamples()).isEqualTo(a.getSamples() + b.getSamples());
        for (String field : List.of(
                "alongWindVariance",
                "crossWindVariance",
                "verticalVariance",
                "uw",
                "vw",
                "tke",
                "turbulenceIntensity",
                "verticalSkewness",
                "verticalKurtosis",
                "verticalVarianceError",
                "windSpeed")) {
            assertThat((Float) top.get(field))
                    .as(field)
                    .isCloseTo(((Float) a.get(field) + (Float) b.get(field)) / 2, within(1e-5f));
        }
        assertThat(tower.moments("top").get(1).getExcluded()).contains("precipitation");
        assertThat(tower.moments("top").get(1).getVerticalVariance()).isNull();
    }

    @Test
    void theWindowIsAnOptionAndAHeightIsNotNeeded() {
        List<SpecificRecord> input = Tower.blocks("a", Sonic.csat3(10).measure(AIR, 600, 1));
        input.forEach(block -> ((SonicBlock) block).setHeight(null));
        Tower tower = Tower.run(
                List.of(new VariancesEstimator()), List.of(sonic("a", "methods: {variances: {window: 300}}")), input);
        assertThat(tower.moments("a")).hasSize(2).allSatisfy(level -> {
            assertThat(level.getHeight()).isNaN();
            assertThat(level.getSamples()).isEqualTo(3000);
            assertThat(level.getTke()).isPositive();
        });
    }

    private static String sonic(String id, String settings) {
        return "id: " + id + ", model: csat3, files: " + id + ", " + settings;
    }
}
