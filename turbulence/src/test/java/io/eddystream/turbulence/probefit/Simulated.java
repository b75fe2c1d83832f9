package io.eddystream.turbulence.probefit;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.SonicRecord;
import io.eddystream.turbulence.Recorded;
import io.eddystream.turbulence.lidar.BeamSet;
import io.eddystream.turbulence.lidar.Scans;
import io.eddystream.turbulence.lidar.Wind;
import io.eddystream.turbulence.lidar.WindField;
import io.eddystream.turbulence.lidar.WindProfile;
import io.eddystream.turbulence.sonic.Fluxes.Stability;
import io.eddystream.turbulence.sonic.Mount;
import io.eddystream.turbulence.sonic.SonicSeries;
import io.eddystream.turbulence.sonic.SonicWindow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** Hands the simulator's records to the fits. */
final class Simulated {
    static final double WINDOW = 600;
    static final double SCAN_WINDOW = 1800;

    private Simulated() {}

    static Advection windOf(Air air) {
        var middle = air.wind().toward(air.finalWind(), 0.5);
        return Advection.exact(new Wind(middle.east(), middle.north()));
    }

    /** A fit for every window and level, each without the other levels. */
    static List<ProbeFit> levelByLevel(Scans scans, int windows, Advection wind) {
        List<ProbeFit> fits = new ArrayList<>();
        for (int w = 0; w < windows; w++) {
            BeamSet set = scans.beamSets(w * WINDOW, (w + 1) * WINDOW).get(0);
            BeamFit fit = new BeamFit(set, WINDOW, Limits.DEFAULT);
            IntStream.range(0, set.heights().length).forEach(level -> fits.add(fit.at(level, wind)));
        }
        return fits;
    }

    /** The levels of every window of fixed beams, given the true mean wind. */
    static List<LidarProfile.Level> beams(Scans scans, int windows, DoubleFunction<Air> air) {
        return IntStream.range(0, windows)
                .mapToObj(
                        w -> profile(air, w * WINDOW, WINDOW, Stability.UNKNOWN).addBeams(scans))
                .flatMap(profile -> profile.levels().stream())
                .toList();
    }

    static List<LidarProfile.Level> sweeps(Scans scans, int windows, DoubleFunction<Air> air) {
        return IntStream.range(0, windows)
                .mapToObj(w -> profile(air, w * SCAN_WINDOW, SCAN_WINDOW, Stability.UNKNOWN)
                        .addSweeps(scans))
                .flatMap(profile -> profile.levels().stream())
                .toList();
    }

    static List<ProbeFit> fits(List<LidarProfile.Level> levels) {
        return levels.stream().map(LidarProfile.Level::fit).toList();
    }

    static LidarProfile profile(DoubleFunction<Air> air, double start, double seconds, Stability stability) {
        double[] heights = IntStream.range(1, 300).mapToDouble(i -> 5.0 * i).toArray();
        List<Wind> winds = Arrays.stream(heights)
                .mapToObj(height -> windOf(air.apply(height)).wind())
                .toList();
        WindProfile wind = new WindProfile(
                start,
                start + seconds,
                heights,
                winds.stream().mapToDouble(Wind::east).toArray(),
                winds.stream().mapToDouble(Wind::north).toArray());
        return new LidarProfile(
                new WindField(List.of(wind), WindField.Reach.DEFAULT),
                start,
                start + seconds,
                new LidarProfile.Settings(Limits.DEFAULT, 0, stability));
    }

    /** A fit for every whole window. */
    static List<ProbeFit> sonic(SonicRecord record, double height, double pathLength) {
        return sonic(record, height, pathLength, SonicFit.Settings.DEFAULT);
    }

    static List<ProbeFit> sonic(SonicRecord record, double height, double pathLength, SonicFit.Settings settings) {
        SonicSeries whole = Recorded.series(record);
        int size = (int) (WINDOW * record.rate());
        List<ProbeFit> fits = new ArrayList<>();
        for (int from = 0; from + size <= record.size(); from += size) {
            SonicSeries series = whole.copy(from, from + size);
            Mount mount = Mount.at(height, pathLength);
            SonicWindow window = SonicWindow.screen(series, mount, SonicWindow.Limits.DEFAULT, Set.of());
            fits.add(SonicFit.fit(window, settings));
        }
        return fits;
    }
}
