package io.eddystream.estimator.lidar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.estimator.Estimator;
import io.eddystream.platform.network.ConfigurationException;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.schemas.MomentsLevel;
import io.eddystream.schemas.WindLevel;
import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.Scan;
import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.numerics.Ranks;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LidarEstimatorsTest {

    private static final Air AIR = Air.of(2e-3, 300, 5).from(250);
    private static final Rays STARE = measure(SimulatedHalo.stareWithVads(300));
    private static final String FIXED = "methods: {lidar-variance: {sample-length: 82}}";

    private static Rays measure(Scan scan) {
        return SimulatedHalo.rays(Lidar.halo().withGates(400, 50, 3).withWildFraction(0), AIR, scan);
    }

    private static <L> double median(Map<Span, List<L>> results, Function<L, @Nullable Float> field) {
        return Ranks.median(results.values().stream()
                .flatMap(List::stream)
                .map(field)
                .mapToDouble(value -> value == null ? Double.NaN : value)
                .toArray());
    }

    private static Stream<EpsilonLevel> levels(MemoryJob job) {
        return job.epsilon.values().stream().flatMap(List::stream);
    }

    @Test
    void aStareGetsItsWindFromTheVadsBetween() {
        MemoryJob job = new MemoryJob("height: 10, " + FIXED, STARE).run(new WindEstimator(), new VarianceEstimator());

        assertThat(job.wind.keySet())
                .hasSize(6)
                .allSatisfy(window -> assertThat(window.length()).isEqualTo(12_000));
        assertThat(median(job.wind, WindLevel::getWindDirection)).isCloseTo(250, within(15.0));
        assertThat(job.epsilon.keySet())
                .hasSize(60)
                .allSatisfy(window -> assertThat(window.length()).isEqualTo(30_000));
        assertThat(levels(job).map(EpsilonLevel::getHeight)).containsOnly(410.0, 460.0, 510.0);
        assertThat(levels(job).map(EpsilonLevel::getScan)).containsOnly("stare");
        assertThat(median(job.epsilon, EpsilonLevel::getWindSpeed)).isCloseTo(5, withinPercentage(20));
        assertThat(median(job.epsilon, EpsilonLevel::getWindDirection)).isCloseTo(250, within(15.0));
        assertThat(median(job.epsilon, EpsilonLevel::getEpsilon) / 2e-3).isBetween(0.6, 1.4);
    }

    @Test
    void withoutAWindTheRowsSaySo() {
        MemoryJob job = new MemoryJob(FIXED, STARE).run(new VarianceEstimator());
        assertThat(levels(job).skip(6).limit(150).flatMap(level -> level.getExcluded().stream()))
                .hasSize(150)
                .containsOnly("no-wind");
    }

    @Test
    void methodsReadOnlyTheScansThatTheyUse() {
        MemoryJob job = new MemoryJob("qc: {precipitation: off}", STARE)
                .run(new WindEstimator(), new ConeEstimator(), new SectorEstimator());
        assertThat(job.raysRead).isEqualTo(6 * 12);
        assertThat(job.epsilon).isEmpty();
    }

    @Test
    void rainSpoilsEveryStepWhoseSampleReachesIt() {
        MemoryJob job = new MemoryJob(FIXED, STARE);
        job.rain = new Span(MemoryJob.ORIGIN + 600_000, MemoryJob.ORIGIN + 630_000);
        job.run(new WindEstimator(), new VarianceEstimator());
        assertThat(job.epsilon.entrySet().stream()
                        .filter(entry -> entry.getValue().get(0).getExcluded().contains("precipitation"))
                        .map(entry -> (entry.getKey().start() - MemoryJob.ORIGIN) / 1000))
                .containsExactly(570L, 600L, 630L);
    }

    @ParameterizedTest
    @CsvSource({"stable, 40", "neutral, 40", "unstable, 101", ", 50"})
    void theSampleLengthFollowsTheStabilityTable(@Nullable String stability, float seconds) {
        String table = "{stable: 40, unstable: {100: 70, 200: 80}}";
        MemoryJob job = new MemoryJob(
                "height: 10, methods: {lidar-variance: {sample-length: stability, stability-lengths: " + table + "}}",
                STARE);
        job.stability = Optional.ofNullable(stability);
        job.run(new WindEstimator(), new VarianceEstimator());
        EpsilonLevel level = levels(job).skip(15).findFirst().orElseThrow();
        assertThat(level.getSampleLength()).isEqualTo(seconds);
        assertThat(level.getWarnings().contains("sample-length")).isEqualTo(stability == null);
    }

    @Test
    void eachSpectralRuleChoosesItsOwnLengthsAndStaresDefaultToKristensen() {
        List<List<Float>> lengths = Stream.of("auto", "kristensen", "loess", "power-law")
                .map(rule -> new MemoryJob("methods: {lidar-variance: {sample-length: " + rule + "}}", STARE))
                .map(job -> levels(job.run(new VarianceEstimator()))
                        .map(EpsilonLevel::getSampleLength)
                        .toList())
                .toList();
        assertThat(lengths.get(0)).isEqualTo(lengths.get(1));
        assertThat(lengths.subList(1, 4)).doesNotHaveDuplicates();
    }

    @Test
    void theAutocovarianceGivesMomentsForTheHalfHour() {
        MemoryJob job = new MemoryJob("", STARE).run(new WindEstimator(), new AutocovarianceEstimator());
        assertThat(job.moments).containsOnlyKeys(new Span(MemoryJob.ORIGIN, MemoryJob.ORIGIN + 1_800_000));
        assertThat(median(job.moments, MomentsLevel::getVerticalVariance))
                .isCloseTo(AIR.variance(), withinPercentage(35));
    }

    @Test
    void conesGiveWindEpsilonAndEnergy() {
        MemoryJob job =
                new MemoryJob("", measure(Scan.cone(35.3, 3, 0.5))).run(LidarEstimators.ALL.toArray(Estimator[]::new));
        assertThat(job.wind).hasSize(30);
        assertThat(levels(job).map(EpsilonLevel::getScan)).containsExactly("cone", "cone", "cone");
        assertThat(median(job.epsilon, EpsilonLevel::getEpsilon) / 2e-3).isBetween(0.7, 1.3);
        assertThat(median(job.moments, MomentsLevel::getTke)).isCloseTo(1.5 * AIR.variance(), withinPercentage(25));
    }

    @Test
    void energyFromOneConeIsWarnedOfButItsEpsilonIsNot() {
        Rays cones = measure(Scan.cone(35.3, 3, 0.5));
        MemoryJob one = new MemoryJob("", cones.select(IntStream.range(0, 120).toArray())).run(new ConeEstimator());
        MemoryJob many = new MemoryJob("", cones).run(new ConeEstimator());
        assertThat(one.moments.values().stream().flatMap(List::stream).filter(level -> level.getTke() != null))
                .isNotEmpty()
                .allSatisfy(level -> assertThat(level.getWarnings()).contains("scan-geometry"));
        assertThat(levels(one).flatMap(level -> level.getWarnings().stream())).doesNotContain("scan-geometry");
        assertThat(many.moments.values().stream().flatMap(List::stream).flatMap(level -> level.getWarnings().stream()))
                .doesNotContain("scan-geometry");
    }

    @Test
    void sectorsGiveEpsilonEachQuarterOfAnHour() {
        MemoryJob job =
                new MemoryJob("", measure(Scan.sector(5, 300, 3, 30, 0.5).backAndForth())).run(new SectorEstimator());
        assertThat(job.epsilon).hasSize(2);
        assertThat(median(job.epsilon, EpsilonLevel::getEpsilon) / 2e-3).isBetween(0.6, 1.5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sample-length: kristensn | kristensen",
                "sample-length: 10 | outside min-length and max-length",
                "min-length: 400 | min-length is above max-length",
                "step: 45 | does not divide the window",
                "stability-lengths: {stable: 20, unstable: 80} | only with sample-length: stability",
                "sample-length: stability, stability-lengths: {stable: 20} | unstable",
                "sample-length: stability, stability-lengths: {stable: {top: 20}, unstable: 80} | not a height"
            })
    void impossibleOptionsAreRefused(String options, String message) {
        assertThatThrownBy(() -> MemoryJob.halo("methods: {lidar-variance: {" + options + "}}"))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining(message);
    }
}
