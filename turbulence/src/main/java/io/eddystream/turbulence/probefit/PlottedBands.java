package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.evidence.Curve.Role;
import io.eddystream.turbulence.trace.Curves;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** The bands of a {@link MeasuredSpectrum} as spectral densities, for plots. */
final class PlottedBands {
    /** How to read a plot with a model. */
    static final String ENVELOPE = "If the model holds, about 90 % of the bands lie within its envelope.";

    private final List<Bands.Band> bands;
    private final double[] densityPerEnergy;

    PlottedBands(MeasuredSpectrum spectrum) {
        bands = spectrum.withModel(band -> new float[0]).all();
        densityPerEnergy = spectrum.densityPerEnergy();
    }

    /** Hz, by band. */
    double[] frequencies() {
        return bands.stream().mapToDouble(Bands.Band::frequency).toArray();
    }

    /** m²/s, by band. */
    double[] observed() {
        return density(band -> bands.get(band).energy());
    }

    /** The measured bands alone. */
    Curves alone() {
        return new Curves().add(Curves.OBSERVED, Role.OBSERVED, frequencies(), observed());
    }

    /** The measured bands, of which those from one frequency to another were fitted. */
    Curves fittedBetween(double low, double high) {
        double[] x = frequencies();
        IntPredicate isFitted = band -> x[band] >= low && x[band] <= high;
        return new Curves()
                .addWhere(Curves.FITTED, Role.FITTED, x, observed(), isFitted)
                .addWhere(Curves.NOT_FITTED, Role.OBSERVED, x, observed(), isFitted.negate());
    }

    /**
     * Adds the model and its noise.
     *
     * @param model the same bands as the fit took them, with one candidate
     * @param isLimit whether ε is only an upper limit; the envelope then goes with the noise
     */
    void addModel(Curves curves, Bands model, double epsilon, double noiseVariance, boolean isLimit) {
        double[] freedom = model.all().stream().mapToDouble(Bands.Band::freedom).toArray();
        double[] noise = density(band -> noiseVariance * model.all().get(band).noise());
        double[] sum = density(band -> model.all().get(band).expected(0, epsilon, noiseVariance));
        if (isLimit) {
            curves.add("Model at the upper limit", Role.MODEL, frequencies(), sum)
                    .addExpected(Curves.NOISE, Role.NOISE, frequencies(), noise, freedom);
        } else {
            curves.addExpected(Curves.MODEL, Role.MODEL, frequencies(), sum, freedom)
                    .add(Curves.NOISE, Role.NOISE, frequencies(), noise);
        }
    }

    /** Adds the spectrum of the air itself, and the inertial-range law that it tends to. */
    void addAir(Curves curves, DoubleUnaryOperator spectrum, double inertialLevel) {
        curves.add("Model without the probe", Role.REFERENCE, frequencies(), spectrum)
                .add(Curves.INERTIAL, Role.REFERENCE, frequencies(), f -> inertialLevel * Math.pow(f, -5.0 / 3));
    }

    private double[] density(IntToDoubleFunction energy) {
        double[] density = new double[bands.size()];
        Arrays.setAll(density, band -> energy.applyAsDouble(band) * densityPerEnergy[band]);
        return density;
    }
}
