package io.eddystream.benchmarks.accuracy;

import io.eddystream.benchmarks.Recorded;
import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.LidarRecord;
import io.eddystream.simulator.Scan;
import io.eddystream.simulator.Sonic;
import io.eddystream.simulator.SonicRecord;
import io.eddystream.turbulence.lidar.Scans;
import io.eddystream.turbulence.moments.Variances;
import io.eddystream.turbulence.numerics.Ranks;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.probefit.LidarProfile;
import io.eddystream.turbulence.sonic.Mount;
import io.eddystream.turbulence.sonic.SonicVariances;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * A lidar's variances beside those of a point sonic in the same kind of air, on windows of the same length. The two do
 * not share their eddies, so only their distributions can be compared.
 *
 * @param reported the lidar's results at the judged levels, excluded ones too
 * @param point the sonic's
 */
record VariancesTrial(List<Variances> reported, List<Variances> point) {
    private static final int WINDOW = 600;
    private static final int SCAN_WINDOW = 1800;
    private static final int RUN_SECONDS = 3600;

    /** The sonic is cheap to simulate, so it gets enough windows for a median that is good to 1 or 2 %. */
    private static final int SONIC_RUNS = 60;

    /** Hz. A sonic samples at instants, so its rate does not change the variance. */
    private static final double SONIC_RATE = 2;

    /** How the method is run on an hour's record. */
    interface Analysis {
        /** As the product does it, with the true settings of the lidar. */
        Analysis USUAL = (record, lidar, air, scan, run) -> fit(record, lidar, air, scan, run, window(scan));

        Analysis WITHOUT_WIND = (record, lidar, air, scan, run) ->
                fit(Recorded.scans(record, lidar, scan), new Winds(List.of()), WINDOW);

        /** The results of every window and level. */
        List<Variances> of(LidarRecord record, Lidar lidar, Air air, Scan scan, int run);

        /** The method is told that this lidar made the record. */
        static Analysis assuming(Lidar other) {
            return (record, lidar, air, scan, run) -> USUAL.of(record, other, air, scan, run);
        }

        /** Each result has only so many seconds of samples. */
        static Analysis inPiecesOf(int seconds) {
            return (record, lidar, air, scan, run) -> fit(record, lidar, air, scan, run, seconds);
        }
    }

    /** So many hours of a scan, in air that is the same at every height but for its mean wind. */
    static VariancesTrial of(Lidar lidar, Air air, Scan scan, int hours, Analysis analysis) {
        double middle = lidar.gates()
                .height(lidar.gates().count() / 2, scan.rays().get(0).elevation());
        Air centred = air.withWindGradient(air.shear().gradient(), middle);
        List<Variances> reported = new ArrayList<>();
        for (int run = 0; run < hours; run++) {
            LidarRecord record = Flow.measure(lidar, centred::at, scan, RUN_SECONDS, run);
            reported.addAll(analysis.of(record, lidar, centred, scan, run));
        }
        return new VariancesTrial(reported, sonic(centred, window(scan)));
    }

    private static List<Variances> fit(LidarRecord record, Lidar lidar, Air air, Scan scan, int run, int window) {
        Scans scans = Recorded.scans(record, lidar, scan);
        Lidar.Gates gates = lidar.gates();
        Winds winds = scan.rays().get(0).elevation() < 90
                ? Winds.retrieved(scans, RUN_SECONDS, 0)
                : Winds.ofVads(
                        air::at, gates.centre(0), gates.centre(gates.count() - 1) + Winds.BEYOND, RUN_SECONDS, run);
        return fit(scans, winds, window);
    }

    private static List<Variances> fit(Scans scans, Winds winds, int window) {
        List<Variances> results = new ArrayList<>();
        for (int start = 0; start < RUN_SECONDS; start += window) {
            LidarProfile profile = winds.probeFit(start, start + window).withVariances();
            profile.addBeams(scans).addSweeps(scans).variances().forEach(level -> results.add(level.variances()));
        }
        return results;
    }

    private static int window(Scan scan) {
        return scan.rays().get(0).sweep() == 0 ? WINDOW : SCAN_WINDOW;
    }

    private static List<Variances> sonic(Air air, int window) {
        List<Variances> results = new ArrayList<>();
        for (int run = 0; run < SONIC_RUNS; run++) {
            SonicRecord record = Sonic.point(SONIC_RATE).measure(air, RUN_SECONDS, run);
            for (int start = 0; start < RUN_SECONDS; start += window) {
                results.add(SonicVariances.of(Recorded.window(record, Mount.at(100, 0), start, window)));
            }
        }
        return results;
    }

    /** The share of the lidar's windows that have this quantity. */
    double filled(ToDoubleFunction<Variances> quantity) {
        return share(result -> !Double.isNaN(quantity.applyAsDouble(result)));
    }

    double share(Predicate<Variances> test) {
        return (double) reported.stream().filter(test).count() / reported.size();
    }

    /** The median of the lidar's values over the median of the sonic's; NaN if the lidar has none. */
    double ratio(ToDoubleFunction<Variances> ofLidar, ToDoubleFunction<Variances> ofSonic) {
        return Ranks.median(values(reported, ofLidar)) / Ranks.median(values(point, ofSonic));
    }

    /** The median distance of values from their median, as a share of it. */
    static double scatter(List<Variances> results, ToDoubleFunction<Variances> quantity) {
        double[] values = values(results, quantity);
        return Ranks.mad(values) / Ranks.median(values);
    }

    /** The root mean square of the stated errors of ww, over the standard deviation of ww. */
    static double statedError(List<Variances> results) {
        return Math.sqrt(Series.mean(values(results, result -> result.wwError() * result.wwError()))
                / Series.variance(values(results, result -> result.stresses().ww())));
    }

    static double[] values(List<Variances> results, ToDoubleFunction<Variances> quantity) {
        return results.stream().mapToDouble(quantity).toArray();
    }
}
