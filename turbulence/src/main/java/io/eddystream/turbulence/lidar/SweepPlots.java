package io.eddystream.turbulence.lidar;

import io.eddystream.turbulence.evidence.Axis;
import io.eddystream.turbulence.evidence.Curve;
import io.eddystream.turbulence.evidence.Curve.Role;
import io.eddystream.turbulence.evidence.Plot;
import io.eddystream.turbulence.model.VonKarman;
import io.eddystream.turbulence.trace.Curves;
import io.eddystream.turbulence.trace.Figures;
import io.eddystream.turbulence.trace.Trace;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The plot of {@link ConeStructure} and of {@link SectorStructure}: one gate's structure function along the sweeps. */
final class SweepPlots {
    private final SweepLayout layout;
    private final int gate;
    private final AzimuthStructure structure;
    private final double[] separations;

    SweepPlots(SweepLayout layout, int gate, AzimuthStructure structure) {
        this.layout = layout;
        this.gate = gate;
        this.structure = structure;
        separations = byLag(lag -> lag * layout.sweeps().spacing(gate));
    }

    void showData(Trace trace) {
        Curves curves = new Curves().add(observed(Curves.OBSERVED, Role.OBSERVED, lag -> true));
        if (!curves.isEmpty()) {
            trace.showData(plot(curves, Curves.NO_FIT + " The bars are 90 % intervals."));
        }
    }

    /**
     * Shows the inertial-range model through the first lag and one other.
     *
     * @param level ε^⅔
     * @param scale m, the integral scale
     */
    void showCone(int farLag, double level, double noise, double scale, Trace trace) {
        ProbeIntegrals probe = layout.integrals(gate);
        Curves curves = withModel(lag -> lag == 1 || lag == farLag, lag -> level * probe.structure(lag), noise);
        if (scale > 0) {
            double index = ProbeIntegrals.index(scale);
            curves.add(
                    "Model with the integral scale",
                    Role.MODEL,
                    separations,
                    byLag(lag -> level * probe.structure(lag, index) + 2 * noise));
        }
        String caption =
                "ε and the noise come from the two filled points, through the model of the inertial range as the"
                        + " probe averages it. The model with the integral scale should follow the other points.";
        if (noise < 0) {
            caption += Figures.fill(" The noise came out as {} m²/s², which is not drawn.", noise);
        }
        trace.showFit(plot(withAir(curves, level), caption + " The bars are 90 % intervals."));
    }

    /**
     * Shows von Kármán's model, fitted to all lags.
     *
     * @param level ε^⅔
     * @param index of the integral scale in {@link ProbeIntegrals}
     */
    void showSector(double level, double noise, double index, Trace trace) {
        ProbeIntegrals probe = layout.integrals(gate);
        Curves curves = withModel(lag -> true, lag -> level * probe.structure(lag, index), noise);
        String caption = Figures.fill(
                "The model is von Kármán's for the reported ε and an integral scale of {} m, as the probe averages it,"
                        + " with the noise. The bars are 90 % intervals.",
                ProbeIntegrals.scale(index));
        trace.showFit(plot(withAir(curves, level), caption));
    }

    /** Shows a structure function that rises too little, beside the level of white noise. */
    void showNoise(Trace trace) {
        double first = structure.values()[1];
        Curves curves = new Curves()
                .add(observed(Curves.OBSERVED, Role.OBSERVED, lag -> true))
                .add(Curves.NOISE, Role.NOISE, separations, y -> first);
        trace.showFit(plot(
                curves,
                "The window has no value. White noise would stay at the level of the first lag. The"
                        + " bars are 90 % intervals."));
    }

    private Curves withModel(IntPredicate isFitted, IntToDoubleFunction turbulence, double noise) {
        double[] d = structure.values();
        Curves curves = new Curves()
                .add(observed(Curves.FITTED, Role.FITTED, isFitted))
                .add(observed(Curves.NOT_FITTED, Role.OBSERVED, isFitted.negate()))
                .add(Curves.MODEL, Role.MODEL, separations, byLag(lag -> turbulence.applyAsDouble(lag) + 2 * noise));
        return noise > 0
                ? curves.add(
                                Curves.LESS_NOISE,
                                Role.SERIES,
                                separations,
                                byLag(lag -> d[lag] > 2 * noise ? d[lag] - 2 * noise : Double.NaN))
                        .add(Curves.NOISE, Role.NOISE, separations, y -> 2 * noise)
                : curves;
    }

    /** Adds the inertial-range law across the beam, which a point without noise would measure. */
    private Curves withAir(Curves curves, double level) {
        return curves.add(
                "Slope of 2/3",
                Role.REFERENCE,
                separations,
                y -> 4.0 / 3 * VonKarman.KOLMOGOROV * level * Math.cbrt(y * y));
    }

    private Curve observed(String name, Role role, IntPredicate isShown) {
        double[] d = structure.values();
        int[] lags = IntStream.range(1, d.length)
                .filter(lag -> isShown.test(lag) && d[lag] > 0)
                .toArray();
        Curve curve = new Curve(
                name,
                role,
                new double[lags.length],
                new double[lags.length],
                new double[lags.length],
                new double[lags.length]);
        for (int i = 0; i < lags.length; i++) {
            int lag = lags[i];
            double factor = Math.exp(structure.halfWidth(values -> values[lag]) / d[lag]);
            curve.x()[i] = separations[lag - 1];
            curve.y()[i] = d[lag];
            curve.low()[i] = d[lag] / factor;
            curve.high()[i] = d[lag] * factor;
        }
        return curve;
    }

    private double[] byLag(IntToDoubleFunction value) {
        return IntStream.rangeClosed(1, layout.lags()).mapToDouble(value).toArray();
    }

    private Plot plot(Curves curves, String caption) {
        return curves.plot(
                        "structure",
                        "Structure function along the sweeps",
                        caption,
                        Axis.log("Separation", "m"),
                        Curves.STRUCTURE)
                .withSecondAxis(
                        Axis.log("Lag in azimuth", "°"),
                        layout.sweeps().step() / layout.sweeps().spacing(gate));
    }
}
