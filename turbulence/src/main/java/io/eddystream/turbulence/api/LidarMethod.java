package io.eddystream.turbulence.api;

import io.eddystream.turbulence.lidar.ConeStructure;
import io.eddystream.turbulence.lidar.KristensenLength;
import io.eddystream.turbulence.lidar.LidarVariance;
import io.eddystream.turbulence.lidar.LoessLength;
import io.eddystream.turbulence.lidar.SampleLength;
import io.eddystream.turbulence.lidar.SectorStructure;
import io.eddystream.turbulence.probefit.Limits;
import java.util.List;
import java.util.function.Function;

/** A method for ε from a lidar, with its options and the length of its windows. Windows are in seconds. */
public final class LidarMethod {
    private final String needs;
    private final List<Part> parts;

    /** A period length, and the functions that give ε and the variances for each such period. */
    record Part(
            int seconds,
            Function<LidarPeriod, List<EpsilonResult>> estimator,
            Function<LidarPeriod, List<VariancesResult>> variances) {
        Part {
            Arguments.within("window", seconds, 60, 7200, "s");
            Arguments.dividesADay("window", seconds);
        }

        /** For a method that gives no variances. */
        Part(int seconds, Function<LidarPeriod, List<EpsilonResult>> estimator) {
            this(seconds, estimator, period -> {
                throw new IllegalArgumentException("a lidar's variances need LidarMethod.probeFit, not another method");
            });
        }

        static Part probeFit(int seconds, Limits limits, boolean beams, boolean sweeps) {
            return new Part(
                    seconds,
                    period -> period.probeFit(limits, beams, sweeps),
                    period -> period.probeFit(limits, beams, sweeps, true).variances());
        }
    }

    private LidarMethod(String needs, Part... parts) {
        this.needs = needs;
        this.parts = List.of(parts);
    }

    /** {@code probe-fit} with its defaults: 10 min of stares and beam swinging, and 30 min of cones and sectors. */
    public static LidarMethod probeFit() {
        return probeFit(Limits.DEFAULT, 600, 1800);
    }

    /**
     * {@code probe-fit} with the given windows. If the two are equal, fixed beams and scans give one profile together.
     */
    public static LidarMethod probeFit(Limits limits, int window, int scanWindow) {
        Arguments.within("coverage", limits.coverage(), 0.1, 1, "of a window");
        Arguments.within("calm", limits.calm(), 0.05, 10, "m/s");
        String needs = "stares, beam swinging, cones or sectors above the horizon";
        return window == scanWindow
                ? new LidarMethod(needs, Part.probeFit(window, limits, true, true))
                : new LidarMethod(
                        needs,
                        Part.probeFit(window, limits, true, false),
                        Part.probeFit(scanWindow, limits, false, true));
    }

    /** {@code lidar-variance} with its defaults: a value every 30 s, with the sample length chosen from the spectrum. */
    public static LidarMethod variance() {
        return variance(
                LidarVariance.Settings.DEFAULT,
                SampleLength.byScan(KristensenLength.DEFAULT, LoessLength.DEFAULT),
                600);
    }

    /** @param window s over which the wind is averaged and the sample length is chosen */
    public static LidarMethod variance(LidarVariance.Settings settings, SampleLength rule, int window) {
        LidarVariance method = new LidarVariance(settings, rule);
        return new LidarMethod(
                "beam swinging, or stares at " + settings.minElevation() + " degrees or higher",
                new Part(window, period -> period.variance(method)));
    }

    /** {@code cone-structure} with its defaults, on windows of 30 min. */
    public static LidarMethod cones() {
        return cones(ConeStructure.Settings.DEFAULT, 1800);
    }

    public static LidarMethod cones(ConeStructure.Settings settings, int window) {
        return new LidarMethod(
                "full turns in fine steps of azimuth, above the horizon",
                new Part(window, period -> epsilon(period.cones(settings))));
    }

    /** {@code sector-structure} with its defaults, on windows of 15 min. */
    public static LidarMethod sectors() {
        return sectors(SectorStructure.Settings.DEFAULT, 900);
    }

    public static LidarMethod sectors(SectorStructure.Settings settings, int window) {
        return new LidarMethod(
                "sweeps over part of the circle, above the horizon",
                new Part(window, period -> epsilon(period.sectors(settings))));
    }

    private static List<EpsilonResult> epsilon(List<SweepResult> results) {
        return results.stream().map(SweepResult::epsilon).toList();
    }

    /** The scans that the method can use, in words. */
    String needs() {
        return needs;
    }

    List<Part> parts() {
        return parts;
    }
}
