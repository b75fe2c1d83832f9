package io.eddystream.benchmarks.accuracy;

import io.eddystream.benchmarks.Recorded;
import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.LidarRecord;
import io.eddystream.simulator.Scan;
import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.lidar.KristensenLength;
import io.eddystream.turbulence.lidar.LidarVariance;
import io.eddystream.turbulence.lidar.LoessLength;
import io.eddystream.turbulence.lidar.PowerLawLength;
import io.eddystream.turbulence.lidar.SampleLength;
import io.eddystream.turbulence.lidar.Scans;
import io.eddystream.turbulence.probefit.LidarProfile;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Probe-fit and lidar-variance on the same stares or beam swinging. */
final class BeamTrial implements Supplier<List<Score>> {
    private static final int WINDOW = 600;

    private final Lidar lidar;
    private final Flow flow;
    private final Scan scan;
    private final List<Rule> rules = new ArrayList<>();
    private Lidar assumed;
    private DoubleBinaryOperator change = (time, velocity) -> velocity;
    private int runs = 10;
    private int seconds = 6 * WINDOW;
    private double judgedWithin = Double.POSITIVE_INFINITY;

    private double windTop = Double.POSITIVE_INFINITY;

    private record Rule(String name, SampleLength length) {}

    /** With the default rule for the sample length. A stare has a VAD for each window, in other eddies of its air. */
    BeamTrial(Lidar lidar, Flow flow, Scan scan) {
        this.lidar = lidar;
        this.flow = flow;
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

    /** Leaves out lidar-variance. */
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

    /** So many runs of one window each, for air that differs from run to run. */
    BeamTrial shortRuns(int count) {
        runs = count;
        seconds = WINDOW;
        return this;
    }

    /** A stare's VADs reach only this height. */
    BeamTrial windUpTo(double metres) {
        windTop = metres;
        return this;
    }

    /** Scores only the levels within so many metres of the middle one. */
    BeamTrial judgedWithin(double metres) {
        judgedWithin = metres;
        return this;
    }

    @Override
    public List<Score> get() {
        List<Score> scores = new ArrayList<>(List.of(new Score("probe-fit", WINDOW)));
        rules.forEach(rule -> scores.add(new Score("lidar-variance, " + rule.name, WINDOW)));
        for (int run = 0; run < runs; run++) {
            DoubleFunction<Air> air = flow.of(run, middle());
            LidarRecord record = Flow.measure(lidar, air, scan, seconds, run);
            for (double[] gate : record.velocity()) {
                for (int ray = 0; ray < gate.length; ray++) {
                    gate[ray] = change.applyAsDouble(record.time()[ray], gate[ray]);
                }
            }
            Scans scans = Recorded.scans(record, assumed, scan);
            Winds winds = swings() ? Winds.retrieved(scans, seconds, 0) : vads(air, run);
            for (int start = 0; start < seconds; start += WINDOW) {
                scoreWindow(scans, winds, air, run, start, scores);
            }
        }
        return scores;
    }

    private void scoreWindow(
            Scans scans, Winds winds, DoubleFunction<Air> air, int run, int start, List<Score> scores) {
        List<LidarProfile.Level> levels =
                winds.probeFit(start, start + WINDOW).addBeams(scans).levels();
        int[] judged = IntStream.range(0, levels.size())
                .filter(level -> Math.abs(levels.get(level).height() - middle()) <= judgedWithin)
                .toArray();
        double[] truth = levels.stream()
                .mapToDouble(level -> air.apply(level.height()).epsilon())
                .toArray();
        for (int level : judged) {
            scores.get(0)
                    .add(new Score.Place(run, level, start), levels.get(level).fit(), truth[level]);
        }
        for (int i = 0; i < rules.size(); i++) {
            LidarVariance method = new LidarVariance(LidarVariance.Settings.DEFAULT, rules.get(i).length);
            for (LidarVariance.Step step :
                    method.estimate(scans, winds.around(start, start + WINDOW), start, start + WINDOW)) {
                for (int level : judged) {
                    Estimate estimate = step.levels().get(level).estimate();
                    scores.get(i + 1).add(new Score.Place(run, level, step.start()), estimate, truth[level]);
                }
            }
        }
    }

    private Winds vads(DoubleFunction<Air> air, int run) {
        Lidar.Gates gates = lidar.gates();
        double top = Math.min(windTop, gates.height(gates.count() - 1, elevation()) + Winds.BEYOND);
        return Winds.ofVads(air, gates.height(0, elevation()), top, seconds, run);
    }

    private double middle() {
        return lidar.gates().height(lidar.gates().count() / 2, elevation());
    }

    private double elevation() {
        return scan.rays().get(0).elevation();
    }

    private boolean swings() {
        return scan.rays().stream()
                .anyMatch(ray -> ray.azimuth() != scan.rays().get(0).azimuth());
    }
}
