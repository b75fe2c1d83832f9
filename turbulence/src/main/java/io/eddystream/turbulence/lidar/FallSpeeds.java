package io.eddystream.turbulence.lidar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The mean downward velocity of the scatterers in about a minute, by height.
 *
 * @param start s
 * @param end s
 * @param heights m above the lidar, rising
 * @param speeds m/s downward; NaN where there is too little signal
 * @param snr the mean linear signal-to-noise ratio
 * @param gateLength m
 */
record FallSpeeds(double start, double end, double[] heights, double[] speeds, double[] snr, double gateLength) {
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
                start, end, Gates.heights(rays, 90), speeds, snr, rays.probe().gateLength()));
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
                rays.probe().gateLength());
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

    private boolean hasSpeeds() {
        return Arrays.stream(speeds).anyMatch(Double::isFinite);
    }
}
