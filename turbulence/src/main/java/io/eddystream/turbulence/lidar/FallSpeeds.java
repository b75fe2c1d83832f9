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
 * @param snr the mean linear signal-to-noise ratio; can be NaN where the speed is not downward
 * @param gateLength m
 * @param vertical the rays of this and the other minutes; null for a slanted scan
 */
record FallSpeeds(
        double start,
        double end,
        double[] heights,
        double[] speeds,
        double[] snr,
        double gateLength,
        @Nullable Vertical vertical) {
    private static final double MINUTE = 60;

    /** The vertical rays of a group, by their rising indices. Their samples are not copied, since a day has millions. */
    record Vertical(Rays rays, int[] indices) {
        static Vertical of(Rays rays, double tolerance) {
            return new Vertical(
                    rays,
                    IntStream.range(0, rays.size())
                            .filter(ray -> rays.elevations()[ray] >= 90 - tolerance)
                            .toArray());
        }

        int[] between(double from, double to) {
            return Arrays.copyOfRange(indices, position(rays.indexAt(from)), position(rays.indexAt(to)));
        }

        private int position(int ray) {
            int found = Arrays.binarySearch(indices, ray);
            return found < 0 ? -found - 1 : found;
        }
    }

    /**
     * The profiles of [from, to), in order of time: one for each minute of vertical rays, and, where those are missing,
     * the w that is fitted to each steep scan.
     */
    static List<FallSpeeds> of(Precipitation.Input input, long from, long to) {
        List<Rays> groups = input.rays().read(from, to);
        groups.forEach(rays -> Arrays.setAll(rays.times(), ray -> rays.times()[ray] + from));
        List<Vertical> vertical = groups.stream()
                .map(rays -> Vertical.of(rays, input.verticalTolerance()))
                .toList();
        WindRetrieval retrieval = input.retrieval();
        Scans scans = null;
        List<FallSpeeds> profiles = new ArrayList<>();
        for (double start = from; start < to; start += MINUTE) {
            double end = Math.min((double) to, start + MINUTE);
            int earlier = profiles.size();
            for (Vertical rays : vertical) {
                ofVertical(rays, start, end).filter(FallSpeeds::hasSpeeds).ifPresent(profiles::add);
            }
            if (profiles.size() == earlier) {
                scans = scans == null ? input.scans().apply(from) : scans;
                retrieval.scans(scans, start, end).stream()
                        .map(scan -> ofSlanted(scan, retrieval))
                        .filter(FallSpeeds::hasSpeeds)
                        .forEach(profiles::add);
            }
        }
        return profiles;
    }

    private static Optional<FallSpeeds> ofVertical(Vertical vertical, double start, double end) {
        Rays rays = vertical.rays;
        int[] chosen = vertical.between(start, end);
        if (chosen.length == 0) {
            return Optional.empty();
        }
        double[] speeds = new double[rays.gates()];
        double[] snr = new double[rays.gates()];
        for (int gate = 0; gate < speeds.length; gate++) {
            speeds[gate] = -meanOfMost(rays.velocity()[gate], chosen);
            snr[gate] = speeds[gate] >= 0 ? meanOfMost(rays.snr()[gate], chosen) : Double.NaN;
        }
        return Optional.of(new FallSpeeds(
                start, end, Gates.heights(rays, 90), speeds, snr, rays.probe().gateLength(), vertical));
    }

    private static FallSpeeds ofSlanted(WindRetrieval.WindScan scan, WindRetrieval retrieval) {
        ScanWind wind = retrieval.fit(scan);
        Rays rays = scan.set().beams().get(0).rays();
        int[] all = IntStream.range(0, rays.size()).toArray();
        return new FallSpeeds(
                wind.start(),
                wind.end(),
                wind.heights(),
                wind.fits().stream().mapToDouble(fit -> -fit.up()).toArray(),
                Arrays.stream(rays.snr())
                        .mapToDouble(gate -> meanOfMost(gate, all))
                        .toArray(),
                rays.probe().gateLength(),
                null);
    }

    /** The mean of the values that are not NaN; NaN unless they are at least half. */
    private static double meanOfMost(float[] values, int[] indices) {
        double sum = 0;
        int count = 0;
        for (int i : indices) {
            if (!Float.isNaN(values[i])) {
                sum += values[i];
                count++;
            }
        }
        return 2 * count >= indices.length ? sum / count : Double.NaN;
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
        if (vertical == null) {
            return DoubleStream.of(start - margin, end + margin).summaryStatistics();
        }
        Rays rays = vertical.rays;
        double half = rays.probe().dwell() / 2;
        return Arrays.stream(vertical.between(start - margin, end + margin))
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
