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
import io.eddystream.turbulence.probefit.LidarProfile;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;

/** Probe-fit and the published method on the same cones or sectors, with the wind that those scans give. */
record SweepTrial(Lidar lidar, Flow flow, Scan scan, ScanType type, int runs) implements Supplier<List<Score>> {
    private static final int WINDOW = 1800;
    private static final int SECTOR_WINDOW = 900;

    @Override
    public List<Score> get() {
        boolean cone = type == ScanType.CONE;
        Score probeFit = new Score("probe-fit", WINDOW);
        Score published = new Score(cone ? "cone-structure" : "sector-structure", WINDOW);
        double middle = lidar.gates()
                .height(lidar.gates().count() / 2, scan.rays().get(0).elevation());
        for (int run = 0; run < runs; run++) {
            DoubleFunction<Air> air = flow.of(run, middle);
            Scans scans = Recorded.scans(Flow.measure(lidar, air, scan, WINDOW, run), lidar, scan);
            List<LidarProfile.Level> fits = Winds.retrieved(scans, WINDOW, 0)
                    .probeFit(0, WINDOW)
                    .addSweeps(scans)
                    .levels();
            double[] truth = fits.stream()
                    .mapToDouble(level -> air.apply(level.height()).epsilon())
                    .toArray();
            for (int gate = 0; gate < truth.length; gate++) {
                probeFit.add(new Score.Place(run, gate, 0), fits.get(gate).fit(), truth[gate]);
            }
            int window = cone ? WINDOW : SECTOR_WINDOW;
            for (int start = 0; start < WINDOW; start += window) {
                Sweeps sweeps = scans.sweeps(type, start, start + window).get(0);
                List<SweepLevel> levels = cone
                        ? new ConeStructure(ConeStructure.Settings.DEFAULT).estimate(sweeps, false)
                        : new SectorStructure(SectorStructure.Settings.DEFAULT).estimate(sweeps);
                for (int gate = 0; gate < levels.size(); gate++) {
                    published.add(
                            new Score.Place(run, gate, start), levels.get(gate).estimate(), truth[gate]);
                }
            }
        }
        return List.of(probeFit, published);
    }
}
