package io.eddystream.benchmarks.accuracy;

import io.eddystream.benchmarks.Recorded;
import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.Scan;
import io.eddystream.turbulence.lidar.ConeStructure;
import io.eddystream.turbulence.lidar.ScanType;
import io.eddystream.turbulence.lidar.Scans;
import io.eddystream.turbulence.lidar.SectorStructure;
import io.eddystream.turbulence.lidar.SweepLevel;
import io.eddystream.turbulence.lidar.Sweeps;
import io.eddystream.turbulence.probefit.Limits;
import io.eddystream.turbulence.probefit.SweepFit;
import java.util.List;
import java.util.function.Supplier;

/** Probe-fit and the published method on the same cones or sectors, with the wind that those scans give. */
record SweepTrial(Lidar lidar, Air air, Scan scan, ScanType type) implements Supplier<List<Score>> {
    private static final int WINDOW = 1800;
    private static final int SECTOR_WINDOW = 900;
    private static final int SECONDS = 6 * WINDOW;
    private static final int RUNS = 3;

    @Override
    public List<Score> get() {
        boolean cone = type == ScanType.CONE;
        Score probeFit = new Score("probe-fit", air.epsilon(), WINDOW);
        Score published = new Score(cone ? "cone-structure" : "sector-structure", air.epsilon(), WINDOW);
        for (int run = 0; run < RUNS; run++) {
            Scans scans = Recorded.scans(lidar.measure(air, scan, SECONDS, run), lidar, scan);
            Winds winds = Winds.retrieved(scans, SECONDS);
            for (int start = 0; start < SECONDS; start += WINDOW) {
                Sweeps sweeps = scans.sweeps(type, start, start + WINDOW).get(0);
                SweepFit fit = new SweepFit(sweeps, WINDOW, Limits.DEFAULT);
                double[] heights = sweeps.heights();
                for (int gate = 0; gate < heights.length; gate++) {
                    probeFit.add(
                            run,
                            gate,
                            start,
                            winds.fit(fit, gate, heights[gate], start, start + WINDOW)
                                    .estimate());
                }
            }
            int window = cone ? WINDOW : SECTOR_WINDOW;
            for (int start = 0; start < SECONDS; start += window) {
                Sweeps sweeps = scans.sweeps(type, start, start + window).get(0);
                List<SweepLevel> levels = cone
                        ? new ConeStructure(ConeStructure.Settings.DEFAULT).estimate(sweeps, false)
                        : new SectorStructure(SectorStructure.Settings.DEFAULT).estimate(sweeps);
                for (int gate = 0; gate < levels.size(); gate++) {
                    published.add(run, gate, start, levels.get(gate).estimate());
                }
            }
        }
        return List.of(probeFit, published);
    }
}
