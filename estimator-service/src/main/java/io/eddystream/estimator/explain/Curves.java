package io.eddystream.estimator.explain;

import io.eddystream.turbulence.evidence.Curve;
import java.util.Collection;
import java.util.NavigableMap;

/** Makes curves of points that were gathered one by one. */
final class Curves {
    private Curves() {}

    static Curve of(String name, Curve.Role role, NavigableMap<Double, Double> points) {
        return new Curve(name, role, array(points.keySet()), array(points.values()));
    }

    static double[] array(Collection<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
