package io.eddystream.turbulence.sonic;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.numerics.Line;
import io.eddystream.turbulence.trace.Trace;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/**
 * ε from the structure function of horizontal speed (Bodini, Lundquist and Newsom 2018, eq. 2-3): D(τ) = c τ^⅔ and ε =
 * (a c)^1.5 / U. It holds while turbulence is frozen and the separations U τ lie between the sonic's path and the outer
 * scale. Noise is not subtracted.
 *
 * @param shortestLag s
 * @param longestLag s
 * @param kolmogorov the constant a
 * @param constantError the relative standard error of that constant, which widens the interval
 * @param slopeTolerance how far the free slope of ln D on ln τ may lie from ⅔ without a warning
 * @param pathLengths how many of the sonic's paths the middle separation must span to go without a warning
 */
public record SonicStructure(
        double shortestLag,
        double longestLag,
        double kolmogorov,
        double constantError,
        double slopeTolerance,
        double pathLengths) {

    public static final SonicStructure DEFAULT = new SonicStructure(0.1, 2, 0.52, 0.04, 0.2, 10);

    static final double SLOPE = 2.0 / 3;

    /** A structure function flatter than this is nearly that of white noise, which has no slope. */
    private static final double WHITE_SLOPE = 0.1;

    private static final int LAGS_PER_BATCH = 5;

    /** Keeps a lag that a rounded sample rate puts just outside the range. */
    private static final double RATE_TOLERANCE = 1e-3;

    public Estimate estimate(SonicWindow window) {
        return estimate(window, Trace.OFF);
    }

    /** The same, with its evidence. */
    public Estimate estimate(SonicWindow window, Trace trace) {
        if (trace.isOn()) {
            StructurePlots.ofSpeed(window, horizontalSpeed(window)).showData(trace);
        }
        if (!window.isUsable()) {
            return window.exclusion();
        }
        double rate = window.series().rate();
        int first = Math.max(1, (int) Math.ceil(shortestLag * rate * (1 - RATE_TOLERANCE)));
        int last = (int) (longestLag * rate * (1 + RATE_TOLERANCE));
        int batches = batches(window, last);
        if (last <= first || batches < Batches.FEWEST) {
            return unusableLags(window, first, last, trace);
        }
        double[] speed = horizontalSpeed(window);
        double[] logLags = new double[last - first + 1];
        double[] logStructure = new double[logLags.length];
        double[] shifts = new double[batches];
        Arrays.fill(shifts, Double.NaN);
        for (int k = 0; k < logLags.length; k++) {
            Increments increments = Increments.of(speed, first + k, batches);
            if (increments.pairs() == 0) {
                return window.without(trace.reason(
                        Reason.TOO_FEW_SAMPLES, "No two good samples lie {} s apart.", (first + k) / rate));
            }
            logLags[k] = Math.log((first + k) / rate);
            logStructure[k] = Math.log(increments.mean());
            addShifts(shifts, increments, 1 / (increments.mean() * logLags.length));
        }
        Line line = Line.fit(logLags, logStructure);
        double level = Math.exp(line.meanY() - SLOPE * line.meanX());
        double epsilon = Math.pow(kolmogorov * level, 1.5) / window.wind().speed();
        double margin = Batches.margin(shifts);
        Estimate estimate = line.slope() < WHITE_SLOPE
                ? window.without(trace.reason(
                        Reason.NOISE,
                        "The slope is {}; the method takes one under {} for white noise.",
                        line.slope(),
                        WHITE_SLOPE))
                : window.estimate(epsilon, margin, constantError, warnings(window, line, last / rate, trace), trace);
        if (trace.isOn()) {
            StructurePlots.ofSpeed(window, speed)
                    .showFit(first, last, line, estimate.hasValue() ? level : Double.NaN, margin, trace);
        }
        return estimate;
    }

    /** No value, because the lags, in samples, are not two different ones or do not fit into the window. */
    static Estimate unusableLags(SonicWindow window, int first, int last, Trace trace) {
        double rate = window.series().rate();
        return window.without(
                last <= first
                        ? trace.reason(
                                Reason.TOO_FEW_SAMPLES,
                                "At {} Hz the lags would run from {} to {} samples; the method needs two"
                                        + " different ones.",
                                rate,
                                first,
                                last)
                        : trace.reason(
                                Reason.TOO_FEW_SAMPLES,
                                "The longest lag is {} s; the method needs a window {} times as long.",
                                last / rate,
                                Batches.FEWEST * LAGS_PER_BATCH));
    }

    /** The warning for a slope that is further than the tolerance from that of the inertial range. */
    static Warning wrongSlope(double slope, double inertial, double tolerance, Trace trace) {
        return trace.warning(
                Warning.SLOPE,
                "The slope is {}; the method warns outside {} to {}.",
                slope,
                inertial - tolerance,
                inertial + tolerance);
    }

    /** The largest number of batches that are each several times longer than the longest lag. */
    static int batches(SonicWindow window, int lag) {
        return Math.min(Batches.MOST, window.series().size() / LAGS_PER_BATCH / Math.max(1, lag));
    }

    /** Adds a lag's weighted shifts. A batch stays NaN until some lag has a pair in it. */
    static void addShifts(double[] shifts, Increments increments, double weight) {
        for (int batch = 0; batch < shifts.length; batch++) {
            if (increments.counts()[batch] > 0) {
                shifts[batch] = (Double.isNaN(shifts[batch]) ? 0 : shifts[batch]) + weight * increments.shift(batch);
            }
        }
    }

    private Set<Warning> warnings(SonicWindow window, Line line, double lastLag, Trace trace) {
        Set<Warning> warnings = EnumSet.noneOf(Warning.class);
        double speed = window.wind().speed();
        if (Math.abs(line.slope() - SLOPE) > slopeTolerance) {
            warnings.add(wrongSlope(line.slope(), SLOPE, slopeTolerance, trace));
        }
        if (speed * lastLag > window.mount().height()) {
            warnings.add(trace.warning(
                    Warning.OUTER_SCALE,
                    "The longest lag spans {} m of air; the sonic is only {} m high.",
                    speed * lastLag,
                    window.mount().height()));
        }
        double middle = speed * Math.exp(line.meanX());
        if (middle < pathLengths * window.mount().pathLength()) {
            warnings.add(trace.warning(
                    Warning.PROBE_AVERAGING,
                    "The middle lag spans {} m of air, or {} of the sonic's paths; the method warns under {}.",
                    middle,
                    middle / window.mount().pathLength(),
                    pathLengths));
        }
        return warnings;
    }

    /**
     * The horizontal speed, in the plane of the planar fit if there is one. The mean w of a short window varies too
     * much for a tilt correction.
     */
    private static double[] horizontalSpeed(SonicWindow window) {
        SonicSeries level = window.mount().plane() == null ? window.series() : window.rotated();
        float[] u = level.u();
        float[] v = level.v();
        double[] speed = new double[u.length];
        for (int i = 0; i < speed.length; i++) {
            speed[i] = Math.sqrt((double) u[i] * u[i] + (double) v[i] * v[i]);
        }
        return speed;
    }
}
