package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.evidence.Curve;
import io.eddystream.turbulence.evidence.Curve.Role;
import io.eddystream.turbulence.evidence.Plot;
import io.eddystream.turbulence.model.VonKarman;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.probefit.SonicSpectra.Hypothesis;
import io.eddystream.turbulence.sonic.SonicSeries;
import io.eddystream.turbulence.sonic.SonicWindow;
import io.eddystream.turbulence.trace.Curves;
import io.eddystream.turbulence.trace.Figures;
import io.eddystream.turbulence.trace.Trace;
import java.util.Arrays;
import java.util.List;

/** The plots of {@link SonicFit}: a spectrum for each component. */
final class SonicFitPlots {
    private static final List<String> COMPONENTS = List.of("u", "v", "w");

    /** The slow motions are shown from the means of this many samples, which weakens them by under 2 %. */
    private static final int BLOCK = 8;

    private final SonicWindow window;
    private final SonicComponents components;
    private final SonicSpectra spectra;

    SonicFitPlots(SonicWindow window, SonicComponents components, SonicSpectra spectra) {
        this.window = window;
        this.components = components;
        this.spectra = spectra;
    }

    /** Shows the spectra of a window that is not fitted. */
    static void showData(SonicWindow window, int segment, Trace trace) {
        for (int c = 0; c < COMPONENTS.size(); c++) {
            double[] series = series(window, c);
            SegmentBasis basis = SegmentBasis.cutting(series.length, segment);
            PlottedBands bands = new PlottedBands(new MeasuredSpectrum(
                    List.of(series), basis, 1 / window.series().rate()));
            Curves curves = bands.alone();
            if (!curves.isEmpty()) {
                addSlowMotions(curves, series, window.series().rate(), bands);
                trace.showData(plot(curves, c, Curves.NO_FIT, window.wind().speed()));
            }
        }
    }

    /** Shows the likeliest hypothesis, with the model at the result's ε, or else at its upper limit. */
    void showFit(Hypothesis best, ProbeFit result, Trace trace) {
        boolean isLimit = !result.estimate().hasValue();
        double epsilon = isLimit ? result.upperLimit() : result.estimate().epsilon();
        for (int c = 0; c < COMPONENTS.size(); c++) {
            PlottedBands bands = new PlottedBands(spectra.measured(c));
            SpectralFit fit = best.fits().get(c);
            Curves curves = bands.alone();
            String caption = "This spectrum has too few bands with energy, so it was not fitted.";
            if (fit.bands() > 0) {
                curves = bands.fittedBetween(best.band().lowest(), best.band().high());
                Bands model = spectra.model(best, c);
                int shape = best.band().of(model).likeliest(epsilon, fit.noise());
                bands.addModel(curves, model.candidates(shape, 1, 1), epsilon, fit.noise(), isLimit);
                if (!isLimit) {
                    addAir(curves, bands, c, shape, epsilon);
                }
                curves.add(Curve.range(
                        "Full weight", best.band().low(), best.band().high()));
                caption = isLimit ? limitCaption(fit, epsilon) : caption(best, fit);
            }
            addSlowMotions(curves, series(window, c), window.series().rate(), bands);
            if (!curves.isEmpty()) {
                trace.showFit(plot(curves, c, caption, components.speed()));
            }
        }
    }

    private void addAir(Curves curves, PlottedBands bands, int component, int shape, double epsilon) {
        double perHertz = 2 * Math.PI / components.speed();
        double level = components.gain(component) * Math.pow(epsilon, 2.0 / 3);
        boolean across = component > 0;
        bands.addAir(
                curves,
                f -> level * perHertz * spectra.sum(GaussianEddies.spectrum(perHertz * f, across), shape),
                level * VonKarman.SPECTRAL_CONSTANT * (across ? 4.0 / 3 : 1) * Math.pow(perHertz, -2.0 / 3));
    }

    private static String caption(Hypothesis best, SpectralFit fit) {
        String alone = PooledEstimate.hasSignal(fit)
                ? Figures.fill("This component alone gives {} m²/s³.", Math.exp(fit.logEpsilon()))
                : "This component cannot be told from noise, and is left out of ε.";
        return Figures.fill(
                        "The model is drawn for the reported ε, with the integral scale that suits this spectrum best,"
                                + " noise of {} m/s, and outputs averaged over {} % of the sampling interval. ",
                        Math.sqrt(fit.noise()), 100 * SonicSpectra.averagingShare(best))
                + PlottedBands.ENVELOPE + " " + alone;
    }

    private static String limitCaption(SpectralFit fit, double limit) {
        return Figures.fill("The window has no value. The fitted noise is {} m/s.", Math.sqrt(fit.noise()))
                + (Double.isNaN(limit)
                        ? ""
                        : Figures.fill(" The model shows it with turbulence at the upper limit, {} m²/s³.", limit));
    }

    /** Adds the spectrum under the lowest band, which shows the large eddies. */
    private static void addSlowMotions(Curves curves, double[] series, double rate, PlottedBands fast) {
        double[] means = new double[series.length / BLOCK];
        Arrays.setAll(means, i -> Series.mean(Arrays.copyOfRange(series, i * BLOCK, (i + 1) * BLOCK)));
        PlottedBands slow = new PlottedBands(new MeasuredSpectrum(
                List.of(means), SegmentBasis.cutting(means.length, SegmentBasis.LONGEST), BLOCK / rate));
        double[] x = slow.frequencies();
        double under = 0.8 * fast.frequencies()[0];
        curves.addWhere("Large eddies", Role.OBSERVED, x, slow.observed(), band -> x[band] < under);
    }

    private static double[] series(SonicWindow window, int component) {
        SonicSeries flow = window.rotated();
        return Series.slice(List.of(flow.u(), flow.v(), flow.w()).get(component), 0, flow.size());
    }

    private static Plot plot(Curves curves, int component, String caption, double speed) {
        String name = COMPONENTS.get(component);
        return curves.spectrum("spectrum-" + name, "Spectrum of " + name, caption, speed);
    }
}
