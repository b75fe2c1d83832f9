package io.eddystream.turbulence.sonic;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.evidence.EvidenceCollector;
import io.eddystream.turbulence.moments.CentralMoments;
import io.eddystream.turbulence.moments.RadialVariance;
import io.eddystream.turbulence.moments.Stresses;
import io.eddystream.turbulence.moments.Variances;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.trace.DistributionPlot;
import io.eddystream.turbulence.trace.Trace;
import java.util.EnumSet;
import java.util.Set;

/**
 * The method {@code variances} for a sonic: moments about the window's block means, in the axes of the mean wind.
 * Nothing is detrended, and no correction is made for the acoustic paths or for noise.
 *
 * <p>Moments need no frozen turbulence, so a calm window keeps those that do not depend on the wind's direction.
 */
public final class SonicVariances {
    private SonicVariances() {}

    /** The moments of one window, usable or not. */
    public static Variances of(SonicWindow window) {
        return of(window, Trace.OFF);
    }

    /** The same. The collector gets their evidence. */
    public static Variances of(SonicWindow window, EvidenceCollector collector) {
        Trace trace = new Trace();
        window.explain(trace);
        Variances variances = of(window, trace);
        SonicSeries flow = flow(window);
        DistributionPlot.of(Series.slice(flow.w(), 0, flow.size())).ifPresent(trace::showData);
        FluxPlots.showVariances(flow, variances.hasValue(), hasDirection(window), trace);
        trace.addTo(collector, variances.excluded(), variances.warnings());
        return variances;
    }

    private static Variances of(SonicWindow window, Trace trace) {
        int samples = window.wind().samples();
        Set<Reason> excluded = EnumSet.noneOf(Reason.class);
        excluded.addAll(window.excluded());
        excluded.remove(Reason.CALM);
        if (!excluded.isEmpty()) {
            return Variances.without(samples, excluded);
        }
        SonicSeries flow = flow(window);
        double[] u = Series.slice(flow.u(), 0, flow.size());
        double[] v = Series.slice(flow.v(), 0, flow.size());
        double[] w = Series.slice(flow.w(), 0, flow.size());
        CentralMoments vertical = CentralMoments.of(w);
        Stresses stresses = Stresses.of(
                Series.variance(u),
                Series.variance(v),
                vertical.variance(),
                covariance(u, w, vertical),
                covariance(v, w, vertical));
        if (!(stresses.ww() > 0 && Double.isFinite(stresses.tke()))) {
            return Variances.without(
                    samples, Set.of(trace.reason(Reason.NOISE, "The variance of w is {} m²/s².", stresses.ww())));
        }
        boolean hasDirection = hasDirection(window);
        double deviation = Math.sqrt(Series.variance(speeds(window)));
        if (hasDirection) {
            trace.remark(
                    "The horizontal speed has a mean of {} m/s and a standard deviation of {} m/s.",
                    window.wind().speed(),
                    deviation);
        } else {
            trace.remark(
                    "The mean wind vector is shorter than {} m/s, so what depends on its direction is left out.",
                    window.limits().calm());
        }
        return new Variances(
                hasDirection ? stresses : stresses.withoutDirection(),
                hasDirection ? deviation / window.wind().speed() : Double.NaN,
                vertical.varianceError(),
                vertical.skewness(0),
                vertical.kurtosis(0),
                RadialVariance.NONE,
                samples,
                Set.of(),
                VerticalAxis.isSuspect(window, flow, trace) ? Set.of(Warning.SUSPECT_W) : Set.of());
    }

    /** Whether the mean wind vector is long enough to define axes. */
    private static boolean hasDirection(SonicWindow window) {
        double length = Math.hypot(window.wind().u(), window.wind().v());
        return length > 0 && length >= window.limits().calm();
    }

    /** The rotated samples. In a calm, double rotation would tilt the axes at random, so the sonic's own are kept. */
    private static SonicSeries flow(SonicWindow window) {
        return hasDirection(window) || window.mount().plane() != null ? window.rotated() : window.series();
    }

    /** m/s by slot, in the sonic's own horizontal plane, as a cup anemometer measures it. */
    private static double[] speeds(SonicWindow window) {
        float[] u = window.series().u();
        float[] v = window.series().v();
        double[] speeds = new double[u.length];
        for (int i = 0; i < speeds.length; i++) {
            speeds[i] = Math.sqrt((double) u[i] * u[i] + (double) v[i] * v[i]);
        }
        return speeds;
    }

    /** The components have their gaps in common, so only the mean of w needs to be subtracted. */
    private static double covariance(double[] horizontal, double[] w, CentralMoments vertical) {
        double sum = 0;
        for (int i = 0; i < w.length; i++) {
            double product = horizontal[i] * (w[i] - vertical.mean());
            sum += Double.isNaN(product) ? 0 : product;
        }
        return sum / vertical.count();
    }
}
