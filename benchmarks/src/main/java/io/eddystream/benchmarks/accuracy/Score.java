package io.eddystream.benchmarks.accuracy;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.numerics.Ranks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One method's estimates in one regime, against the true ε. */
final class Score {
    private final String method;
    private final double truth;
    private final double blockSeconds;
    private final List<Estimate> values = new ArrayList<>();
    private final Map<Block, List<Estimate>> blocks = new HashMap<>();
    private int windows;

    private record Block(int run, int level, long index) {}

    /** @param blockSeconds the span over which values are also averaged, to compare methods of unequal windows */
    Score(String method, double truth, double blockSeconds) {
        this.method = method;
        this.truth = truth;
        this.blockSeconds = blockSeconds;
    }

    void add(int run, int level, double start, Estimate estimate) {
        windows++;
        if (estimate.hasValue()) {
            values.add(estimate);
            blocks.computeIfAbsent(new Block(run, level, (long) (start / blockSeconds)), block -> new ArrayList<>())
                    .add(estimate);
        }
    }

    String method() {
        return method;
    }

    boolean isPureNoise() {
        return truth == 0;
    }

    int windows() {
        return windows;
    }

    double filled() {
        return (double) values.size() / windows;
    }

    double bias() {
        return Ranks.median(
                values.stream().mapToDouble(e -> e.epsilon() / truth - 1).toArray());
    }

    double medianError() {
        return Ranks.median(values.stream()
                .mapToDouble(e -> Math.abs(e.epsilon() / truth - 1))
                .toArray());
    }

    double medianErrorOfMeans() {
        return Ranks.median(blocks.values().stream()
                .mapToDouble(
                        block -> block.stream().mapToDouble(Estimate::epsilon).sum() / block.size())
                .map(mean -> Math.abs(mean / truth - 1))
                .toArray());
    }

    double coverage() {
        return (double) values.stream()
                        .filter(e -> e.low() <= truth && truth <= e.high())
                        .count()
                / values.size();
    }

    double warned() {
        return (double) values.stream().filter(e -> !e.warnings().isEmpty()).count() / values.size();
    }
}
