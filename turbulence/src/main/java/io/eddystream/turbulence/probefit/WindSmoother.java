package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.lidar.Wind;
import io.eddystream.turbulence.lidar.WindField;
import io.eddystream.turbulence.lidar.WindProfile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A window's mean wind from the brief scans around it. The error of one scan is about the turbulence's standard
 * deviation, which in convective air is the largest error in a stare's ε. So the true wind is taken as a random walk,
 * and the scans are weighted for the least error: in weak turbulence the result is linear interpolation, and in
 * convective air a mean over several scans.
 */
public final class WindSmoother {
    /** The least variance rate of the random walk, in m²/s² a second: a change of 1 m/s in an hour. */
    private static final double LEAST_WALK_RATE = 1.0 / 3600;

    /** m²/s², the error variance of the best scan. */
    private static final double LEAST_ERROR = 1e-3;

    /** The number of times in a window over which its mean is taken. */
    private static final int WINDOW_TIMES = 10;
    /** The variance between two mean winds at one site, of other places or lengths, over that of the turbulence. */
    private static final double ELSEWHERE = 0.25;

    private final WindField field;

    /** A scan with its wind, or one of the window's times with an unknown wind. */
    private record Node(double time, Wind wind) {}

    public WindSmoother(WindField field) {
        this.field = field;
    }

    /**
     * The wind in [from, to) at a height above the lidar.
     *
     * @param variance m²/s², roughly that of the turbulence there; it only sets how far the scans are smoothed
     */
    public Advection over(double height, double from, double to, double variance) {
        return over(field.reaching(height, (from + to) / 2), from, to, variance);
    }

    /** The same, for a column of this field. */
    Advection over(WindField.Column column, double from, double to, double variance) {
        Advection smoothed = smoothed(column, from, to, variance);
        double added = column.isCarried() ? column.addedVariance() + ELSEWHERE * variance : 0;
        return new Advection(smoothed.wind(), smoothed.scans(), smoothed.unseenChange() + added);
    }

    private Advection smoothed(WindField.Column column, double from, double to, double variance) {
        Wind mean = column.mean(from, to);
        if (mean.isKnown() || !column.at((from + to) / 2).isKnown()) {
            return Advection.continuous(mean);
        }
        List<Node> nodes = new ArrayList<>();
        for (WindProfile scan : field.profiles()) {
            Wind wind = column.mean(scan.start(), scan.end());
            if (wind.isKnown()) {
                nodes.add(new Node(scan.middle(), wind));
            }
        }
        if (nodes.isEmpty()) {
            return Advection.continuous(Wind.UNKNOWN);
        }
        nodes.sort(Comparator.comparingDouble(Node::time));
        double error = variance > LEAST_ERROR ? variance : LEAST_ERROR;
        double walkRate = walkRate(nodes, error);
        for (int i = 0; i < WINDOW_TIMES; i++) {
            nodes.add(new Node(from + (to - from) * (i + 0.5) / WINDOW_TIMES, Wind.UNKNOWN));
        }
        nodes.sort(Comparator.comparingDouble(Node::time));
        return blend(nodes, covariances(nodes, walkRate, error), error);
    }

    /**
     * The variance rate of the random walk. It exceeds the minimum if the speed changes between scans by more than
     * twice what their errors explain.
     */
    private static double walkRate(List<Node> scans, double error) {
        double excess = 0;
        for (int i = 1; i < scans.size(); i++) {
            excess += Math.pow(scans.get(i).wind.speed() - scans.get(i - 1).wind.speed(), 2) - 4 * error;
        }
        double seconds = scans.get(scans.size() - 1).time - scans.get(0).time;
        return Math.max(LEAST_WALK_RATE, excess / Math.max(1, seconds));
    }

    /** Each node's posterior covariance with the window's mean. A random walk's precision matrix is tridiagonal. */
    private static double[] covariances(List<Node> nodes, double walkRate, double error) {
        int n = nodes.size();
        double[] link = new double[n + 1];
        for (int i = 1; i < n; i++) {
            link[i] = 1 / (walkRate * Math.max(1, nodes.get(i).time - nodes.get(i - 1).time));
        }
        double[] pivot = new double[n];
        double[] x = new double[n];
        for (int i = 0; i < n; i++) {
            boolean scan = nodes.get(i).wind.isKnown();
            pivot[i] = link[i] + link[i + 1] + (scan ? 1 / error : 0);
            x[i] = scan ? 0 : 1.0 / WINDOW_TIMES;
            if (i > 0) {
                pivot[i] -= link[i] * link[i] / pivot[i - 1];
                x[i] += link[i] * x[i - 1] / pivot[i - 1];
            }
        }
        for (int i = n - 1; i >= 0; i--) {
            x[i] = (x[i] + (i + 1 < n ? link[i + 1] * x[i + 1] : 0)) / pivot[i];
        }
        return x;
    }

    /**
     * The weighted mean of the scans. Speed is averaged as a scalar, so that a turning wind does not seem to weaken.
     */
    private static Advection blend(List<Node> nodes, double[] covariances, double error) {
        double east = 0;
        double north = 0;
        double speed = 0;
        double squares = 0;
        double variance = 0;
        for (int i = 0; i < covariances.length; i++) {
            Wind wind = nodes.get(i).wind;
            if (wind.isKnown()) {
                double weight = covariances[i] / error;
                east += weight * wind.east();
                north += weight * wind.north();
                speed += weight * wind.speed();
                squares += weight * weight;
            } else {
                variance += covariances[i] / WINDOW_TIMES;
            }
        }
        double stretch = east == 0 && north == 0 ? 0 : speed / Math.hypot(east, north);
        return new Advection(
                new Wind(east * stretch, north * stretch), 1 / squares, Math.max(0, variance - error * squares));
    }
}
