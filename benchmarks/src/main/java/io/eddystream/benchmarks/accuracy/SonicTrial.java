package io.eddystream.benchmarks.accuracy;

import io.eddystream.benchmarks.Recorded;
import io.eddystream.simulator.Air;
import io.eddystream.simulator.Sonic;
import io.eddystream.simulator.SonicRecord;
import io.eddystream.turbulence.probefit.SonicFit;
import io.eddystream.turbulence.sonic.Mount;
import io.eddystream.turbulence.sonic.SonicSpectrum;
import io.eddystream.turbulence.sonic.SonicStructure;
import io.eddystream.turbulence.sonic.SonicWindow;
import io.eddystream.turbulence.sonic.TwoSeparations;
import java.util.List;
import java.util.function.Supplier;

/** Every sonic method, at its defaults, on the same records. */
record SonicTrial(Sonic sonic, Air air, double height, int windows) implements Supplier<List<Score>> {
    private static final int WINDOW = 600;
    private static final int STRUCTURE_WINDOW = 120;
    private static final int WINDOWS_PER_RUN = 10;

    @Override
    public List<Score> get() {
        Score probeFit = new Score("probe-fit", air.epsilon(), WINDOW);
        Score spectrum = new Score("sonic-spectrum", air.epsilon(), WINDOW);
        Score structure = new Score("sonic-structure", air.epsilon(), WINDOW);
        Score twoSeparations = new Score("sonic-structure, two-separation", air.epsilon(), WINDOW);
        Mount mount = Mount.at(height, sonic.pathLength());
        for (int run = 0; run < windows / WINDOWS_PER_RUN; run++) {
            SonicRecord record = sonic.measure(air, WINDOWS_PER_RUN * WINDOW, run);
            for (int start = 0; start < WINDOWS_PER_RUN * WINDOW; start += STRUCTURE_WINDOW) {
                SonicWindow brief = Recorded.window(record, mount, start, STRUCTURE_WINDOW);
                structure.add(run, 0, start, SonicStructure.DEFAULT.estimate(brief));
                twoSeparations.add(run, 0, start, TwoSeparations.DEFAULT.estimate(brief));
                if (start % WINDOW == 0) {
                    SonicWindow window = Recorded.window(record, mount, start, WINDOW);
                    probeFit.add(
                            run,
                            0,
                            start,
                            SonicFit.fit(window, SonicFit.Settings.DEFAULT).estimate());
                    spectrum.add(run, 0, start, SonicSpectrum.DEFAULT.estimate(window));
                }
            }
        }
        return List.of(probeFit, spectrum, structure, twoSeparations);
    }
}
