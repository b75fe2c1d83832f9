package io.eddystream.estimator.lidar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.estimator.probefit.BeamProbeFit;
import io.eddystream.estimator.probefit.SweepProbeFit;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.Scan;
import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.numerics.Ranks;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LidarProbeFitTest {
    private static final Air AIR = Air.of(2e-3, 60, 6).from(250);

    @Test
    void aStareTakesItsWindFromTheScansBesideIt() {
        Rays stare = measure(SimulatedHalo.stareWithVads(100));
        MemoryJob job = run("height: 10", stare);
        assertThat(job.epsilon.keySet()).extracting(Span::length).containsExactly(600_000L, 600_000L, 600_000L);
        assertThat(levels(job)).extracting(EpsilonLevel::getHeight).containsOnly(210.0, 240.0, 270.0);
        assertThat(levels(job).get(0).getScan()).isEqualTo("stare");
        assertThat(levels(job).get(0).getIntegralScale()).isBetween(30f, 120f);
        assertThat(levels(job).get(0).getNoiseVariance()).isPositive();
        assertThat(levels(job).get(0).getAnisotropy()).isBetween(-1.5f, 1.5f);
        assertThat(levels(job).get(0).getEpsilonUpperLimit()).isNull();

        assertThat(levels(new MemoryJob("height: 10", stare).run(new BeamProbeFit())))
                .allSatisfy(level -> assertThat(level.getExcluded()).containsExactly("no-wind"));
        assertThat(run("methods: {probe-fit: {window: 300}}", stare).epsilon).hasSize(6);
        assertThat(levels(run("methods: {probe-fit: {calm: 9}}", stare)).get(0).getExcluded())
                .containsExactly("calm");
        for (int ray = 0; ray < stare.size(); ray += 10) {
            stare.velocity()[0][ray] = Float.NaN;
        }
        assertThat(levels(run("", stare)).get(0).getExcluded()).isEmpty();
        assertThat(levels(run("methods: {probe-fit: {min-coverage: 0.95}}", stare))
                        .get(0)
                        .getExcluded())
                .containsExactly("too-few-samples");
    }

    /** Over several records, since the gates of one record see much the same eddies. */
    @Test
    void aStareBetweenWindScansFindsTheTrueEpsilon() {
        Lidar halo = Lidar.halo().withGates(200, 30, 3);
        double[] medians = IntStream.rangeClosed(1, 10)
                .mapToObj(seed -> SimulatedHalo.rays(halo, AIR, SimulatedHalo.stareWithVads(100), seed))
                .mapToDouble(stare -> median(run("height: 10", stare)))
                .toArray();
        assertThat(Ranks.median(medians)).isCloseTo(2e-3, withinPercentage(10));
    }

    @Test
    void aWindowOfNoiseKeepsAnUpperLimit() {
        Lidar noisy = Lidar.halo().withGates(200, 30, 3).withNoise(0.3);
        MemoryJob job =
                run("height: 10", SimulatedHalo.rays(noisy, Air.of(1e-7, 20, 6), SimulatedHalo.stareWithVads(100)));
        assertThat(levels(job)).hasSize(9).allSatisfy(level -> {
            assertThat(level.getExcluded()).containsExactly("noise");
            assertThat(level.getEpsilon()).isNull();
            assertThat(level.getEpsilonUpperLimit()).isBetween(1e-7f, 0.05f);
        });
    }

    @Test
    void conesHaveTheirOwnLongerWindow() {
        Rays cones = measure(Scan.cone(35.3, 3, 0.5));
        MemoryJob job = run("height: 0", cones);
        assertThat(job.epsilon.keySet()).extracting(Span::length).containsExactly(1_800_000L);
        assertThat(median(job)).isCloseTo(2e-3, withinPercentage(15));
        assertThat(levels(job)).extracting(EpsilonLevel::getScan).containsOnly("cone");
        assertThat(run("methods: {probe-fit: {scan-window: 900}}", cones).epsilon)
                .hasSize(2);
    }

    @Test
    void staresAndConesWithOneWindowGiveOneResult() {
        List<Scan.Ray> rays = new ArrayList<>(Scan.cone(35.3, 3, 0.5).rays());
        IntStream.range(60, 300).forEach(second -> rays.add(new Scan.Ray(second + 0.5, 0, 90, 0.5, 0)));
        MemoryJob job = run("methods: {probe-fit: {window: 1800}}", measure(new Scan(rays, 300)));
        assertThat(job.epsilon).hasSize(1);
        assertThat(levels(job)).extracting(EpsilonLevel::getScan).contains("stare", "cone");
    }

    private static MemoryJob run(String settings, Rays rays) {
        return new MemoryJob(settings, rays).run(new WindEstimator(), new BeamProbeFit(), new SweepProbeFit());
    }

    private static List<EpsilonLevel> levels(MemoryJob job) {
        return job.epsilon.values().stream().flatMap(List::stream).toList();
    }

    private static double median(MemoryJob job) {
        return Ranks.median(levels(job).stream()
                .filter(level -> level.getEpsilon() != null)
                .mapToDouble(EpsilonLevel::getEpsilon)
                .toArray());
    }

    private static Rays measure(Scan scan) {
        return SimulatedHalo.rays(Lidar.halo().withGates(200, 30, 3), AIR, scan);
    }
}
