package io.eddystream.platform.explain;

import io.eddystream.turbulence.evidence.Curve;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Shortens a long curve so that it is drawn alike: each stretch of points keeps its lowest and its highest. */
final class Thinning {
    private Thinning() {}

    static Curve of(Curve curve, int mostPoints) {
        double[] y = curve.y();
        if (y.length <= mostPoints) {
            return curve;
        }
        int stretches = mostPoints / 2;
        int[] kept = IntStream.range(0, stretches)
                .flatMap(i -> extremes(
                        y, (int) ((long) y.length * i / stretches), (int) ((long) y.length * (i + 1) / stretches)))
                .toArray();
        return new Curve(
                curve.name(),
                curve.role(),
                at(curve.x(), kept),
                at(y, kept),
                at(curve.low(), kept),
                at(curve.high(), kept));
    }

    /** The places of the extremes, in order. A stretch without a value keeps its first point, and so stays a gap. */
    private static IntStream extremes(double[] y, int from, int to) {
        int lowest = from;
        int highest = from;
        for (int i = from; i < to; i++) {
            if (!Double.isNaN(y[i])) {
                lowest = y[i] >= y[lowest] ? lowest : i;
                highest = y[i] <= y[highest] ? highest : i;
            }
        }
        return IntStream.of(lowest, highest).distinct().sorted();
    }

    private static double[] at(double[] values, int[] places) {
        return values.length == 0
                ? values
                : Arrays.stream(places).mapToDouble(place -> values[place]).toArray();
    }
}
