package io.eddystream.estimator.lidar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.estimator.probefit.BeamProbeFit;
import io.eddystream.estimator.probefit.SweepProbeFit;
import io.eddystream.platform.network.Span;
import io.eddystream.schemas.EpsilonLevel;
import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.LidarRecord;
import io.eddystream.simulator.Scan;
import io.eddystream.turbulence.lidar.Probe;
import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.numerics.Ranks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LidarProbeFitTest {
    private static final Air AIR = Air.of(2e-3, 60, 6).from(250);

    @Test
    void aStareTakesItsWindFromTheScansBesideIt() {
        List<Scan.Ray> rays = new ArrayList<>(Scan.vad(12, 60, 1, 1).rays());
        IntStream.range(12, 100).forEach(second -> rays.add(new Scan.Ray(second + 0.5, 0, 90, 1, 0)));
        Rays stare = measure(new Scan(rays, 100), 1);
        MemoryJob job = run("height: 10", stare);
        assertThat(job.epsilon.keySet()).extracting(Span::length).containsExactly(600_000L, 600_000L, 600_000L);
        assertThat(levels(job)).extracting(EpsilonLevel::getHeight).containsOnly(210.0, 240.0, 270.0);
        assertThat(median(job)).isCloseTo(2e-3, withinPercentage(15));
        assertThat(levels(job).get(0).getScan()).isEqualTo("stare");
        assertThat(levels(job).get(0).getIntegralScale()).isBetween(30f, 120f);
        assertThat(levels(job).get(0).getNoiseVariance()).isPositive();

        assertThat(levels(new MemoryJob("height: 10", stare).run(new BeamProbeFit())))
                .allSatisfy(level -> assertThat(level.getExcluded()).containsExactly("no-wind"));
        assertThat(run("methods: {probe-fit: {window: 300}}", stare).epsilon).hasSize(6);
        assertThat(levels(run("methods: {probe-fit: {calm: 9}}", stare)).get(0).getExcluded())
                .containsExactly("calm");
        assertThat(levels(run("methods: {probe-fit: {min-coverage: 0.95}}", stare))
                        .get(0)
                        .getExcluded())
                .containsExactly("too-few-samples");
    }

    @Test
    void conesHaveTheirOwnLongerWindow() {
        Rays cones = measure(Scan.cone(35.3, 3, 0.5), 0.5);
        MemoryJob job = run("height: 0", cones);
        assertThat(job.epsilon.keySet()).extracting(Span::length).containsExactly(1_800_000L);
        assertThat(median(job)).isCloseTo(2e-3, withinPercentage(15));
        assertThat(levels(job)).extracting(EpsilonLevel::getScan).containsOnly("cone");
        assertThat(run("methods: {probe-fit: {scan-window: 900}}", cones).epsilon)
                .hasSize(2);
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

    private static Rays measure(Scan scan, double dwell) {
        LidarRecord record = Lidar.halo().withGates(200, 30, 3).measure(AIR, scan, 1800, 1);
        return new Rays(
                new Probe(30, 150e-9, dwell, 20_000, 10, 19.4, 1.5),
                floats(record.range()),
                record.time(),
                floats(record.azimuth()),
                floats(record.elevation()),
                Arrays.stream(record.velocity()).map(LidarProbeFitTest::floats).toArray(float[][]::new),
                Arrays.stream(record.snr()).map(LidarProbeFitTest::floats).toArray(float[][]::new),
                0.01);
    }

    private static float[] floats(double[] values) {
        float[] floats = new float[values.length];
        IntStream.range(0, floats.length).forEach(i -> floats[i] = (float) values[i]);
        return floats;
    }
}
