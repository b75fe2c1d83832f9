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
record SonicTrial(Sonic sonic, Flow flow, double height, int windows) implements Supplier<List<Score>> {
    private static final int WINDOW = 600;
    private static final int STRUCTURE_WINDOW = 120;
    private static final int WINDOWS_PER_RUN = 2;

    @Override
    public List<Score> get() {
        Score probeFit = new Score("probe-fit", WINDOW);
        Score spectrum = new Score("sonic-spectrum", WINDOW);
        Score structure = new Score("sonic-structure", WINDOW);
        Score twoSeparations = new Score("sonic-structure, two-separation", WINDOW);
        Mount mount = Mount.at(height, sonic.pathLength());
        for (int run = 0; run < windows / WINDOWS_PER_RUN; run++) {
            Air air = flow.of(run, height).apply(height);
            SonicRecord record = sonic.measure(air, WINDOWS_PER_RUN * WINDOW, run);
            for (int start = 0; start < WINDOWS_PER_RUN * WINDOW; start += STRUCTURE_WINDOW) {
                Score.Place place = new Score.Place(run, 0, start);
                SonicWindow brief = Recorded.window(record, mount, start, STRUCTURE_WINDOW);
                structure.add(place, SonicStructure.DEFAULT.estimate(brief), air.epsilon());
                twoSeparations.add(place, TwoSeparations.DEFAULT.estimate(brief), air.epsilon());
                if (start % WINDOW == 0) {
                    SonicWindow window = Recorded.window(record, mount, start, WINDOW);
                    probeFit.add(place, SonicFit.fit(window, SonicFit.Settings.DEFAULT), air.epsilon());
                    spectrum.add(place, SonicSpectrum.DEFAULT.estimate(window), air.epsilon());
                }
            }
        }
        return List.of(probeFit, spectrum, structure, twoSeparations);
    }
}
