package io.eddystream.benchmarks.accuracy;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Lidar;
import io.eddystream.simulator.LidarRecord;
import io.eddystream.simulator.Scan;
import io.eddystream.turbulence.api.EpsilonResult;
import io.eddystream.turbulence.api.LidarAnalysis;
import io.eddystream.turbulence.api.LidarMethod;
import io.eddystream.turbulence.api.LidarRecording;
import io.eddystream.turbulence.api.MixingHeightResult;
import io.eddystream.turbulence.api.MixingHeightResult.Status;
import io.eddystream.turbulence.api.MixingHeightRule;
import io.eddystream.turbulence.lidar.Probe;
import io.eddystream.turbulence.lidar.Rays;
import io.eddystream.turbulence.numerics.Ranks;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;

/** Prints the accuracy of {@code mixing-height} for a simulated Halo's stare, as the table of its page in the manual. */
public final class MixingHeights {
    private static final double THRESHOLD = MixingHeightRule.DEFAULT.threshold();
    private static final int TRIALS = 8;
    private static final double SECONDS = 1800;

    /**
     * @param epsilon by the height as a share of the layer's depth
     * @param intermittency the standard deviation of ln ε
     * @param snrAtTop dB at the top of the layer. It is 12 dB higher at the ground.
     */
    private record Layer(String name, DoubleUnaryOperator epsilon, double intermittency, double snrAtTop) {}

    private record Outcome(MixingHeightResult result, double depth) {
        double error() {
            return result.height() / depth - 1;
        }

        boolean isWithinBounds() {
            return !(depth < result.low() || depth > result.high());
        }
    }

    private MixingHeights() {}

    public static void main(String[] arguments) {
        DoubleUnaryOperator sharp = share -> share < 1 ? 3e-3 : 1e-5;
        DoubleUnaryOperator smooth = share -> THRESHOLD * Math.pow(50, Math.max(-0.6, 1 - share));
        System.out.println(
                "| Layer | `found` | `above-range` | Bias | Median error | Bounds hold |\n|---|--:|--:|--:|--:|--:|");
        for (Layer layer : List.of(
                new Layer("Sharp top", sharp, 0, -15),
                new Layer("Smooth top", smooth, 0, -15),
                new Layer("Smooth top, intermittent", smooth, 0.7, -15),
                new Layer("Sharp top, weak signal", sharp, 0, -21),
                new Layer("Smooth top, weak signal", smooth, 0, -21),
                new Layer("Sharp top, signal ends beneath it", sharp, 0, -30))) {
            List<Outcome> outcomes = new ArrayList<>();
            for (int trial = 0; trial < TRIALS; trial++) {
                outcomes.addAll(measure(layer, 310 + 67 * trial, 3 + 3 * (trial % 3), trial));
            }
            System.out.println(row(layer, outcomes));
        }
    }

    private static List<Outcome> measure(Layer layer, double depth, double speed, long seed) {
        Lidar halo =
                Lidar.halo().withGates(105, 30, (int) (depth / 30) + 8).withSnr(layer.snrAtTop() + 12, 12_000 / depth);
        LidarRecord record = halo.measureProfile(
                height -> Air.of(layer.epsilon().applyAsDouble(height / depth), height < depth ? 100 : 40, speed)
                        .withShear(2)
                        .unfrozen()
                        .withIntermittency(layer.intermittency()),
                Scan.stare(1),
                SECONDS,
                seed);
        Probe probe = new Probe(30, 150e-9, 1, 20_000, 10, 19.4, 1.5);
        Rays rays = Rays.of(
                probe,
                record.range(),
                record.time(),
                record.azimuth(),
                record.elevation(),
                record.velocity(),
                record.snr(),
                -20);
        List<EpsilonResult> epsilon = LidarAnalysis.of(0)
                .epsilon(LidarRecording.of(Instant.EPOCH, rays).withWind(speed, 270), LidarMethod.probeFit());
        return MixingHeightRule.DEFAULT.findEach(epsilon).stream()
                .map(result -> new Outcome(result, depth))
                .toList();
    }

    private static String row(Layer layer, List<Outcome> all) {
        double[] errors = all.stream()
                .mapToDouble(Outcome::error)
                .filter(Double::isFinite)
                .toArray();
        return String.join(
                        " | ",
                        "| " + layer.name(),
                        share(all, outcome -> outcome.result().status() == Status.FOUND),
                        share(all, outcome -> outcome.result().status() == Status.ABOVE_RANGE),
                        errors.length == 0 ? "" : percent(Ranks.median(errors)),
                        errors.length == 0
                                ? ""
                                : percent(Ranks.median(
                                        Arrays.stream(errors).map(Math::abs).toArray())),
                        share(
                                all.stream()
                                        .filter(outcome -> outcome.result().status() != null)
                                        .toList(),
                                Outcome::isWithinBounds))
                + " |";
    }

    private static String share(List<Outcome> outcomes, Predicate<Outcome> test) {
        return percent(outcomes.stream().filter(test).count() / (double) outcomes.size());
    }

    private static String percent(double share) {
        return String.format(Locale.ROOT, "%d %%", Math.round(100 * share));
    }
}
