package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.evidence.Plot;
import io.eddystream.turbulence.lidar.Wind;
import io.eddystream.turbulence.trace.Curves;
import io.eddystream.turbulence.trace.Figures;
import io.eddystream.turbulence.trace.Trace;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The plots of a lidar's probe-fit at one level: a spectrum for each beam or arc. The fit is a posterior over shapes and
 * speeds, and the plots show the one model that is likeliest for the reported ε.
 */
final class LidarFitPlots {
    /** A gate without any length, which measures at a point. */
    private static final ProbeSpectra.Gate POINT = new ProbeSpectra.Gate(0, 0, 0);

    /** rad/m, far within the inertial range of the longest L. */
    private static final double INERTIAL_WAVENUMBER = 1;

    /** Where a probe averages nearly everything away, the tables hold only rounding errors under this share. */
    private static final double RESOLUTION = 1e-7;

    private final LevelSpectra spectra;
    private final boolean isLimit;
    private final double epsilon;
    private final double noise;
    private final ShapePosterior.Point shape;

    /** The logarithm of the speed at which the eddies pass, over the one that the gate spectra assumed. */
    private final double logSpeed;

    private LidarFitPlots(LevelSpectra spectra, EpsilonByShape byShape, ShapePosterior posterior, ProbeFit result) {
        this.spectra = spectra;
        isLimit = !result.estimate().hasValue();
        epsilon = isLimit ? result.upperLimit() : result.estimate().epsilon();
        shape = posterior.likeliestAt(Math.log(epsilon));
        noise = isLimit
                ? result.noiseVariance()
                : Math.exp(at(
                        each -> Math.log(Math.max(Float.MIN_NORMAL, usual(each).noise()))));
        logSpeed = isLimit ? 0 : at(each -> expectedLogSpeed(byShape, each) + posterior.logSpeed(each));
    }

    /** The speed that is expected for a shape. Its ε differs from that at the assumed speed by a power of their ratio. */
    private double expectedLogSpeed(EpsilonByShape byShape, int each) {
        double power = byShape.power()[each];
        return power == 0 ? 0 : (byShape.logEpsilon()[each] - usual(each).logEpsilon()) / power;
    }

    /** Shows a spectrum without a fit, if the series has one. */
    static void showData(Viewpoint viewpoint, MeasuredSpectrum spectrum, Wind wind, Trace trace) {
        if (spectrum.hasEnergy()) {
            Curves curves = new PlottedBands(spectrum).alone();
            trace.showData(curves.spectrum(viewpoint.name(), viewpoint.title(), Curves.NO_FIT, viewpoint.speed(wind)));
        }
    }

    /** Shows the spectra with the model at the result's ε, or else at its upper limit. */
    static void showFit(
            LevelSpectra spectra,
            EpsilonByShape byShape,
            ShapePosterior posterior,
            ProbeFit result,
            Wind wind,
            Trace trace) {
        LidarFitPlots plots = new LidarFitPlots(spectra, byShape, posterior, result);
        spectra.gateSpectra().forEach(gate -> trace.showFit(plots.plot(gate, wind)));
        if (!plots.isLimit) {
            trace.remark(
                    "The reported ε is the median over all shapes of the turbulence. The plots show the shape that is"
                            + " likeliest for that ε: L = {} m and Γ = {}, with noise of {} m²/s², and eddies that pass"
                            + " at {} % of the speed first assumed. The row's anisotropy and noise_variance are means"
                            + " over all shapes.",
                    Shapes.length(plots.shape.length()),
                    Math.rint(10 * Shapes.shear(plots.shape.shear())) / 10,
                    plots.noise,
                    Math.rint(100 * Math.exp(plots.logSpeed)));
        }
    }

    private Plot plot(GateSpectrum gate, Wind wind) {
        PlottedBands bands = new PlottedBands(gate.recording().spectrum());
        Curves curves = bands.fittedBetween(spectra.lowest(), Double.POSITIVE_INFINITY);
        bands.addModel(curves, model(gate), epsilon, noise, isLimit);
        if (!isLimit) {
            double high = INERTIAL_WAVENUMBER * gate.speed() / (2 * Math.PI);
            ShapePosterior.Point unbounded = new ShapePosterior.Point(Shapes.LENGTHS - 1, Shapes.shearIndex(0));
            bands.addAir(curves, f -> air(gate, shape, f), air(gate, unbounded, high) * Math.pow(high, 5.0 / 3));
        }
        Viewpoint viewpoint = gate.recording().viewpoint();
        return curves.spectrum(viewpoint.name(), viewpoint.title(), caption(), viewpoint.speed(wind));
    }

    private String caption() {
        if (!isLimit) {
            return "The fit is a posterior over many shapes of the turbulence. The model drawn is the likeliest one for"
                    + " the reported ε, as the lidar would record it, noise included. " + PlottedBands.ENVELOPE;
        }
        return "The window has no value. If it is all noise, about 90 % of the bands lie within the noise's envelope."
                + (Double.isNaN(epsilon)
                        ? ""
                        : Figures.fill(" The model adds turbulence at the upper limit, {} m²/s³.", epsilon));
    }

    /** A gate's bands, with the drawn shape at the drawn speed as their one candidate. */
    private Bands model(GateSpectrum gate) {
        CubicInterpolation bySpeed = CubicInterpolation.at(LevelSpectra.USUAL_SPEED + logSpeed / Shapes.LOG_STEP);
        List<Bands.Band> usual =
                spectra.allBands(gate, LevelSpectra.USUAL_SPEED).all();
        double[] logEnergies = new double[usual.size()];
        for (int i = 0; i < bySpeed.weights().length; i++) {
            List<Bands.Band> bands = spectra.allBands(gate, bySpeed.first() + i).all();
            for (int b = 0; b < logEnergies.length; b++) {
                logEnergies[b] += bySpeed.weights()[i] * logEnergy(bands.get(b), bands.get(0));
            }
        }
        return new Bands(IntStream.range(0, usual.size())
                .mapToObj(b -> usual.get(b).withTurbulence((float) Math.exp(logEnergies[b])))
                .toList());
    }

    private double logEnergy(Bands.Band band, Bands.Band lowest) {
        double least = RESOLUTION * band.noise() / lowest.noise();
        return at(each -> Math.log(Math.max(band.turbulence()[each], least * lowest.turbulence()[each])));
    }

    /** The spectral density at a point that moves with the gate, in m²/s. */
    private double air(GateSpectrum gate, ShapePosterior.Point point, double frequency) {
        double sum = 0;
        for (GateSpectrum.LookDirection look : gate.lookDirections()) {
            float[][] table = ProbeSpectra.of(POINT, look.motion().geometry()).part(ProbeSpectra.AUTO);
            double wavenumber = 2 * Math.PI * frequency / (look.motion().speed() * Math.exp(logSpeed));
            CubicInterpolation byNode = CubicInterpolation.within(
                    Math.log(wavenumber / ProbeSpectra.FIRST) / Shapes.LOG_STEP, table.length);
            double logVariance = 0;
            for (int i = 0; i < byNode.weights().length; i++) {
                float[] row = table[byNode.first() + i];
                logVariance += byNode.weights()[i] * point.interpolate(each -> Math.log(row[each]));
            }
            sum += look.share() * Math.exp(logVariance);
        }
        return Math.pow(epsilon, 2.0 / 3) * sum / (Shapes.LOG_STEP * frequency);
    }

    private WhittleFit.Solution usual(int each) {
        return spectra.solution(LevelSpectra.USUAL_SPEED, each);
    }

    private double at(IntToDoubleFunction byShape) {
        return shape.interpolate(byShape);
    }
}
