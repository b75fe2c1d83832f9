package io.eddystream.turbulence.probefit;

import io.eddystream.turbulence.Reason;
import io.eddystream.turbulence.Warning;
import io.eddystream.turbulence.numerics.Logarithm;
import io.eddystream.turbulence.numerics.Series;
import io.eddystream.turbulence.sonic.SonicSeries;
import io.eddystream.turbulence.sonic.SonicWindow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * Probe-fit for a sonic anemometer, from all three components, with path averaging and aliasing.
 *
 * <p>Only eddies shorter than the height are fitted, since the ground distorts larger ones, and each component has its
 * own integral scale and noise. Two things are not known, so the result is averaged over them by their evidence:
 * whether the instrument reports instants or means, and how sharply the spectrum bends toward large scales.
 */
public final class SonicFit {
    /** Slots in a segment. Each is turned into its own wind, so a meander does not mix u and v. */
    private static final int SEGMENT = 128;

    /** m, assumed when the height is not known. */
    private static final double LOW_MAST = 3;

    /** The band spans at least this ratio of frequencies, even if it must then take in longer waves. */
    private static final double NARROWEST_BAND = 8;

    /** The band's top as a share of the Nyquist frequency: the first, or the next if an output filter spoils it. */
    private static final double[] TOPS = {0.85, 0.45, 0.25};

    /** The share of the sampling interval that an output may be averaged over. */
    private static final double[] AVERAGING = {0, 0.7, 1};

    /** Real increments have long tails, which carry much of ε, so only the plainly impossible is set aside. */
    private static final double WILD_LIMIT = 10;

    /** The relative error of ε from taking one layout of the paths for every make and wind direction. */
    private static final double PATH_ERROR = 0.015;

    private static final int FEWEST_SAMPLES = 64;

    private final SonicWindow window;
    private final double rate;
    private final double longestWave;
    private final double usualNoise;
    private final SonicPaths paths;
    private final Tally tally = new Tally(WILD_LIMIT);
    private final double[][] components = new double[3][];

    /**
     * @param longestWave m, the longest wave to fit on a mast that is higher; there it is buoyancy, not the ground,
     *     that ends the inertial range
     * @param usualNoise m/s, the standard deviation of the noise that is expected; the fit can find another
     */
    public record Settings(double longestWave, double usualNoise) {
        public static final Settings DEFAULT = new Settings(20, 0.01);
    }

    /** The three components' fits under one guess at the instrument and the large scales. */
    private record Guess(List<Fit> fits) {
        double logEvidence() {
            return fits.stream()
                    .filter(fit -> fit.bands() > 0)
                    .mapToDouble(Fit::logEvidence)
                    .sum();
        }
    }

    /** Fits a window of about ten minutes. */
    public static ProbeFit fit(SonicWindow window, Settings settings) {
        if (!window.isUsable()) {
            return ProbeFit.without(window.exclusion(), Double.NaN);
        }
        int samples = window.wind().samples();
        return samples < FEWEST_SAMPLES
                ? ProbeFit.without(samples, Reason.TOO_FEW_SAMPLES)
                : new SonicFit(window, settings).run();
    }

    private SonicFit(SonicWindow window, Settings settings) {
        this.window = window;
        rate = window.series().rate();
        double height = window.mount().height();
        longestWave = Math.min(settings.longestWave(), height > 0 ? height : LOW_MAST);
        usualNoise = settings.usualNoise() * settings.usualNoise();
        paths = new SonicPaths(window.mount().pathLength());
        SonicSeries rotated = window.rotated();
        float[][] recorded = {rotated.u(), rotated.v(), rotated.w()};
        for (int c = 0; c < 3; c++) {
            components[c] = Series.slice(recorded[c], 0, rotated.size());
            tally.screen(components[c]);
            tally.add(components[c]);
        }
    }

    private ProbeFit run() {
        int samples = window.wind().samples();
        Plan plan = Plan.of(Math.min(SEGMENT, components[0].length));
        double speed = sweepingSpeed();
        followWind(plan.length);
        List<List<Bands>> models = models(plan, speed);
        List<Guess> guesses = guesses(models, speed, TOPS[0]);
        for (int i = 1; i < TOPS.length && likeliest(guesses).fits.stream().anyMatch(Fit::isPoor); i++) {
            List<Guess> narrower = guesses(models, speed, TOPS[i]);
            if (likeliest(narrower).fits.stream().noneMatch(fit -> fit.isPoor() || !Consensus.sees(fit))) {
                guesses = narrower;
            }
        }
        Guess best = likeliest(guesses);
        if (Consensus.detected(best.fits).isEmpty()) {
            return ProbeFit.noise(samples, best.fits);
        }
        Consensus value = average(guesses, best);
        double[] seen = new double[Eddies.COUNT];
        Arrays.stream(paths.covariance(0, 0)).forEach(component -> Eddies.add(component, 1.0 / 3, seen));
        LargeEddies large = LargeEddies.of(
                Math.exp(value.logEpsilon()),
                tally.variance() - ProbeFit.meanNoise(best.fits),
                seen,
                speed * components[0].length / rate);
        Set<Warning> warnings = tally.warnings();
        warnings.addAll(window.warnings());
        // Under an octave of the band lies where the ground leaves the eddies isotropic.
        if (speed / longestWave > TOPS[0] * rate / 4) {
            warnings.add(Warning.OUTER_SCALE);
        }
        double variance = value.variance() + large.meanWindError() / (speed * speed) + PATH_ERROR * PATH_ERROR;
        return ProbeFit.of(
                new Consensus(value.logEpsilon(), variance, value.disagree()),
                large.integralScale(),
                best.fits,
                samples,
                warnings);
    }

    /**
     * The speed whose ⅔ power is the mean of the samples'. Small eddies are swept past by the large ones as well as by
     * the mean wind, and the spectrum goes with that power of their speed.
     */
    private double sweepingSpeed() {
        double sum = 0;
        int samples = 0;
        for (int i = 0; i < components[0].length; i++) {
            double square = 0;
            for (double[] component : components) {
                square += component[i] * component[i];
            }
            if (!Double.isNaN(square)) {
                sum += Math.exp(Logarithm.of(square) / 3);
                samples++;
            }
        }
        return Math.pow(sum / samples, 1.5);
    }

    /** Turns each segment into its own wind. */
    private void followWind(int length) {
        double[] u = components[0];
        double[] v = components[1];
        for (int from = 0; from < u.length; from += length) {
            int to = Math.min(u.length, from + length);
            double[] along = Arrays.copyOfRange(u, from, to);
            double turn = Math.atan2(Series.mean(Arrays.copyOfRange(v, from, to)), Series.mean(along));
            double cos = Math.cos(turn);
            double sin = Math.sin(turn);
            for (int i = from; i < to; i++) {
                u[i] = cos * along[i - from] + sin * v[i];
                v[i] = cos * v[i] - sin * along[i - from];
            }
        }
    }

    /** The bands of each component, for each kind of output. */
    private List<List<Bands>> models(Plan plan, double speed) {
        List<Spectrum> spectra = Arrays.stream(components)
                .map(series -> new Spectrum(List.of(series), plan, 1 / rate))
                .toList();
        List<List<Bands>> models = new ArrayList<>();
        for (double averaging : AVERAGING) {
            double[][][] structure = paths.structure(plan.nodes, speed / rate, averaging * speed / rate);
            models.add(List.of(
                    spectra.get(0).against(structure[0]),
                    spectra.get(1).against(structure[1]),
                    spectra.get(2).against(structure[2])));
        }
        return models;
    }

    private List<Guess> guesses(List<List<Bands>> models, double speed, double top) {
        double high = top * rate / 2;
        double low = Math.min(speed / longestWave, high / NARROWEST_BAND);
        List<Guess> guesses = new ArrayList<>();
        for (Eddies.Shape shape : Eddies.Shape.values()) {
            Prior prior = Prior.of(shape, longestWave / 10, 30 * longestWave, 0, usualNoise);
            for (List<Bands> model : models) {
                guesses.add(new Guess(model.stream()
                        .map(bands -> Whittle.fit(bands.between(low, high), prior))
                        .toList()));
            }
        }
        return guesses;
    }

    private static Guess likeliest(List<Guess> guesses) {
        return guesses.stream()
                .max(Comparator.comparingDouble(Guess::logEvidence))
                .orElseThrow();
    }

    private static Consensus average(List<Guess> guesses, Guess best) {
        Consensus centre = Consensus.of(Consensus.detected(best.fits));
        double weights = 0;
        double sum = 0;
        double squares = 0;
        for (Guess guess : guesses) {
            List<Fit> seeing = Consensus.detected(guess.fits);
            if (!seeing.isEmpty()) {
                Consensus value = Consensus.of(seeing);
                double weight = Math.exp(guess.logEvidence() - best.logEvidence());
                double offset = value.logEpsilon() - centre.logEpsilon();
                weights += weight;
                sum += weight * offset;
                squares += weight * (offset * offset + value.variance());
            }
        }
        double shift = sum / weights;
        return new Consensus(centre.logEpsilon() + shift, squares / weights - shift * shift, centre.disagree());
    }
}
