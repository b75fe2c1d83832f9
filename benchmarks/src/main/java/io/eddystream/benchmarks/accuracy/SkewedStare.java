package io.eddystream.benchmarks.accuracy;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.LidarRecord;
import io.eddystream.simulator.Scan;
import io.eddystream.turbulence.moments.CentralMoments;
import io.eddystream.turbulence.moments.RadialVariance;
import io.eddystream.turbulence.moments.Stresses;
import io.eddystream.turbulence.moments.Variances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.hipparchus.special.Erf;

/**
 * A stare through air whose w is skewed, as in narrow updraughts. The simulator's air is Gaussian, so w is first
 * simulated at points along the beam, then made lognormal, and only then averaged as a Halo's probe averages it.
 */
final class SkewedStare {
    private static final int SECONDS = 3600;
    private static final int WINDOW = 600;
    private static final int POINTS_PER_RAY = 2;

    /** m between the points, which reach this far beyond the gates' centres. */
    private static final double SPACING = 6;

    private static final double REACH = 42;

    private static final Lidar LIDAR = Lidar.halo().withGates(105, 30, 3).withSnr(-13);
    private static final Scan STARE = Scan.stare(1);

    private SkewedStare() {}

    /** @param bend w becomes exp(bend w / σ), which has a skewness of about three times the bend */
    static VariancesTrial trial(Air air, double bend, int hours) {
        Air centred = air.withWindGradient(air.shear().gradient(), LIDAR.gates().centre(1));
        double first = LIDAR.gates().centre(0) - REACH;
        int count = (int) ((LIDAR.gates().centre(2) + REACH - first) / SPACING) + 1;
        Lidar points = LIDAR.withProbe(0, 0)
                .withGates(first, SPACING, count)
                .withNoise(0)
                .withWildFraction(0);
        double sigma = air.sigmaW();
        List<Variances> reported = new ArrayList<>();
        List<Variances> point = new ArrayList<>();
        for (int run = 0; run < hours; run++) {
            LidarRecord fine = points.measure(centred, Scan.stare(0, 90, 0, 1.0 / POINTS_PER_RAY), SECONDS, run);
            for (double[] series : fine.velocity()) {
                Arrays.setAll(series, i -> sigma / bend * Math.expm1(bend * series[i] / sigma - bend * bend / 2));
            }
            // A record of still air holds the noise.
            LidarRecord record = LIDAR.measure(Flows.STILL, STARE, SECONDS, run);
            for (int gate = 0; gate < LIDAR.gates().count(); gate++) {
                double centre = LIDAR.gates().centre(gate);
                addAveraged(fine, centre, record.velocity()[gate]);
                point.addAll(windows(fine.velocity()[(int) Math.round((centre - first) / SPACING)]));
            }
            reported.addAll(VariancesTrial.Analysis.USUAL.of(record, LIDAR, centred, STARE, run));
        }
        return new VariancesTrial(reported, point);
    }

    private static void addAveraged(LidarRecord fine, double centre, double[] rays) {
        double half = LIDAR.optics().gateLength() / 2;
        double pulse = LIDAR.optics().pulseLength();
        double[] weights = Arrays.stream(fine.range())
                .map(range -> Erf.erf((range - centre - half) / pulse, (range - centre + half) / pulse))
                .toArray();
        double total = POINTS_PER_RAY * Arrays.stream(weights).sum();
        for (int place = 0; place < weights.length; place++) {
            for (int i = 0; i < POINTS_PER_RAY * rays.length; i++) {
                rays[i / POINTS_PER_RAY] += weights[place] / total * fine.velocity()[place][i];
            }
        }
    }

    private static List<Variances> windows(double[] w) {
        List<Variances> windows = new ArrayList<>();
        int length = WINDOW * POINTS_PER_RAY;
        double none = Double.NaN;
        for (int from = 0; from + length <= w.length; from += length) {
            CentralMoments moments = CentralMoments.of(Arrays.copyOfRange(w, from, from + length));
            windows.add(new Variances(
                    Stresses.of(none, none, moments.variance(), none, none),
                    none,
                    moments.varianceError(),
                    moments.skewness(0),
                    moments.kurtosis(0),
                    RadialVariance.NONE,
                    length,
                    Set.of(),
                    Set.of()));
        }
        return windows;
    }
}
