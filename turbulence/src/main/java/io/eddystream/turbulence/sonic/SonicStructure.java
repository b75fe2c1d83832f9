package io.eddystream.turbulence.sonic;

import io.eddystream.turbulence.Estimate;
import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.numerics.Line;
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
        if (!window.isUsable()) {
            return window.exclusion();
        }
        double rate = window.series().rate();
        int first = Math.max(1, (int) Math.ceil(shortestLag * rate * (1 - RATE_TOLERANCE)));
        int last = (int) (longestLag * rate * (1 + RATE_TOLERANCE));
        int batches = batches(window, last);
        if (last <= first || batches < Batches.FEWEST) {
            return Estimate.without(window.wind().samples(), Reason.TOO_FEW_SAMPLES);
        }
        double[] speed = horizontalSpeed(window);
        double[] logLags = new double[last - first + 1];
        double[] logStructure = new double[logLags.length];
        double[] shifts = new double[batches];
        Arrays.fill(shifts, Double.NaN);
        for (int k = 0; k < logLags.length; k++) {
            Increments increments = Increments.of(speed, first + k, batches);
            if (increments.pairs() == 0) {
                return Estimate.without(window.wind().samples(), Reason.TOO_FEW_SAMPLES);
            }
            logLags[k] = Math.log((first + k) / rate);
            logStructure[k] = Math.log(increments.mean());
            addShifts(shifts, increments, 1 / (increments.mean() * logLags.length));
        }
        Line line = Line.fit(logLags, logStructure);
        if (line.slope() < WHITE_SLOPE) {
            return Estimate.without(window.wind().samples(), Reason.NOISE);
        }
        double level = Math.exp(line.meanY() - SLOPE * line.meanX());
        double epsilon = Math.pow(kolmogorov * level, 1.5) / window.wind().speed();
        return window.estimate(epsilon, Batches.margin(shifts), constantError, warnings(window, line, last / rate));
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

    private Set<Warning> warnings(SonicWindow window, Line line, double lastLag) {
        Set<Warning> warnings = EnumSet.noneOf(Warning.class);
        double speed = window.wind().speed();
        if (Math.abs(line.slope() - SLOPE) > slopeTolerance) {
            warnings.add(Warning.SLOPE);
        }
        if (speed * lastLag > window.mount().height()) {
            warnings.add(Warning.OUTER_SCALE);
        }
        if (speed * Math.exp(line.meanX()) < pathLengths * window.mount().pathLength()) {
            warnings.add(Warning.PROBE_AVERAGING);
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
