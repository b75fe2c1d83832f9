package io.eddystream.turbulence.probefit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.eddystream.turbulence.lidar.Probe;
import io.eddystream.turbulence.model.VonKarman;
import io.eddystream.turbulence.numerics.Series;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;

/** The model's shortcuts against the long way round. */
class ModelTest {
    private static final int SCALE = GaussianEddies.scaleIndex(80);
    private static final double GATE = 30;
    private static final double PULSE = 15.3;
    private static final Probe PROBE = new Probe(GATE, 170e-9, 1, 15_000, 10, 19.4, 1.5);

    @Test
    void eddiesAddUpToVonKarmanAtEverySeparation() {
        Vec along = new Vec(1, 0, 0);
        Vec across = new Vec(0, 0, 1);
        for (double r = 0.02; r < 500; r *= 1.7) {
            Vec apart = along.times(r);
            for (Vec axis : List.of(along, across)) {
                ProbeVolume here = new ProbeVolume(Vec.ZERO, axis, 0, Vec.ZERO);
                double exact = 2 * (pointCovariance(axis, axis, Vec.ZERO) - pointCovariance(axis, axis, apart));
                assertThat(structure(here, here.after(1, apart))).isCloseTo(exact, withinPercentage(0.2));
            }
        }
    }

    @Test
    void closedFormMatchesQuadratureOverGatePulseAndDwell() {
        Vec drift = new Vec(6, 3, 0);
        Vec axis = Vec.toward(20, 35);
        ProbeVolume first = new ProbeVolume(axis.times(200), axis, ProbeVolume.spreadOf(PROBE), drift);
        for (double turn : new double[] {0, 3, 12}) {
            Vec turned = Vec.toward(20 + turn, 35);
            ProbeVolume second = new ProbeVolume(turned.times(200), turned, first.spread(), drift).after(2, drift);
            double exact = quadrature(first, first) + quadrature(second, second) - 2 * quadrature(first, second);
            assertThat(structure(first, second)).isCloseTo(exact, withinPercentage(1.5));
        }
    }

    /** White noise is a sum of unit pulses, and a random walk a sum of unit steps, so their energies add up. */
    @Test
    void expectedSpectrumIsExactWithGaps() {
        int n = 40;
        SegmentBasis basis = SegmentBasis.of(n);
        double[] noise = new double[basis.bands() - 1];
        double[] walk = new double[noise.length];
        List<Bands.Band> bands = List.of();
        for (int at = 0; at < n; at++) {
            double[] pulse = new double[n];
            double[] step = new double[n];
            pulse[at] = 1;
            Arrays.fill(step, at, n, 1);
            for (int gap : new int[] {0, 1, 7, 15, 16, 17, 18, 20, 39}) {
                pulse[gap] = Double.NaN;
                step[gap] = Double.NaN;
            }
            bands = againstRandomWalk(pulse, basis);
            List<Bands.Band> ofStep = againstRandomWalk(step, basis);
            for (int b = 0; b < noise.length; b++) {
                noise[b] += bands.get(b).energy();
                walk[b] += ofStep.get(b).energy();
            }
        }
        for (int b = 0; b < noise.length; b++) {
            assertThat(bands.get(b).noise()).isCloseTo(noise[b], withinPercentage(1e-6));
            assertThat(bands.get(b).turbulence()[0]).isCloseTo((float) walk[b], withinPercentage(1e-4));
        }
    }

    private static List<Bands.Band> againstRandomWalk(double[] series, SegmentBasis basis) {
        MeasuredSpectrum spectrum = new MeasuredSpectrum(List.of(series), basis, 1);
        double[] structure = Arrays.stream(basis.nodes).asDoubleStream().toArray();
        return spectrum.withModel(band -> new float[] {
                    (float) Series.products(basis.atNodes(spectrum.weights().of(band)), structure, 0)
                })
                .all();
    }

    private static double structure(ProbeVolume a, ProbeVolume b) {
        double[] byEddy = new double[GaussianEddies.COUNT];
        GaussianEddies.addCovariance(a, a, 1, byEddy);
        GaussianEddies.addCovariance(b, b, 1, byEddy);
        GaussianEddies.addCovariance(a, b, -2, byEddy);
        return GaussianEddies.sum(byEddy, GaussianEddies.Shape.VON_KARMAN, SCALE);
    }

    private static double quadrature(ProbeVolume a, ProbeVolume b) {
        double step = 1.5;
        double[] weights = new double[71];
        Arrays.setAll(weights, i -> rangeWeight((i - 35) * step) * step);
        int parts = 10;
        double sum = 0;
        for (int shift = 1 - parts; shift < parts; shift++) {
            Vec apart = b.centre().plus(-1, a.centre()).plus((double) shift / parts, a.drift());
            double share = (parts - Math.abs(shift)) / (double) (parts * parts);
            for (int i = 0; i < weights.length; i++) {
                for (int j = 0; j < weights.length; j++) {
                    Vec r = apart.plus((j - 35) * step, b.axis()).plus((35 - i) * step, a.axis());
                    sum += share * weights[i] * weights[j] * pointCovariance(a.axis(), b.axis(), r);
                }
            }
        }
        return sum;
    }

    private static double rangeWeight(double s) {
        return (Erf.erf((s + GATE / 2) / PULSE) - Erf.erf((s - GATE / 2) / PULSE)) / (2 * GATE);
    }

    private static double pointCovariance(Vec a, Vec b, Vec r) {
        double scale = GaussianEddies.scale(SCALE);
        double square = r.dot(r);
        double f = VonKarman.f(Math.sqrt(square) / scale);
        double g = VonKarman.g(Math.sqrt(square) / scale);
        double aligned = square > 0 ? a.dot(r) * b.dot(r) / square : 0;
        return VonKarman.variance(1, scale) * ((f - g) * a.dot(b) + g * aligned);
    }
}
