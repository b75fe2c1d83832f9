package io.eddystream.turbulence.sonic;

import io.eddystream.turbulence.evidence.Axis;
import io.eddystream.turbulence.evidence.Curve;
import io.eddystream.turbulence.evidence.Curve.Role;
import io.eddystream.turbulence.numerics.Fourier;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.trace.Curves;
import io.eddystream.turbulence.trace.Trace;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The plots of {@link Fluxes} and {@link SonicVariances}: how each covariance builds up over frequency, and over time. */
final class FluxPlots {
    /** The ratio of one plotted frequency to the one before. */
    private static final double FREQUENCY_RATIO = 1.1;

    /** The number of times that are plotted. */
    private static final int TIMES = 300;

    private static final String OGIVE =
            "The covariance of all faster motions; the left end is that of the window. A curve that levels off on the"
                    + " left shows that the window holds all the eddies that carry the flux.";
    private static final String VARIANCE_OGIVE =
            "The variance of all faster motions; the left end is that of the window. A curve that still rises"
                    + " on the left shows a trend, or eddies that are longer than the window.";
    private static final String RUNNING =
            "The part of the covariance that the samples so far give; the right end is that of the window. A straight"
                    + " line shows a steady flux, and a step shows one event.";

    private FluxPlots() {}

    /**
     * The fluctuations of a quantity and of w, about their means in the slots where both are good; zero elsewhere.
     *
     * @param samples the number of those slots
     */
    private record Pair(String name, double[] x, double[] w, int samples) {
        static Pair of(String name, float[] x, float[] w) {
            double[] first = new double[x.length];
            double[] second = new double[x.length];
            Arrays.setAll(first, i -> Float.isNaN(x[i] + w[i]) ? Double.NaN : x[i]);
            Arrays.setAll(second, i -> Double.isNaN(first[i]) ? Double.NaN : w[i]);
            return new Pair(name, centred(first), centred(second), Series.count(first));
        }

        private static double[] centred(double[] values) {
            double mean = Series.mean(values);
            return Arrays.stream(values)
                    .map(value -> Double.isNaN(value) ? 0 : value - mean)
                    .toArray();
        }

        /** The cospectrum, summed from the highest frequency down to each plotted one. */
        Curve ogive(double rate) {
            int length = x.length;
            double[] a = Fourier.transform(x, length);
            double[] b = Fourier.transform(w, length);
            double[] sums = new double[length / 2 + 2];
            for (int k = length / 2; k >= 1; k--) {
                double product = a[2 * k] * b[2 * k] + a[2 * k + 1] * b[2 * k + 1];
                sums[k] = sums[k + 1] + (2 * k == length ? 1 : 2) * product / length / samples;
            }
            int[] plotted = IntStream.iterate(
                            1, k -> k <= length / 2, k -> Math.max(k + 1, (int) (k * FREQUENCY_RATIO)))
                    .toArray();
            return curve(plotted, k -> k * rate / length, sums);
        }

        Curve running(double rate) {
            double[] sums = new double[x.length + 1];
            for (int i = 0; i < x.length; i++) {
                sums[i + 1] = sums[i] + x[i] * w[i] / samples;
            }
            int[] plotted = IntStream.rangeClosed(0, TIMES)
                    .map(i -> (int) ((long) i * x.length / TIMES))
                    .distinct()
                    .toArray();
            return curve(plotted, slot -> slot / rate, sums);
        }

        private Curve curve(int[] indices, IntToDoubleFunction place, double[] values) {
            return new Curve(
                    name,
                    Role.SERIES,
                    Arrays.stream(indices).mapToDouble(place).toArray(),
                    Arrays.stream(indices).mapToDouble(i -> values[i]).toArray());
        }
    }

    static void show(SonicWindow window, boolean hasValue, Trace trace) {
        SonicSeries flow = window.rotated();
        String lead = hasValue ? "" : "The window has no value. ";
        showMomentum(flow, lead, trace);
        show("heat", "K m/s", List.of(Pair.of("w'T'", flow.temperature(), flow.w())), flow.rate(), lead, trace);
    }

    /**
     * The ogives of the three variances, and the plots of the momentum flux.
     *
     * @param hasDirection whether u lies along a mean wind; without one there is no such flux
     */
    static void showVariances(SonicSeries flow, boolean hasValue, boolean hasDirection, Trace trace) {
        String lead = hasValue ? "" : "The window has no value. ";
        Pair vertical = Pair.of("w", flow.w(), flow.w());
        if (vertical.samples >= 2) {
            Curves ogives = new Curves();
            List.of(Pair.of("u", flow.u(), flow.u()), Pair.of("v", flow.v(), flow.v()), vertical)
                    .forEach(pair -> ogives.add(pair.ogive(flow.rate())));
            trace.showData(ogives.plot(
                    "ogive-variances",
                    "Ogives of the variances",
                    lead + VARIANCE_OGIVE,
                    Axis.log("Frequency", "Hz"),
                    Axis.linear("Variance", "m²/s²")));
        }
        if (hasDirection) {
            showMomentum(flow, lead, trace);
        }
    }

    private static void showMomentum(SonicSeries flow, String lead, Trace trace) {
        List<Pair> momentum = List.of(Pair.of("u'w'", flow.u(), flow.w()), Pair.of("v'w'", flow.v(), flow.w()));
        show("momentum", "m²/s²", momentum, flow.rate(), lead, trace);
    }

    private static void show(String flux, String unit, List<Pair> pairs, double rate, String lead, Trace trace) {
        if (pairs.get(0).samples < 2) {
            return;
        }
        Curves ogives = new Curves();
        Curves running = new Curves();
        for (Pair pair : pairs) {
            ogives.add(pair.ogive(rate));
            running.add(pair.running(rate));
        }
        Axis y = Axis.linear("Covariance", unit);
        trace.showData(ogives.plot(
                "ogive-" + flux, "Ogive of the " + flux + " flux", lead + OGIVE, Axis.log("Frequency", "Hz"), y));
        trace.showData(running.plot(
                "cumulative-" + flux,
                "Cumulative " + flux + " flux",
                lead + RUNNING,
                Axis.linear("Time in the window", "s"),
                y));
    }
}
