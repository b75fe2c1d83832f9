package io.eddystream.estimator.sonic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.estimator.probefit.SonicProbeFit;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.simulator.Air;
import io.eddystream.simulator.Sonic;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;

class SonicProbeFitTest {
    private static final List<SpecificRecord> BLOCKS =
            Tower.blocks("a", Sonic.csat3(10).measure(Air.of(1e-2, 40, 7), 1200, 1));

    @Test
    void givesRateScaleAndNoiseForEachWindow() {
        assertThat(run("")).hasSize(2).allSatisfy(level -> {
            assertThat(level.getEpsilon()).isCloseTo(1e-2f, withinPercentage(10));
            assertThat(level.getIntegralScale()).isBetween(25f, 60f);
            assertThat(level.getNoiseVariance()).isBetween(0f, 2e-3f);
        });
    }

    @Test
    void everyOptionHasItsEffect() {
        float usual = run("").get(0).getEpsilon();
        assertThat(run("window: 300")).hasSize(4);
        assertThat(run("max-wavelength: 5").get(0).getEpsilon()).isNotEqualTo(usual);
        assertThat(run("noise: 0.1").get(0).getEpsilon()).isLessThan(usual);
    }

    private static List<EpsilonLevel> run(String options) {
        String sonic = "id: a, model: csat3, files: a.dat, height: 50, methods: {probe-fit: {" + options + "}}";
        return Tower.run(List.of(new SonicProbeFit()), List.of(sonic), BLOCKS).epsilon("a", "probe-fit");
    }
}
