package io.eddystream.benchmarks.accuracy;

import io.eddystream.simulator.Air;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;

/** The kinds of air that are simulated. The page that holds the tables describes them; change both together. */
final class Flows {
    static final Air NEUTRAL = sheared(5e-3, 50, 3.4, 10);
    static final Air STABLE = sheared(5e-4, 18, 2.8, 7);
    static final Air STANDARD = sheared(1e-2, 33.6, 3.9, 12);
    static final Air LIGHT = sheared(1.5e-3, 120, 0.3, 1.5);

    static final Air IDEAL_CONVECTIVE = Air.of(5e-3, 200, 8).from(250);
    static final Air IDEAL_STABLE = Air.of(3e-4, 30, 6).from(250);
    static final Air STILL = Air.of(0, 200, 8).from(250);

    /** The integral scale over Mann's length. */
    private static final double PER_LENGTH = 0.7468;

    private Flows() {}

    /** Unfrozen air of this ε, Mann's length, Γ and wind speed. */
    static Air sheared(double epsilon, double length, double gamma, double speed) {
        return Air.of(epsilon, PER_LENGTH * length, speed)
                .from(250)
                .withShear(gamma)
                .unfrozen();
    }

    /** Other air in every run, with a wind gradient and a sweeping that are not those that probe-fit expects. */
    static DoubleFunction<Air> random(int run, double middle) {
        SplittableRandom random = new SplittableRandom(run).split();
        double gamma = random.nextDouble(0, 3.9);
        double length = evenInLogarithm(random, 10, 200);
        double speed = random.nextDouble(1, 15);
        double deviation = evenInLogarithm(random, 0.04, 0.15) * speed + random.nextDouble(0, 0.3);
        // The variance goes with ε^⅔.
        double epsilon = Math.pow(deviation / sheared(1, length, gamma, speed).sigmaV(), 3);
        Air air = sheared(Math.min(0.05, epsilon), length, gamma, speed)
                .from(random.nextDouble(360))
                .unfrozen(random.nextDouble(0.7, 1.3), random.nextDouble(0.5, 1.5));
        return Flow.centred(air.withWindGradient(air.windGradient() * evenInLogarithm(random, 0.5, 2), middle), middle);
    }

    /** A low-level jet with its nose in the middle. There Γ changes sign, and ε is an eighth of that 100 m away. */
    static DoubleFunction<Air> jet(int run, double middle) {
        return height -> {
            double offset = (height - middle) / 60;
            double epsilon = 2e-3 * (1 - 0.875 * Math.exp(-offset * offset));
            double speed = 6 + 7 * Math.exp(-offset * offset / 8);
            return sheared(epsilon, 20, -3 * Math.tanh(1.5 * offset), speed).withWindGradient(0, height);
        };
    }

    /** A wake 80 m deep in the middle, with twenty times the ε, small and unsheared eddies, and a third less wind. */
    static DoubleFunction<Air> wake(int run, double middle) {
        DoubleFunction<Air> around = Flow.centred(sheared(2e-3, 50, 3.2, 10), middle);
        return height -> {
            double inside = Math.exp(-Math.pow((height - middle) / 40, 4));
            double speed = around.apply(height).wind().speed() * (1 - inside / 3);
            return sheared(2e-3 * Math.pow(20, inside), 50 * Math.pow(0.3, inside), 3.2 * (1 - inside), speed)
                    .withWindGradient(0, height);
        };
    }

    private static double evenInLogarithm(SplittableRandom random, double least, double most) {
        return least * Math.pow(most / least, random.nextDouble());
    }
}
