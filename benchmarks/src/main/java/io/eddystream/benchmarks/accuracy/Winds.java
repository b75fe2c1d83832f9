package io.eddystream.benchmarks.accuracy;

import io.eddystream.turbulence.lidar.Scans;
import io.eddystream.turbulence.lidar.WindField;
import io.eddystream.turbulence.lidar.WindProfile;
import io.eddystream.turbulence.lidar.WindRetrieval;
import io.eddystream.turbulence.probefit.LidarProfile;
import java.util.ArrayList;
import java.util.List;

/** The wind profiles that the lidar methods are given. */
record Winds(List<WindProfile> profiles) {
    private static final int WINDOW = 600;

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
