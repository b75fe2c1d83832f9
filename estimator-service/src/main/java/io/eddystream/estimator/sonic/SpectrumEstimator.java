package io.eddystream.estimator.sonic;

import io.eddystream.estimator.Job;
import io.eddystream.platform.methods.Method;
import io.eddystream.platform.methods.SonicMethods;
import io.eddystream.platform.methods.SonicMethods.Spectrum;
import io.eddystream.platform.network.Settings;
import io.eddystream.platform.network.Span;
import io.eddystream.turbulence.sonic.SonicSpectrum;
import io.eddystream.turbulence.sonic.SonicWindow;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Runs {@code sonic-spectrum}. */
final class SpectrumEstimator implements SonicEstimator {
    @Override
    public Method method() {
        return SonicMethods.SPECTRUM;
    }

    @Override
    public SonicWindows windows(Settings options) {
        return SonicWindows.every(options.get(Spectrum.WINDOW));
    }

    @Override
    public void report(Job job, Span span, SonicWindow window) {
        job.reportEpsilon(
                span,
                List.of(SonicEstimator.level(window, spectrum(job.options()).estimate(window))));
    }

    static SonicSpectrum spectrum(Settings options) {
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
}
