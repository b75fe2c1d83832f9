package io.eddystream.turbulence.api;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.lidar.ScanType;
import io.eddystream.turbulence.lidar.Wind;
import io.eddystream.turbulence.numerics.Rounding;
import io.eddystream.turbulence.probefit.ProbeFit;
import io.eddystream.turbulence.sonic.SonicWindow;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One row of {@code epsilon.csv}: ε for one window at one height, or the reasons why there is none. A number that is not
 * known, or that the method does not give, is NaN.
 *
 * @param height m above the ground, to the centimetre
 * @param estimate ε, its 90 % interval, and its warnings or reasons
 * @param windSpeed m/s
 * @param windDirection degrees from true north that the wind comes from
 * @param scan the kind of scan that a lidar's result is from; null for a sonic
 */
public record EpsilonResult(
        TimeRange window,
        double height,
        Estimate estimate,
        double windSpeed,
        double windDirection,
        @Nullable ScanType scan,
        Details details) {

    /**
     * Further quantities that some methods estimate with ε.
     *
     * @param sampleLength s of data in one variance of {@code lidar-variance}
     * @param integralScale m
     * @param noiseVariance m²/s² of noise in one sample
     * @param sigma m/s, the standard deviation of the radial velocity at a point
     * @param anisotropy Mann's Γ
     * @param upperLimit m²/s³, the 95 % upper limit of ε, for a window that is excluded as noise
     */
    public record Details(
            double sampleLength,
            double integralScale,
            double noiseVariance,
            double sigma,
            double anisotropy,
            double upperLimit) {
        public static final Details NONE =
                new Details(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

        static Details of(ProbeFit fit) {
            return new Details(
                    Double.NaN,
                    fit.integralScale(),
                    fit.noiseVariance(),
                    Double.NaN,
                    fit.anisotropy(),
                    fit.upperLimit());
        }
    }

    /** Rounds the height. */
    public EpsilonResult {
        height = Double.isFinite(height) ? Rounding.toCentimetre(height) : Double.NaN;
    }

    /** The result of a sonic's window. A window with too few samples has no wind either. */
    public static EpsilonResult ofSonic(TimeRange time, SonicWindow window, Estimate estimate, Details details) {
        boolean known = !window.excluded().contains(Reason.TOO_FEW_SAMPLES);
        return new EpsilonResult(
                time,
                window.mount().height(),
                estimate,
                known ? window.wind().speed() : Double.NaN,
                known ? window.direction() : Double.NaN,
                null,
                details);
    }

    static EpsilonResult ofLidar(
            TimeRange window, double height, ScanType scan, Wind wind, Estimate estimate, Details details) {
        return new EpsilonResult(window, height, estimate, wind.speed(), wind.direction(), scan, details);
    }

    public Instant start() {
        return Instant.ofEpochMilli(window.start());
    }

    public Instant end() {
        return Instant.ofEpochMilli(window.end());
    }

    /** m²/s³; NaN if the window is excluded. */
    public double epsilon() {
        return estimate.epsilon();
    }

    /** The lower end of the 90 % interval. */
    public double low() {
        return estimate.low();
    }

    /** The upper end of the 90 % interval. */
    public double high() {
        return estimate.high();
    }

    /** A copy with the values cleared and the reasons added; this result itself if there are no reasons. */
    EpsilonResult excludedBy(Set<Reason> reasons) {
        if (reasons.isEmpty()) {
            return this;
        }
        Set<Reason> all = EnumSet.copyOf(reasons);
        all.addAll(estimate.excluded());
        return new EpsilonResult(
                window, height, Estimate.without(estimate.samples(), all), Double.NaN, Double.NaN, scan, Details.NONE);
    }

    /** A copy for a wind of which only the speed is known. */
    EpsilonResult withoutDirection() {
        return new EpsilonResult(window, height, estimate, windSpeed, Double.NaN, scan, details);
    }

    /** One line for people to read. */
    @Override
    public String toString() {
        String place = String.format(Locale.ROOT, "%s %s m: ", start(), height);
        if (!estimate.hasValue()) {
            return place + "excluded "
                    + estimate.excluded().stream().sorted().map(Reason::label).toList();
        }
        List<String> warnings =
                estimate.warnings().stream().sorted().map(Warning::label).toList();
        return place
                + String.format(Locale.ROOT, "%.3e (%.3e to %.3e) m2/s3", epsilon(), low(), high())
                + (warnings.isEmpty() ? "" : " " + warnings);
    }
}
