package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.evidence.Axis;
import io.eddystream.turbulence.evidence.Curve;
import io.eddystream.turbulence.evidence.Curve.Role;
import io.eddystream.turbulence.evidence.Plot;
import io.eddystream.turbulence.numerics.Line;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.trace.Curves;
import io.eddystream.turbulence.trace.Figures;
import io.eddystream.turbulence.trace.Trace;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The plots of {@link LidarVariance} at one level: the spectrum that the sample length is chosen from, and one sample. */
final class VariancePlots {
    /** The ratio of frequencies that a band of the smoothed spectrum spans. */
    private static final double BAND_RATIO = 1.5;

    private final BeamSet set;
    private final int level;
    private final double[] frequencies;
    private final double[] density;
    private final Optional<Curve> ofRule;

    /** For the window [from, to), in seconds. */
    VariancePlots(BeamSet set, int level, SampleLength rule, double minCoverage, double from, double to) {
        this.set = set;
        this.level = level;
        SampleLength used = rule.forScan(set.type());
        double reach = used.reach() > 0 ? used.reach() : (to - from) / 2;
        BeamSpectra spectra = BeamSpectra.about(set, from, to, reach, Double.POSITIVE_INFINITY, minCoverage);
        density = spectra.density(level);
        frequencies = Arrays.copyOf(spectra.frequencies(), density.length);
        ofRule = used.curve(set, from, to, level);
    }

    /** @param time s at the sample's middle */
    void show(double time, LidarVariance.Level result, Trace trace) {
        double speed = result.wind().speed();
        if (density.length > 0) {
            Curves alone = new Curves()
                    .add(Curves.OBSERVED, Role.OBSERVED, frequencies, density)
                    .add(smoothed());
            trace.showData(alone.spectrum("spectrum", title(), Curves.NO_FIT, speed));
        }
        Curves sample = sample(time, result.sampleLength(), false);
        if (sample.isEmpty()) {
            return;
        }
        trace.showData(samplePlot(sample, "Radial velocity", Curves.NO_FIT));
        Set<Reason> excluded = result.estimate().excluded();
        if (excluded.isEmpty() || excluded.contains(Reason.NOISE)) {
            if (density.length > 0) {
                Plot spectrum = spectrum(result);
                trace.showFit(spectrum);
                trace.showFit(weighted(spectrum));
            }
            trace.showFit(samplePlot(
                    sample(time, result.sampleLength(), true),
                    "Radial velocity less its trend",
                    "ε comes from the variance about the trend, less the noise that the signal-to-noise"
                            + " ratio predicts."));
        }
    }

    private Plot spectrum(LidarVariance.Level result) {
        double[] fitted = ofRule.map(Curve::x).orElse(new double[0]);
        IntPredicate isFitted = k -> Arrays.binarySearch(fitted, frequencies[k]) >= 0;
        double interval =
                set.beams().stream().mapToDouble(set::interval).average().orElseThrow();
        Curves curves = new Curves()
                .addWhere(Curves.FITTED, Role.FITTED, frequencies, density, isFitted)
                .addWhere(Curves.NOT_FITTED, Role.OBSERVED, frequencies, density, isFitted.negate())
                .add(smoothed());
        ofRule.ifPresent(curves::add);
        double length = result.sampleLength();
        curves.add(Curves.NOISE, Role.NOISE, frequencies, f -> 2 * interval * result.noiseVariance())
                .add(Curves.INERTIAL, Role.REFERENCE, frequencies, f -> inertialLevel(length) * Math.pow(f, -5.0 / 3))
                .add(Curve.mark("1 / T", 1 / length));
        String caption = Figures.fill(
                "The sample is T = {} s long, so its variance is that of the frequencies above 1 / T."
                        + " The method holds if the spectrum has a slope of -5/3 there.",
                length);
        return curves.spectrum("spectrum", title(), caption, result.wind().speed());
    }

    /** f^5/3 S(f) in the octave above 1 / T. */
    private double inertialLevel(double length) {
        return IntStream.range(0, density.length)
                .filter(k -> frequencies[k] * length >= 1 && frequencies[k] * length <= 2)
                .mapToDouble(k -> density[k] * Math.pow(frequencies[k], 5.0 / 3))
                .average()
                .orElse(Double.NaN);
    }

    /** The same curves times the frequency, which shows the peak that some rules look for. */
    private static Plot weighted(Plot spectrum) {
        Curves curves = new Curves();
        for (Curve curve : spectrum.curves()) {
            double[] y = new double[curve.x().length];
            Arrays.setAll(y, i -> curve.x()[i] * curve.y()[i]);
            curves.add(curve.name(), curve.role(), curve.x(), y);
        }
        return curves.plot(
                "weighted-spectrum",
                "The spectrum times the frequency",
                "The eddies with most of the energy are at the peak. The inertial range lies to its right.",
                spectrum.x(),
                Axis.log("Frequency × spectral density", "m²/s²"));
    }

    private Curve smoothed() {
        int[] firsts = IntStream.iterate(0, k -> k < density.length, k -> Math.max(k + 2, (int) (BAND_RATIO * k)))
                .toArray();
        double[] x = new double[firsts.length];
        double[] y = new double[firsts.length];
        for (int band = 0; band < firsts.length; band++) {
            int end = band + 1 < firsts.length ? firsts[band + 1] : density.length;
            x[band] = Series.mean(Arrays.copyOfRange(frequencies, firsts[band], end));
            y[band] = Series.mean(Arrays.copyOfRange(density, firsts[band], end));
        }
        return new Curve("Means in bands", Role.SERIES, x, y);
    }

    /** Each beam's velocities in the sample, with or without their trend. */
    private Curves sample(double time, double length, boolean detrended) {
        Curves curves = new Curves();
        int[][] gates = set.gates();
        for (int b = 0; b < gates.length; b++) {
            Beam beam = set.beams().get(b);
            if (gates[b][level] >= 0) {
                int first = beam.rays().indexAt(time - length / 2);
                int end = beam.rays().indexAt(time + length / 2);
                double[] x = Arrays.stream(beam.rays().times(), first, end)
                        .map(t -> t - time)
                        .toArray();
                double[] y = Series.slice(beam.rays().velocity()[gates[b][level]], first, end);
                String name = beam.isVertical()
                        ? "Vertical beam"
                        : Figures.fill("Beam toward {}°, {}° up", Math.rint(beam.azimuth()), beam.elevation());
                curves.add(name, Role.SERIES, x, detrended ? Line.detrend(x, y) : y);
            }
        }
        return curves;
    }

    private static Plot samplePlot(Curves curves, String quantity, String caption) {
        return curves.plot(
                "sample",
                "The sample",
                caption,
                Axis.linear("Time from the step's middle", "s"),
                Axis.linear(quantity, "m/s"));
    }

    private String title() {
        return set.beams().size() > 1 ? "Mean spectrum of the beams" : "Spectrum of the beam";
    }
}
