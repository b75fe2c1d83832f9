package io.eddystream.turbulence.probefit;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.SonicRecord;
import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.lidar.Beam;
import io.eddystream.turbulence.lidar.BeamSet;
import io.eddystream.turbulence.lidar.Probe;
import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.lidar.ScanRules;
import io.eddystream.turbulence.lidar.ScanType;
import io.eddystream.turbulence.lidar.Scans;
import io.eddystream.turbulence.lidar.Sweeps;
import io.eddystream.turbulence.lidar.Wind;
import io.eddystream.turbulence.moments.Variances;
import io.eddystream.turbulence.sonic.Fluxes.Stability;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Series that hold no turbulence, under every odd setting: no exception, and no value that is not flagged. */
class DegenerateDataTest {
    private static final List<IntToDoubleFunction> SERIES = List.of(
            i -> 0,
            i -> 3.25,
            i -> Double.NaN,
            i -> Double.POSITIVE_INFINITY,
            i -> 0.01 * i,
            i -> i % 2,
            i -> i == 77 ? 5 : 2,
            i -> i < 300 ? 2 : 3,
            i -> i % 3 == 0 ? Double.NaN : 2,
            i -> 1e30 * new SplittableRandom(i).nextGaussian(),
            i -> 1e-30 * new SplittableRandom(i).nextGaussian());

    private static final List<Probe> PROBES = List.of(
            new Probe(30, 150e-9, 1, 10_000, 10, 19.4, 1.5),
            new Probe(0, 0, 0, 0, 0, 0, 0),
            new Probe(1000, 5e-6, 600, 1, 1, 19.4, 1.5));

    @Test
    void lidars() {
        List<ProbeFit> fits = new ArrayList<>();
        for (Probe probe : PROBES) {
            for (int count : new int[] {1, 2, 45, 600}) {
                Rays stare = rays(probe, count, 0);
                BeamSet set = new BeamSet(ScanType.SLANT_STARE, List.of(new Beam(stare, 0, 30)));
                BeamFit beam = new BeamFit(set, count, Limits.DEFAULT);
                int[] starts = IntStream.concat(IntStream.iterate(0, i -> i < count, i -> i + 120), IntStream.of(count))
                        .toArray();
                SweepFit sweep = new SweepFit(
                        new Sweeps(ScanType.CONE, rays(probe, count, 3), starts, 30, 3), count, Limits.DEFAULT);
                for (int gate = 0; gate < SERIES.size(); gate++) {
                    for (Wind wind : List.of(new Wind(0, 0.6), new Wind(90, 0), new Wind(0, 0), Wind.UNKNOWN)) {
                        fits.add(sound(beam.at(gate, new Advection(wind, 1, 0))));
                        sound(sweep.at(gate, Advection.continuous(wind)));
                    }
                }
            }
        }
        assertThat(fits).allSatisfy(DegenerateDataTest::isExcludedOrDoubted);
    }

    @Test
    void lidarVariances() {
        List<Variances> found = new ArrayList<>();
        for (Probe probe : PROBES) {
            for (int turn : new int[] {0, 3, 90}) {
                Scans scans = Scans.recognise(List.of(rays(probe, 600, turn)), ScanRules.DEFAULT);
                for (double speed : new double[] {0.1, 8}) {
                    Simulated.profile(height -> Air.of(0, 50, speed), 0, 600, Stability.UNKNOWN)
                            .withVariances()
                            .addBeams(scans)
                            .addSweeps(scans)
                            .variances()
                            .forEach(level -> found.add(level.variances()));
                }
            }
        }
        assertThat(found)
                .hasSizeGreaterThan(100)
                .filteredOn(Variances::hasValue)
                .allSatisfy(variances -> {
                    assertThat(variances.radial().total()).isPositive().isFinite();
                    assertThat(variances.warnings()).isNotEmpty();
                });
    }

    @Test
    void sonics() {
        for (IntToDoubleFunction series : SERIES) {
            for (double rate : new double[] {0.05, 0.12, 2}) {
                double[] values = IntStream.range(0, (int) (600 * rate))
                        .mapToDouble(series)
                        .toArray();
                SonicRecord record = new SonicRecord(rate, values, values, values, values);
                isExcludedOrDoubted(sound(Simulated.sonic(record, Double.NaN, 0).get(0)));
                isExcludedOrDoubted(sound(Simulated.sonic(record, 0.01, 1).get(0)));
            }
        }
    }

    private static ProbeFit sound(ProbeFit fit) {
        Estimate estimate = fit.estimate();
        if (estimate.hasValue()) {
            assertThat(estimate.epsilon()).isFinite().isPositive().isBetween(estimate.low(), estimate.high());
        }
        assertThat(Double.isInfinite(fit.integralScale()) || Double.isInfinite(fit.noiseVariance()))
                .isFalse();
        return fit;
    }

    private static void isExcludedOrDoubted(ProbeFit fit) {
        assertThat(fit.estimate().hasValue() && fit.estimate().warnings().isEmpty())
                .as("%s", fit.estimate())
                .isFalse();
    }

    /** One gate for each series. */
    private static Rays rays(Probe probe, int count, float step) {
        float[] ranges = new float[SERIES.size()];
        float[][] velocity = new float[ranges.length][count];
        float[] azimuths = new float[count];
        float[] elevations = new float[count];
        for (int ray = 0; ray < count; ray++) {
            azimuths[ray] = ray * step % 360;
            elevations[ray] = 30;
            for (int gate = 0; gate < ranges.length; gate++) {
                ranges[gate] = 50 * gate;
                velocity[gate][ray] = (float) SERIES.get(gate).applyAsDouble(ray);
            }
        }
        double[] times = IntStream.range(0, count).asDoubleStream().toArray();
        return new Rays(probe, ranges, times, azimuths, elevations, velocity, new float[ranges.length][count], 0.01);
    }
}
