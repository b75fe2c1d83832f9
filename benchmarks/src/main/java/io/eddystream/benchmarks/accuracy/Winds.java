package io.eddystream.benchmarks.accuracy;

import io.eddystream.benchmarks.Recorded;
import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.Scan;
import io.eddystream.turbulence.lidar.Scans;
import io.eddystream.turbulence.lidar.WindField;
import io.eddystream.turbulence.lidar.WindProfile;
import io.eddystream.turbulence.lidar.WindRetrieval;
import io.eddystream.turbulence.probefit.LidarProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/** The wind profiles that the lidar methods are given. */
record Winds(List<WindProfile> profiles) {
    private static final int WINDOW = 600;
    private static final Scan VAD = Scan.vad(12, 60, 1, 1.5).every(WINDOW);

    /** m by which a stare's VADs reach beyond its gates. */
    static final double BEYOND = 60;

    /** As the product retrieves them. The scans' clock runs so many seconds ahead of the methods'. */
    static Winds retrieved(Scans scans, double seconds, double ahead) {
        WindRetrieval retrieval = new WindRetrieval(WindRetrieval.Settings.DEFAULT);
        List<WindProfile> profiles = new ArrayList<>();
        for (int start = 0; start < seconds; start += WINDOW) {
            for (WindProfile one : retrieval.profiles(scans, start, start + WINDOW)) {
                profiles.add(new WindProfile(
                        one.start() - ahead, one.end() - ahead, one.heights(), one.east(), one.north()));
            }
        }
        return new Winds(profiles);
    }

    /** For a stare: a VAD for each window, in other eddies of its air, from a window before the record to one after it. */
    static Winds ofVads(DoubleFunction<Air> air, double firstGate, double top, double seconds, int run) {
        double stretch = 1 / Math.sin(Math.toRadians(VAD.rays().get(0).elevation()));
        double lowest = Math.max(20, firstGate - BEYOND);
        int count = (int) ((top - lowest) / 30) + 1;
        Lidar scanner = Lidar.halo().withGates(lowest * stretch, 30 * stretch, count);
        double span = seconds + 2.5 * WINDOW;
        return retrieved(Recorded.scans(Flow.measure(scanner, air, VAD, span, -1 - run), scanner, VAD), span, WINDOW);
    }

    /** The field that an estimator has for a window. */
    WindField around(double from, double to) {
        double reach = WindField.Reach.DEFAULT.time();
        return new WindField(
                profiles.stream()
                        .filter(profile -> profile.end() > from - reach && profile.start() < to + reach)
                        .toList(),
                WindField.Reach.DEFAULT);
    }

    LidarProfile probeFit(double from, double to) {
        return new LidarProfile(around(from, to), from, to, LidarProfile.Settings.DEFAULT);
    }
}
