package io.eddystream.platform.analysis;

import io.eddystream.platform.methods.ProbeFitMethod;
import io.eddystream.platform.methods.QcOptions;
import io.eddystream.platform.methods.SonicMethods;
import io.eddystream.platform.methods.SonicMethods.Spectrum;
import io.eddystream.platform.methods.SonicMethods.Structure;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Setup;
import io.eddystream.platform.network.SonicKeys;
import io.eddystream.turbulence.api.SonicAnalysis;
import io.eddystream.turbulence.api.SonicMethod;
import io.eddystream.turbulence.probefit.SonicFit;
import io.eddystream.turbulence.sonic.Fluxes;
import io.eddystream.turbulence.sonic.Mount;
import io.eddystream.turbulence.sonic.PlanarFit;
import io.eddystream.turbulence.sonic.SonicSpectrum;
import io.eddystream.turbulence.sonic.SonicStructure;
import io.eddystream.turbulence.sonic.SonicWindow;
import io.eddystream.turbulence.sonic.TwoSeparations;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** A sonic's analysis and methods, as the network file sets them. */
public final class SonicSettings {
    private SonicSettings() {}

    /** Its height and bearing come with the samples, since a file can give them. */
    public static SonicAnalysis analysis(Setup setup) {
        Settings qc = setup.qc();
        SonicKeys.Wake wake = setup.settings().find(SonicKeys.WAKE).orElse(new SonicKeys.Wake(Double.NaN, Double.NaN));
        PlanarFit plane = qc.find(QcOptions.PLANAR_FIT)
                .map(given -> new PlanarFit(given.offset(), given.slopeU(), given.slopeV()))
                .orElse(null);
        double path = setup.settings().get(SonicKeys.PATH_LENGTH);
        SonicAnalysis analysis = SonicAnalysis.of(
                        new Mount(Double.NaN, Double.NaN, wake.from(), wake.to(), path, plane))
                .withChecks(QcSettings.sonic(setup))
                .withLimits(new SonicWindow.Limits(
                        qc.get(QcOptions.COVERAGE),
                        qc.get(QcOptions.CALM),
                        qc.get(QcOptions.MAX_INTENSITY),
                        qc.find(QcOptions.MAX_TILT).orElse(SonicWindow.Limits.DEFAULT.tilt())));
        return qc.find(QcOptions.SIGMA_CLIP).map(analysis::withSigmaClip).orElse(analysis);
    }

    /** The methods that give ε, by name. */
    public static Map<String, SonicMethod> methods(Setup setup) {
        return Map.of(
                ProbeFitMethod.SONIC.name(), probeFit(setup.options(ProbeFitMethod.SONIC)),
                SonicMethods.SPECTRUM.name(), spectrum(setup.options(SonicMethods.SPECTRUM)),
                SonicMethods.STRUCTURE.name(), structure(setup.options(SonicMethods.STRUCTURE)));
    }

    public static SonicMethod probeFit(Settings options) {
        int window = options.get(ProbeFitMethod.WINDOW);
        return SonicMethod.probeFit(probeFitSettings(options)).withWindow(window, window);
    }

    public static SonicMethod spectrum(Settings options) {
        int window = options.get(Spectrum.WINDOW);
        return SonicMethod.spectrum(spectrumSettings(options)).withWindow(window, window);
    }

    public static SonicMethod structure(Settings options) {
        SonicMethod method = options.get(Structure.FORM).equals(Structure.TWO_SEPARATIONS)
                ? SonicMethod.structure(twoSeparations(options))
                : SonicMethod.structure(structureFit(options));
        return method.withWindow(options.get(Structure.WINDOW), options.get(Structure.STEP));
    }

    public static Fluxes.Options flux(Settings options) {
        return new Fluxes.Options(
                options.get(SonicMethods.Flux.VON_KARMAN),
                options.get(SonicMethods.Flux.GRAVITY),
                options.get(SonicMethods.Flux.NEUTRAL_LENGTH));
    }

    static SonicFit.Settings probeFitSettings(Settings options) {
        return new SonicFit.Settings(options.get(ProbeFitMethod.MAX_WAVELENGTH), options.get(ProbeFitMethod.NOISE));
    }

    static SonicSpectrum spectrumSettings(Settings options) {
        String letters = options.get(Spectrum.COMPONENTS).toUpperCase(Locale.ROOT);
        return new SonicSpectrum(
                Arrays.stream(SonicSpectrum.Component.values())
                        .filter(component -> letters.contains(component.name()))
                        .collect(Collectors.toSet()),
                options.get(SonicMethods.CONSTANT),
                options.get(SonicMethods.CONSTANT_ERROR),
                options.get(Spectrum.MAX_WAVELENGTH),
                options.get(Spectrum.PATH_LENGTHS),
                options.get(Spectrum.NYQUIST_SHARE),
                options.get(Spectrum.SLOPE_TOLERANCE),
                options.get(Spectrum.ANISOTROPY));
    }

    static SonicStructure structureFit(Settings options) {
        return new SonicStructure(
                options.get(Structure.MIN_LAG),
                options.get(Structure.MAX_LAG),
                options.get(SonicMethods.CONSTANT),
                options.get(SonicMethods.CONSTANT_ERROR),
                options.get(Structure.SLOPE_TOLERANCE),
                options.get(Structure.PATH_LENGTHS));
    }

    static TwoSeparations twoSeparations(Settings options) {
        return new TwoSeparations(
                options.get(Structure.NEAR),
                options.get(Structure.FAR),
                options.get(Structure.STRUCTURE_CONSTANT),
                options.get(SonicMethods.CONSTANT_ERROR),
                options.get(Structure.SLOPE_TOLERANCE),
                options.get(Structure.SATURATION));
    }
}
