package io.eddystream.turbulence.probefit;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.SonicRecord;
import io.eddystream.turbulence.Recorded;
import io.eddystream.turbulence.lidar.BeamSet;
import io.eddystream.turbulence.lidar.ScanType;
import io.eddystream.turbulence.lidar.Scans;
import io.eddystream.turbulence.lidar.Sweeps;
import io.eddystream.turbulence.lidar.Wind;
import io.eddystream.turbulence.sonic.Mount;
import io.eddystream.turbulence.sonic.SonicSeries;
import io.eddystream.turbulence.sonic.SonicWindow;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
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

    /** A fit for every window and level. */
    static List<ProbeFit> beams(Scans scans, int windows, Advection wind) {
        List<ProbeFit> fits = new ArrayList<>();
        for (int w = 0; w < windows; w++) {
            BeamSet set = scans.beamSets(w * WINDOW, (w + 1) * WINDOW).get(0);
            BeamFit fit = new BeamFit(set, WINDOW, Limits.DEFAULT);
            IntStream.range(0, set.heights().length).forEach(level -> fits.add(fit.at(level, wind)));
        }
        return fits;
    }

    static List<ProbeFit> sweeps(Scans scans, ScanType type, int windows, Advection wind) {
        List<ProbeFit> fits = new ArrayList<>();
        for (int w = 0; w < windows; w++) {
            Sweeps sweeps =
                    scans.sweeps(type, w * SCAN_WINDOW, (w + 1) * SCAN_WINDOW).get(0);
            SweepFit fit = new SweepFit(sweeps, SCAN_WINDOW, Limits.DEFAULT);
            IntStream.range(0, sweeps.rays().gates()).forEach(gate -> fits.add(fit.at(gate, wind)));
        }
        return fits;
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
            SonicSeries series = Recorded.part(whole, from, from + size);
            Mount mount = Mount.at(height, pathLength);
            SonicWindow window = SonicWindow.screen(series, mount, SonicWindow.Limits.DEFAULT, Set.of());
            fits.add(SonicFit.fit(window, settings));
        }
        return fits;
    }
}
