package io.eddystream.benchmarks.accuracy;

import io.eddystream.benchmarks.Recorded;
import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.LidarRecord;
import io.eddystream.simulator.Scan;
import io.eddystream.turbulence.lidar.BeamSet;
import io.eddystream.turbulence.lidar.KristensenLength;
import io.eddystream.turbulence.lidar.LidarVariance;
import io.eddystream.turbulence.lidar.LoessLength;
import io.eddystream.turbulence.lidar.PowerLawLength;
import io.eddystream.turbulence.lidar.SampleLength;
import io.eddystream.turbulence.lidar.Scans;
import io.eddystream.turbulence.probefit.BeamFit;
import io.eddystream.turbulence.probefit.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;

/** Probe-fit and lidar-variance on the same stares or beam swinging. */
final class BeamTrial implements Supplier<List<Score>> {
    private static final int WINDOW = 600;
    private static final int WINDOWS_PER_RUN = 10;
    private static final int SECONDS = WINDOWS_PER_RUN * WINDOW;
    private static final int WINDOWS = 300;
    private static final int FEWEST_RUNS = 4;
    private static final double VAD_ELEVATION = 60;

    private final Lidar lidar;
    private final Air air;
    private final Scan scan;
    private final List<Rule> rules = new ArrayList<>();
    private Lidar assumed;
    private DoubleBinaryOperator change = (time, velocity) -> velocity;
    private double vadEvery;

    private record Rule(String name, SampleLength length) {}

    /** With the default rule for the sample length. A stare is given the true wind; beam swinging finds its own. */
    BeamTrial(Lidar lidar, Air air, Scan scan) {
        this.lidar = lidar;
        this.air = air;
        this.scan = scan;
        assumed = lidar;
        rules.add(swings() ? new Rule("loess", LoessLength.DEFAULT) : new Rule("kristensen", KristensenLength.DEFAULT));
    }

    /** Also tries the other rules, and the length in seconds that suits this stability. */
    BeamTrial everyRule(int fixed) {
        rules.add(swings() ? new Rule("kristensen", KristensenLength.DEFAULT) : new Rule("loess", LoessLength.DEFAULT));
        rules.add(new Rule("power-law", PowerLawLength.DEFAULT));
        rules.add(new Rule(fixed + " s", SampleLength.fixed(fixed)));
        return this;
    }

    /** Leaves out lidar-variance, which relies on quality control for this fault. */
    BeamTrial alone() {
        rules.clear();
        return this;
    }

    /** The methods are told that this lidar made the record. */
    BeamTrial assuming(Lidar other) {
        assumed = other;
        return this;
    }

    /** Changes each velocity by a function of its time and itself. */
    BeamTrial spoilt(DoubleBinaryOperator function) {
        change = function;
        return this;
    }

    /** Takes the wind from a twelve-beam scan, so many seconds apart, in another part of the same turbulence. */
    BeamTrial windFromVads(double every) {
        vadEvery = every;
        return this;
    }

    @Override
    public List<Score> get() {
        List<Score> scores = new ArrayList<>(List.of(new Score("probe-fit", air.epsilon(), WINDOW)));
        rules.forEach(rule -> scores.add(new Score("lidar-variance, " + rule.name, air.epsilon(), WINDOW)));
        for (int run = 0;
                run
                        < Math.max(
                                FEWEST_RUNS,
                                WINDOWS / WINDOWS_PER_RUN / lidar.gates().count());
                run++) {
            LidarRecord record = lidar.measure(air, scan, SECONDS, run);
            for (double[] gate : record.velocity()) {
                for (int ray = 0; ray < gate.length; ray++) {
                    gate[ray] = change.applyAsDouble(record.time()[ray], gate[ray]);
                }
            }
            Scans scans = Recorded.scans(record, assumed, scan);
            Winds winds = winds(scans, run);
            for (int start = 0; start < SECONDS; start += WINDOW) {
                scoreWindow(scans, winds, run, start, scores);
            }
        }
        return scores;
    }

    private void scoreWindow(Scans scans, Winds winds, int run, int start, List<Score> scores) {
        BeamSet set = scans.beamSets(start, start + WINDOW).get(0);
        BeamFit fit = new BeamFit(set, WINDOW, Limits.DEFAULT);
        double[] heights = set.heights();
        for (int level = 0; level < heights.length; level++) {
            scores.get(0)
                    .add(
                            run,
                            level,
                            start,
                            winds.fit(fit, level, heights[level], start, start + WINDOW)
                                    .estimate());
        }
        for (int i = 0; i < rules.size(); i++) {
            LidarVariance method = new LidarVariance(LidarVariance.Settings.DEFAULT, rules.get(i).length);
            for (LidarVariance.Step step : method.estimate(scans, winds.field(), start, start + WINDOW)) {
                for (int level = 0; level < heights.length; level++) {
                    scores.get(i + 1)
                            .add(
                                    run,
                                    level,
                                    step.start(),
                                    step.levels().get(level).estimate());
                }
            }
        }
    }

    private Winds winds(Scans scans, int run) {
        if (swings()) {
            return Winds.retrieved(scans, SECONDS);
        }
        if (vadEvery == 0) {
            return Winds.truth(air, scans.beamSets(0, WINDOW).get(0).heights(), SECONDS);
        }
        double stretch = 1 / Math.sin(Math.toRadians(VAD_ELEVATION));
        Lidar.Gates gates = lidar.gates();
        Lidar scanner = lidar.withGates(gates.first() * stretch, gates.spacing() * stretch, gates.count());
        Scan vad = Scan.vad(12, VAD_ELEVATION, 1, 1.5).every(vadEvery);
        double seconds = SECONDS + vadEvery;
        return Winds.retrieved(Recorded.scans(scanner.measure(air, vad, seconds, -1 - run), scanner, vad), seconds);
    }

    private boolean swings() {
        return scan.rays().size() > 1;
    }
}
