package io.eddystream.estimator.sonic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.schemas.DeadLetter;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.Exclusion;
import io.eddystream.schemas.Flux;
import io.eddystream.schemas.Period;
import io.eddystream.schemas.Weather;
import io.eddystream.simulator.Air;
import io.eddystream.simulator.Sonic;
import io.eddystream.simulator.SonicRecord;
import io.eddystream.turbulence.numerics.Ranks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SonicEstimatorsTest {
    private static final Air AIR = Air.of(1e-2, 40, 7).from(250).withFluxes(0.35, 0.1);
    private static final SonicRecord RECORD = Sonic.csat3(10).measure(AIR, 2400, 1);
    private static final List<SpecificRecord> BLOCKS = Tower.blocks("a", RECORD);
    private static final Tower USUAL = Tower.run(List.of(sonic("a", "")), BLOCKS);
    private static final String STRUCTURE = "sonic-structure";

    @Test
    void knownTurbulenceComesBackAcrossMidnight() {
        List<EpsilonLevel> structure = USUAL.epsilon("a", STRUCTURE);
        assertThat(structure)
                .hasSize(83)
                .filteredOn(level -> level.getEpsilon() != null)
                .hasSize(79);
        assertThat(structure.get(0).getExcluded()).containsExactly("too-few-samples");
        assertThat(median(structure)).isCloseTo(1e-2, withinPercentage(12));
        assertThat(median(USUAL.epsilon("a", "sonic-spectrum"))).isCloseTo(1e-2, withinPercentage(12));
        assertThat(USUAL.fluxes().get(0).getExcluded()).containsExactly("too-few-samples");
        Flux flux = USUAL.fluxes().get(1);
        double friction = Math.sqrt(Math.hypot(flux(RECORD.u()), flux(RECORD.v())));
        assertThat(flux.getFrictionVelocity()).isCloseTo((float) friction, withinPercentage(3));
        assertThat(flux.getWindDirection()).isCloseTo(250f, within(2f));
        assertThat(flux.getStability()).isEqualTo("unstable");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            methods: {flux: {%s}}              | window: 600
            methods: {flux: {window: 600, %s}} | von-karman: 0.35; gravity: 9.78; neutral-length: 1
            methods: {sonic-structure: {%s}}   | window: 60; step: 60; min-lag: 0.5; max-lag: 1; constant: 0.5; \
                constant-error: 0; slope-tolerance: 0; path-lengths: 100; form: two-separation
            methods: {sonic-structure: {form: two-separation, %s}} | near: 2; far: 10; structure-constant: 2.1; \
                constant-error: 0; slope-tolerance: 0; saturation: 2
            methods: {sonic-spectrum: {%s}}    | window: 300; components: w; constant: 0.5; constant-error: 0; \
                max-wavelength: 40; path-lengths: 100; nyquist-share: 0.4; slope-tolerance: 0; anisotropy: 1
            qc: {%s} | coverage: 0.9; calm: 7; max-intensity: 0.05; planar-fit: {offset: 0, slope-u: 0.1, slope-v: 0}
            """)
    void everyOptionHasItsEffect(String place, String listed) {
        String[] options = (";" + listed).split(";", -1);
        SonicRecord record = Sonic.csat3(10).measure(AIR, 600, 1);
        List<String> sonics = new ArrayList<>();
        List<SpecificRecord> input = new ArrayList<>();
        for (int i = 0; i < options.length; i++) {
            sonics.add(sonic("s" + i, place.formatted(options[i])));
            input.addAll(Tower.blocks("s" + i, record));
        }
        Tower tower = Tower.run(sonics, input);
        assertThat(tower.all(DeadLetter.class)).isEmpty();
        for (int i = 1; i < options.length; i++) {
            assertThat(values(tower, "s" + i)).as(options[i]).isNotEmpty().isNotEqualTo(values(tower, "s0"));
        }
    }

    @ParameterizedTest
    @CsvSource({"min-lag: 3, less than max-lag", "near: 2, no effect", "window: 20, 15 times"})
    void optionsThatCannotWorkAreRefused(String option, String message) {
        assertThatThrownBy(() -> Tower.run(List.of(sonic("a", "methods: {sonic-structure: {" + option + "}}")), BLOCKS))
                .hasMessageContaining(message);
    }

    @Test
    void theSigmaClipJudgesEachSampleByItsOwnHalfHour() {
        SonicRecord record = Sonic.point(10).withNoise(0.1).measure(Air.of(0, 40, 7), 2400, 2);
        for (int i = 0; i < 6000; i++) {
            record.u()[i] += 5;
        }
        record.u()[5990] = 7;
        record.u()[6010] = 12;
        Tower tower = Tower.run(List.of(sonic("a", "qc: {sigma-clip: 6}")), Tower.blocks("a", record));
        assertThat(tower.all(DeadLetter.class)).isEmpty();
        assertThat(tower.epsilon("a", STRUCTURE).subList(18, 25))
                .extracting(EpsilonLevel::getSamples)
                .containsExactly(1200, 1199, 1198, 1198, 1198, 1199, 1200);
    }

    @Test
    void aLevelAveragesItsBoomsThatAreClearOfTheTower() {
        List<SpecificRecord> input = new ArrayList<>(BLOCKS);
        input.addAll(Tower.blocks("b", Sonic.csat3(10).measure(AIR, 2400, 2)));
        input.addAll(Tower.blocks("c", Sonic.csat3(10).measure(Air.of(1, 5, 7).from(250), 2400, 3)));
        Tower tower = Tower.run(
                List.of(
                        sonic("a", "level: top"),
                        sonic("b", "level: top"),
                        sonic("c", "level: top, azimuth: 90, wake: [200, 300]")),
                input);
        for (String method : List.of(STRUCTURE, "sonic-spectrum")) {
            assertThat(tower.epsilon("c", method).get(3).getExcluded()).containsExactly("tower-wake");
            float mean = (tower.epsilon("a", method).get(3).getEpsilon()
                            + tower.epsilon("b", method).get(3).getEpsilon())
                    / 2;
            assertThat(tower.epsilon("top", method).get(3).getEpsilon()).isCloseTo(mean, withinPercentage(1e-3));
        }
    }

    @Test
    void theStationsGivePressureAndTheRichardsonNumberAndRainTakesAllAway() {
        List<String> instruments = List.of(
                sonic("a", ""), "id: low, model: met-station, files: x", "id: high, model: met-station, files: y");
        Period half = new Period(Tower.START.plusSeconds(600), Tower.START.plusSeconds(2400));
        List<SpecificRecord> input = new ArrayList<>(BLOCKS);
        input.add(new Weather(Tower.id("low", 40), half, 10.0, 80_000.0, 290.0, null));
        input.add(new Weather(Tower.id("high", 40), half, 100.0, null, 291.0, 5.0));
        Flux flux = Tower.run(instruments, input).fluxes().get(1);
        assertThat(flux.getHeatFlux() / USUAL.fluxes().get(1).getHeatFlux()).isCloseTo(1.0659f, within(1e-4f));
        assertThat(flux.getBulkRichardson()).isCloseTo(0.2814f, within(1e-4f));

        input.add(new Exclusion(Tower.id("low", 40), List.of(half)));
        Tower wet = Tower.run(instruments, input);
        assertThat(wet.fluxes().get(1).getExcluded()).containsExactly("precipitation");
        assertThat(wet.epsilon("a", "sonic-spectrum"))
                .extracting(level -> level.getEpsilon() != null)
                .containsExactly(true, false, false, false);
    }

    private static String sonic(String id, String settings) {
        return "id: " + id + ", model: csat3, files: " + id + ", " + settings;
    }

    /** Without the constants, which quote an option whether or not it has an effect. */
    private static List<Object> values(Tower tower, String instrument) {
        List<Object> values = new ArrayList<>(tower.epsilon(instrument, STRUCTURE));
        values.addAll(tower.epsilon(instrument, "sonic-spectrum"));
        tower.fluxes().stream()
                .filter(flux -> flux.getWindow().getInstrument().equals(instrument))
                .forEach(flux -> values.add(flux.getObukhovLength() + " " + flux.getStability()));
        return values;
    }

    /** The record's own covariance with w after midnight, which strays from the air's in half an hour. */
    private static double flux(double[] values) {
        double mean = Arrays.stream(values, 6000, 24_000).average().orElseThrow();
        return IntStream.range(6000, 24_000)
                .mapToDouble(i -> (values[i] - mean) * RECORD.w()[i])
                .average()
                .orElseThrow();
    }

    private static double median(List<EpsilonLevel> levels) {
        return Ranks.median(levels.stream()
                .filter(level -> level.getEpsilon() != null)
                .mapToDouble(EpsilonLevel::getEpsilon)
                .toArray());
    }
}
