package io.eddystream.benchmarks.accuracy;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.numerics.Ranks;
import io.eddystream.turbulence.probefit.ProbeFit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** One method's estimates in one regime, each against its true ε. */
final class Score {
    private final String method;
    private final double blockSeconds;
    private final List<Value> values = new ArrayList<>();
    private final Map<Block, List<Value>> blocks = new HashMap<>();
    private int windows;
    private int limits;
    private int limitsThatHold;

    /** Where and when an estimate was made. */
    record Place(int run, int level, double start) {}

    private record Block(int run, int level, long index) {}

    private record Value(Estimate estimate, double truth) {
        double ratio() {
            return estimate.epsilon() / truth;
        }

        boolean isCovered() {
            return estimate.low() <= truth && truth <= estimate.high();
        }

        boolean isWarned() {
            return !estimate.warnings().isEmpty();
        }
    }

    /** @param blockSeconds the span over which values are also averaged, to compare methods of unequal windows */
    Score(String method, double blockSeconds) {
        this.method = method;
        this.blockSeconds = blockSeconds;
    }

    void add(Place place, Estimate estimate, double truth) {
        windows++;
        if (estimate.hasValue()) {
            Value value = new Value(estimate, truth);
            values.add(value);
            Block block = new Block(place.run, place.level, (long) (place.start / blockSeconds));
            blocks.computeIfAbsent(block, key -> new ArrayList<>()).add(value);
        }
    }

    void add(Place place, ProbeFit fit, double truth) {
        add(place, fit.estimate(), truth);
        if (truth > 0 && fit.upperLimit() > 0) {
            limits++;
            limitsThatHold += fit.upperLimit() >= truth ? 1 : 0;
        }
    }

    String method() {
        return method;
    }

    /** Whether there are values, and a true ε to compare them with. */
    boolean canBeScored() {
        return !values.isEmpty() && values.get(0).truth > 0;
    }

    int windows() {
        return windows;
    }

    double filled() {
        return (double) values.size() / windows;
    }

    double bias() {
        return median(Value::ratio) - 1;
    }

    double medianError() {
        return median(value -> Math.abs(value.ratio() - 1));
    }

    double medianErrorOfMeans() {
        return Ranks.median(blocks.values().stream()
                .mapToDouble(block -> block.stream().mapToDouble(Value::ratio).sum() / block.size())
                .map(mean -> Math.abs(mean - 1))
                .toArray());
    }

    double coverage() {
        return share(Value::isCovered);
    }

    double width() {
        return median(value -> value.estimate.high() / value.estimate.low());
    }

    double warned() {
        return share(Value::isWarned);
    }

    double missedUnwarned() {
        return share(value -> !value.isCovered() && !value.isWarned());
    }

    /** The number of windows with an upper limit in place of a value. */
    int limits() {
        return limits;
    }

    double limitCoverage() {
        return (double) limitsThatHold / limits;
    }

    private double median(ToDoubleFunction<Value> quantity) {
        return Ranks.median(values.stream().mapToDouble(quantity).toArray());
    }

    private double share(Predicate<Value> test) {
        return (double) values.stream().filter(test).count() / values.size();
    }
}
