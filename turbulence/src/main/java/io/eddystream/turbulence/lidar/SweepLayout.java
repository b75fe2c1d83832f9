package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.numerics.Angles;
import io.eddystream.turbulence.trace.Trace;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What all gates of a window of sweeps share: which rays have the same azimuth, and which pairs make each lag. */
final class SweepLayout {

    /**
     * The shortest record, in seconds, that samples the large eddies. At 3 m/s, it is nine times as long as an eddy of
     * 200 m takes to pass.
     */
    private static final double SHORTEST_RECORD = 600;

    private final Sweeps sweeps;
    private final Pointing pointing;
    private final int[] azimuthOfRay;
    private final int azimuths;
    private final int visited;
    /**
     * By [lag][ray], the later ray of the same sweep that lies that number of azimuth steps further; -1 if there is
     * none.
     */
    private final int[][] pairedRays;

    /** The mean of the unit vectors along which the gates move, toward the east and the north. */
    private final double[] heading = new double[2];

    private final double interval;
    private final RangeWeight weight;

    SweepLayout(Sweeps sweeps, int lags) {
        this.sweeps = sweeps;
        Rays rays = sweeps.rays();
        pointing = Pointing.of(rays);
        interval = rays.interval();
        weight = RangeWeight.of(rays.probe());
        azimuths = (int) Math.max(1, Math.round(360 / sweeps.step()));
        azimuthOfRay = new int[rays.size()];
        Arrays.setAll(
                azimuthOfRay,
                ray -> (int) Math.round(Angles.wrap(rays.azimuths()[ray] - rays.azimuths()[0]) / 360 * azimuths)
                        % azimuths);
        visited = (int) Arrays.stream(azimuthOfRay).distinct().count();
        pairedRays = new int[lags + 1][rays.size()];
        Arrays.stream(pairedRays).forEach(row -> Arrays.fill(row, -1));
        for (int sweep = 0; sweep < sweeps.count(); sweep++) {
            pair(sweeps.starts()[sweep], sweeps.starts()[sweep + 1], lags);
        }
        findHeading();
    }

    private void findHeading() {
        float[] azimuth = sweeps.rays().azimuths();
        int[] moving = IntStream.range(0, azimuth.length)
                .filter(ray -> pairedRays[1][ray] >= 0)
                .toArray();
        for (int ray : moving) {
            double clockwise = Math.signum(Angles.turn(azimuth[ray], azimuth[pairedRays[1][ray]]));
            heading[0] += clockwise * Math.cos(Math.toRadians(azimuth[ray])) / moving.length;
            heading[1] -= clockwise * Math.sin(Math.toRadians(azimuth[ray])) / moving.length;
        }
    }

    /**
     * Pairs the rays of one sweep. Lags are measured by angle and not by count, since rays can be missing and a scanner
     * slows down at the ends of a sweep.
     */
    private void pair(int from, int to, int lags) {
        float[] azimuth = sweeps.rays().azimuths();
        for (int ray = from; ray < to; ray++) {
            double steps = 0;
            for (int other = ray + 1; other < to && steps < lags; other++) {
                steps += Math.abs(Angles.turn(azimuth[other - 1], azimuth[other])) / sweeps.step();
                int lag = (int) Math.round(steps);
                if (lag >= 1 && lag <= lags && Math.abs(steps - lag) <= 0.25) {
                    pairedRays[lag][ray] = other;
                }
            }
        }
    }

    Sweeps sweeps() {
        return sweeps;
    }

    Pointing pointing() {
        return pointing;
    }

    int lags() {
        return pairedRays.length - 1;
    }

    /** The number of azimuths in the whole circle. */
    int azimuths() {
        return azimuths;
    }

    /** Whether the rays amount to this many passes over their azimuths. */
    boolean hasScans(int count) {
        return sweeps.rays().size() >= (count - 0.5) * visited;
    }

    /**
     * Whether the subtracted mean flow includes part of the large eddies. This is so for a sine fit to a few scans, and
     * for the means of scans in a short burst, which all sample nearly the same air.
     */
    boolean lacksLargeEddies(int minScans, Trace trace) {
        double[] times = sweeps.rays().times();
        double span = times[times.length - 1] - times[0];
        boolean lacks = !hasScans(minScans) || span < SHORTEST_RECORD;
        if (lacks) {
            trace.warning(
                    Warning.SCAN_GEOMETRY,
                    "The moments, but not ε, lack the large eddies: they need {} scans in {} s, and have {} in {} s.",
                    minScans,
                    SHORTEST_RECORD,
                    (double) times.length / visited,
                    span);
        }
        return lacks;
    }

    int azimuthOf(int ray) {
        return azimuthOfRay[ray];
    }

    /** Degrees from north of an azimuth by its number. */
    double bearing(int azimuth) {
        return sweeps.rays().azimuths()[0] + 360.0 * azimuth / azimuths;
    }

    /** m/s at which a gate moves round. */
    double scanSpeed(int gate) {
        return sweeps.spacing(gate) / interval;
    }

    /** m/s, the mean of the wind along the gates' motion. It cancels in a cone, and in back-and-forth sweeps. */
    double tailwind(Wind wind) {
        return heading[0] * wind.east() + heading[1] * wind.north();
    }

    ProbeIntegrals integrals(int gate) {
        // Rounded, so that the jitter of a clock does not need a new table in each window.
        double duty = Math.min(1, Math.round(10 * sweeps.rays().probe().dwell() / interval) / 10.0);
        double spacing = sweeps.spacing(gate);
        return ProbeIntegrals.of(new ProbeIntegrals.Geometry(weight, spacing, duty * spacing, lags()));
    }

    /** The structure function of fluctuations by ray, NaN where there is none. */
    AzimuthStructure structure(double[] fluctuations) {
        AzimuthStructure structure = new AzimuthStructure(lags());
        for (int block = 0; block < AzimuthStructure.BLOCKS; block++) {
            int from = block * fluctuations.length / AzimuthStructure.BLOCKS;
            int to = (block + 1) * fluctuations.length / AzimuthStructure.BLOCKS;
            for (int lag = 1; lag <= lags(); lag++) {
                int[] pairedRay = pairedRays[lag];
                double squares = 0;
                int count = 0;
                for (int ray = from; ray < to; ray++) {
                    double difference =
                            pairedRay[ray] < 0 ? Double.NaN : fluctuations[pairedRay[ray]] - fluctuations[ray];
                    if (!Double.isNaN(difference)) {
                        squares += difference * difference;
                        count++;
                    }
                }
                structure.add(block, lag, squares, count);
            }
        }
        return structure;
    }
}
