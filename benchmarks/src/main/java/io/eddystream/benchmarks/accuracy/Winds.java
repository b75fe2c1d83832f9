package io.eddystream.benchmarks.accuracy;

import io.eddystream.simulator.Air;
import io.eddystream.turbulence.lidar.Scans;
import io.eddystream.turbulence.lidar.WindField;
import io.eddystream.turbulence.lidar.WindProfile;
import io.eddystream.turbulence.lidar.WindRetrieval;
import io.eddystream.turbulence.probefit.Advection;
import io.eddystream.turbulence.probefit.LevelFit;
import io.eddystream.turbulence.probefit.ProbeFit;
import io.eddystream.turbulence.probefit.WindSmoother;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The wind that the lidar methods are given: the true one, or that which the product retrieves. */
record Winds(List<WindProfile> profiles, WindField.Reach limits, boolean exact) {
    private static final int WINDOW = 600;

    static Winds truth(Air air, double[] heights, double seconds) {
        double[] east = new double[heights.length];
        double[] north = new double[heights.length];
        Arrays.fill(east, air.wind().east());
        Arrays.fill(north, air.wind().north());
        WindProfile steady = new WindProfile(0, seconds, heights, east, north);
        return new Winds(List.of(steady), new WindField.Reach(seconds, 100), true);
    }

    static Winds retrieved(Scans scans, double seconds) {
        WindRetrieval retrieval = new WindRetrieval(WindRetrieval.Settings.DEFAULT);
        List<WindProfile> profiles = new ArrayList<>();
        for (int start = 0; start < seconds; start += WINDOW) {
            profiles.addAll(retrieval.profiles(scans, start, start + WINDOW));
        }
        return new Winds(profiles, WindField.Reach.DEFAULT, false);
    }

    WindField field() {
        return new WindField(profiles, limits);
    }

    /** Probe-fit at one level, with the wind as its estimator would take it. */
    ProbeFit fit(LevelFit method, int level, double height, double from, double to) {
        double reach = WindField.Reach.DEFAULT.time();
        List<WindProfile> near = profiles.stream()
                .filter(profile -> profile.end() > from - reach && profile.start() < to + reach)
                .toList();
        Advection advection =
                new WindSmoother(new WindField(near, limits)).over(height, from, to, method.roughVariance(level));

        return method.at(level, exact ? Advection.exact(advection.wind()) : advection);
    }
}
