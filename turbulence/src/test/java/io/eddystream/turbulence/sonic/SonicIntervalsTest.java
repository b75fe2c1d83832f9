package io.eddystream.turbulence.sonic;

import static org.assertj.core.api.Assertions.assertThat;

import io.eddystream.simulator.Air;
import io.eddystream.simulator.Sonic;
import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.numerics.Ranks;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** With {@code -Dsonic.windows=400} this prints the table of docs/methods-sonic.md. */
class SonicIntervalsTest {

    private static final double EPSILON = 1e-2;
    private static final int WINDOWS = Integer.getInteger("sonic.windows", 60);

    private record Regime(double height, double scale, double speed, double rate) {}

    private record Method(String name, int seconds, Function<SonicWindow, Estimate> estimate) {}

    private record Score(double ratio, double error, double held, double warned) {}

    private static final Regime TALL_TOWER = new Regime(100, 200, 8, 20);
    private static final Method STRUCTURE = new Method("sonic-structure", 120, SonicStructure.DEFAULT::estimate);
    private static final Method SEPARATIONS = new Method("two-separation", 1200, TwoSeparations.DEFAULT::estimate);
    private static final Method SPECTRUM = new Method("sonic-spectrum", 600, SonicSpectrum.DEFAULT::estimate);

    @Test
    void intervalsHoldTheTruthWhereTheAssumptionsHold() {
        for (Method method : List.of(STRUCTURE, SEPARATIONS, SPECTRUM)) {
            Score score = score(method, TALL_TOWER);
            assertThat(score.ratio()).as(method.name()).isBetween(0.9, 1.1);
            assertThat(score.held()).as(method.name()).isGreaterThan(0.8);
            if (System.getProperty("sonic.windows") != null) {
                print(method);
            }
        }
    }

    @Test
    void theSamplingErrorsAloneHoldTheMethodsOwnMeanNineTimesInTen() {
        SonicStructure exactConstant = new SonicStructure(0.1, 2, 0.52, 0, 0.2, 10);
        List<Estimate> estimates = estimates(new Method("", 120, exactConstant::estimate), TALL_TOWER, 300);
        double centre =
                Ranks.median(estimates.stream().mapToDouble(Estimate::epsilon).toArray());
        assertThat(held(estimates, centre)).isBetween(0.85, 0.95);
    }

    private static void print(Method method) {
        for (Regime regime :
                List.of(TALL_TOWER, new Regime(50, 30, 5, 20), new Regime(10, 20, 4, 20), new Regime(2, 4, 3, 10))) {
            Score score = score(method, regime);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.0f m | %.0f m | %.0f m/s | %.0f Hz | %.2f | %.0f %% | %.0f %% | %.0f %% |%n",
                    method.name(),
                    regime.height(),
                    regime.scale(),
                    regime.speed(),
                    regime.rate(),
                    score.ratio(),
                    100 * score.error(),
                    100 * score.held(),
                    100 * score.warned());
        }
    }

    private static Score score(Method method, Regime regime) {
        List<Estimate> estimates = estimates(method, regime, WINDOWS);
        return new Score(
                Ranks.median(estimates.stream()
                        .mapToDouble(e -> e.epsilon() / EPSILON)
                        .toArray()),
                Ranks.median(estimates.stream()
                        .mapToDouble(e -> Math.abs(e.epsilon() / EPSILON - 1))
                        .toArray()),
                held(estimates, EPSILON),
                estimates.stream().filter(e -> !e.warnings().isEmpty()).count() / (double) WINDOWS);
    }

    private static double held(List<Estimate> estimates, double truth) {
        return estimates.stream()
                        .filter(e -> e.low() <= truth && truth <= e.high())
                        .count()
                / (double) estimates.size();
    }

    /** Consecutive windows of one long record, which is far cheaper to make than many short ones. */
    private static List<Estimate> estimates(Method method, Regime regime, int windows) {
        Sonic sonic = Sonic.csat3(regime.rate());
        Air air = Air.of(EPSILON, regime.scale(), regime.speed());
        Mount mount = Mount.at(regime.height(), sonic.pathLength());
        int slots = (int) (method.seconds() * regime.rate());
        return IntStream.range(0, windows / 10)
                .mapToObj(seed -> Simulated.series(sonic, air, 10 * method.seconds(), seed))
                .flatMap(series -> IntStream.range(0, 10).mapToObj(i -> series.copy(i * slots, (i + 1) * slots)))
                .map(part -> method.estimate().apply(Simulated.window(part, mount)))
                .toList();
    }
}
