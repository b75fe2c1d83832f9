package io.eddystream.turbulence.lidar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The mean downward velocity of the scatterers in about a minute, by height.
 *
 * @param start s
 * @param end s
 * @param heights m above the lidar, rising
 * @param speeds m/s downward; NaN where there is too little signal
 * @param snr the mean linear signal-to-noise ratio
 * @param gateLength m
 * @param vertical the vertical rays of this and the other minutes; null for a slanted scan
 */
record FallSpeeds(
        double start,
        double end,
        double[] heights,
        double[] speeds,
        double[] snr,
        double gateLength,
        @Nullable Rays vertical) {
    private static final double MINUTE = 60;

    /**
     * The profiles of [from, to), in order of time: one for each minute of vertical rays, and, where those are missing,
     * the w that is fitted to each steep scan.
     */
    static List<FallSpeeds> of(Scans scans, WindRetrieval retrieval, double from, double to) {
        List<Rays> vertical = scans.vertical(from, to);
        List<FallSpeeds> profiles = new ArrayList<>();
        for (double start = from; start < to; start += MINUTE) {
            double end = Math.min(to, start + MINUTE);
            int earlier = profiles.size();
            for (Rays rays : vertical) {
                ofVertical(rays, start, end).filter(FallSpeeds::hasSpeeds).ifPresent(profiles::add);
            }
            if (profiles.size() == earlier) {
                retrieval.scans(scans, start, end).stream()
                        .map(scan -> ofSlanted(scan, retrieval))
                        .filter(FallSpeeds::hasSpeeds)
                        .forEach(profiles::add);
            }
        }
        return profiles;
    }

    private static Optional<FallSpeeds> ofVertical(Rays rays, double start, double end) {
        int first = rays.indexAt(start);
        int last = rays.indexAt(end);
        if (first == last) {
            return Optional.empty();
        }
        double[] speeds = new double[rays.gates()];
        double[] snr = new double[rays.gates()];
        for (int gate = 0; gate < speeds.length; gate++) {
            speeds[gate] = -meanOfMost(rays.velocity()[gate], first, last);
            snr[gate] = Double.isNaN(speeds[gate]) ? Double.NaN : meanOfMost(rays.snr()[gate], first, last);
        }
        return Optional.of(new FallSpeeds(
                start, end, Gates.heights(rays, 90), speeds, snr, rays.probe().gateLength(), rays));
    }

    private static FallSpeeds ofSlanted(WindRetrieval.WindScan scan, WindRetrieval retrieval) {
        ScanWind wind = retrieval.fit(scan);
        Rays rays = scan.set().beams().get(0).rays();
        return new FallSpeeds(
                wind.start(),
                wind.end(),
                wind.heights(),
                wind.fits().stream().mapToDouble(fit -> -fit.up()).toArray(),
                Arrays.stream(rays.snr())
                        .mapToDouble(gate -> meanOfMost(gate, 0, gate.length))
                        .toArray(),
                rays.probe().gateLength(),
                null);
    }

    /** The mean of the values that are not NaN; NaN unless they are at least half. */
    private static double meanOfMost(float[] values, int from, int to) {
        double sum = 0;
        int count = 0;
        for (int i = from; i < to; i++) {
            if (!Float.isNaN(values[i])) {
                sum += values[i];
                count++;
            }
        }
        return 2 * count >= to - from ? sum / count : Double.NaN;
    }

    /** The mean speed of some gates; 0 if none has one. */
    double speedOf(int[] gates) {
        return Arrays.stream(gates)
                .mapToDouble(gate -> speeds[gate])
                .filter(Double::isFinite)
                .average()
                .orElse(0);
    }

    /**
     * The start and the end of the time in which some gates fall at a speed, within a margin around this profile. A scan
     * cannot tell, and gives the whole of that time.
     */
    DoubleSummaryStatistics timeOfFall(int[] gates, double speed, double margin) {
        Rays rays = vertical;
        if (rays == null) {
            return DoubleStream.of(start - margin, end + margin).summaryStatistics();
        }
        double half = rays.probe().dwell() / 2;
        return IntStream.range(rays.indexAt(start - margin), rays.indexAt(end + margin))
                .filter(ray -> Arrays.stream(gates)
                                .mapToDouble(gate -> -rays.velocity()[gate][ray])
                                .filter(Double::isFinite)
                                .average()
                                .orElse(0)
                        >= speed)
                .mapToDouble(ray -> rays.times()[ray])
                .flatMap(time -> DoubleStream.of(time - half, time + half))
                .summaryStatistics();
    }

    private boolean hasSpeeds() {
        return Arrays.stream(speeds).anyMatch(Double::isFinite);
    }
}
