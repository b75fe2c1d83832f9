package io.eddystream.turbulence.sonic;

import io.eddystream.turbulence.evidence.Curve;
import io.eddystream.turbulence.evidence.Curve.Role;
import io.eddystream.turbulence.evidence.Plot;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.sonic.SonicSpectrum.Component;
import io.eddystream.turbulence.trace.Curves;
import io.eddystream.turbulence.trace.Figures;
import io.eddystream.turbulence.trace.Trace;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The plots of {@link SonicSpectrum}: a spectrum for each component. */
final class SonicSpectrumPlots {
    /** The ratio of frequencies that a plotted band spans. */
    private static final double BAND_RATIO = 1.25;

    private final SonicSpectrum method;
    private final SonicWindow window;
    private final InertialBand band;

    SonicSpectrumPlots(SonicSpectrum method, SonicWindow window, InertialBand band) {
        this.method = method;
        this.window = window;
        this.band = band;
    }

    /**
     * A spectrum in bands. Each is the mean of f^5/3 S(f), as the method takes it, and none crosses an end of the
     * method's band.
     *
     * @param edges the first index of frequency in each band, and the one after the last band
     */
    private record Banded(int[] edges, double[] frequencies, double[] density, double[] freedom) {
        static Banded of(InertialBand band, float[] series) {
            InertialBand.Compensated all = band.everywhere(series, SonicSpectrum.SEGMENTS);
            int end = all.levels().length;
            int[] stops = {1, Math.min(end, band.first()), Math.min(end, Math.max(band.first(), band.last() + 1)), end};
            int[] edges = IntStream.concat(
                            IntStream.range(0, 3).flatMap(part -> edges(stops[part], stops[part + 1])),
                            IntStream.of(end))
                    .toArray();
            int count = edges.length - 1;
            Banded banded = new Banded(edges, new double[count], new double[count], new double[count]);
            for (int b = 0; b < count; b++) {
                banded.frequencies[b] = band.frequency((edges[b] + edges[b + 1] - 1) / 2.0);
                banded.density[b] = Series.mean(Arrays.copyOfRange(all.levels(), edges[b], edges[b + 1]))
                        * Math.pow(banded.frequencies[b], -5.0 / 3);
                banded.freedom[b] = all.modes() * (edges[b + 1] - edges[b]);
            }
            return banded;
        }

        /** The first indices of bands of equal ratio, from one index up to another. */
        private static IntStream edges(int from, int to) {
            double ratio = (double) to / from;
            int count = (int) Math.ceil(Math.log(ratio) / Math.log(BAND_RATIO));
            return IntStream.range(0, count)
                    .map(b -> (int) (from * Math.pow(ratio, (double) b / count)))
                    .distinct();
        }
    }

    /** Shows the spectra without a fit. */
    static void showData(SonicWindow window, Trace trace) {
        double rate = window.series().rate();
        int length = window.series().size() / SonicSpectrum.SEGMENTS;
        for (Component component : length < 2 ? List.<Component>of() : List.of(Component.values())) {
            Banded banded = Banded.of(new InertialBand(rate, length, 0, rate / 2), component.of(window.rotated()));
            Curves curves = new Curves().add(Curves.OBSERVED, Role.OBSERVED, banded.frequencies, banded.density);
            if (!curves.isEmpty()) {
                trace.showData(plot(curves, component, Curves.NO_FIT, window));
            }
        }
    }

    /** @param mean of the components that are used */
    void showFit(List<Component> used, InertialBand.Levels mean, boolean hasValue, Trace trace) {
        for (Component component : Component.values()) {
            float[] series = component.of(window.rotated());
            Banded banded = Banded.of(band, series);
            double[] x = banded.frequencies;
            boolean isUsed = used.contains(component);
            IntPredicate isFitted = b -> isUsed && banded.edges[b] >= band.first() && banded.edges[b] <= band.last();
            int[] fitted = IntStream.range(0, x.length).filter(isFitted).toArray();
            double[] within = pick(x, fitted);
            DoubleUnaryOperator law = f -> mean.level() / component.scale() * Math.pow(f, -5.0 / 3);
            Curves curves = new Curves()
                    .addWhere(Curves.FITTED, Role.FITTED, x, banded.density, isFitted)
                    .addWhere(Curves.NOT_FITTED, Role.OBSERVED, x, banded.density, isFitted.negate());
            if (curves.isEmpty()) {
                continue;
            }
            if (hasValue) {
                double[] model = Arrays.stream(within).map(law).toArray();
                curves.addExpected(Curves.MODEL, Role.MODEL, within, model, pick(banded.freedom, fitted));
            } else {
                double white = Series.mean(pick(banded.density, fitted));
                curves.add(Curves.NOISE, Role.NOISE, within, f -> white);
            }
            curves.add(Curves.INERTIAL, Role.REFERENCE, x, law)
                    .add(Curve.range("Fitted range", band.frequency(band.first()), band.frequency(band.last())));
            String caption = !hasValue
                    ? "The window has no value. White noise of the band's mean level is drawn beside the"
                            + " inertial range's slope."
                    : isUsed
                            ? caption(component, series, mean)
                            : "This component is left out of ε. The line is what the reported ε would give it.";
            trace.showFit(plot(curves, component, caption, window));
        }
    }

    private String caption(Component component, float[] series, InertialBand.Levels mean) {
        InertialBand.Levels own = band.levels(series, SonicSpectrum.SEGMENTS, component.scale());
        return Figures.fill(
                "The model is Kolmogorov's law for the reported ε, with no allowance for noise, the sonic's path or"
                        + " aliasing. If it holds, about 90 % of the fitted bands lie within its envelope. This"
                        + " component alone"
                        + " gives {} m²/s³ and a slope of {}; the slope of all together is {}.",
                method.epsilon(own.level(), window), band.excessSlope(own) - 5.0 / 3, band.excessSlope(mean) - 5.0 / 3);
    }

    private static double[] pick(double[] values, int[] indices) {
        return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
    }

    private static Plot plot(Curves curves, Component component, String caption, SonicWindow window) {
        String name = component.name().toLowerCase(Locale.ROOT);
        return curves.spectrum(
                "spectrum-" + name,
                "Spectrum of " + name,
                caption,
                window.wind().speed());
    }
}
